import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type * as api from "@raceway/api";
import type { AxisSpec, ChannelSpec, PlantSpec } from "@raceway/config";
import { type FleetStore, type NotifiedAlarm, Outbox } from "@raceway/store";
import { interval, type Observable, Subscription } from "rxjs";
import type { FleetView } from "../fleet/fleet-view.ts";
import { Refusal } from "../refusal.ts";
import type { Surroundings } from "../surroundings.ts";
import { Channel } from "./channel.ts";
import { idFrom, type MessageSurroundings } from "./message.ts";
import { hasSettled, newsOf, nothingSaidOf } from "./news.ts";

const TICK_MS = 1000;
/** At a stop, a message under way gets this long, which spares its receiver a repeat. */
const GRACE_MS = 2000;

function wants({ minSeverity, kinds, machines }: ChannelSpec, alarm: api.Alarm, axes: AxisSpec[]): boolean {
  return (
    (minSeverity === "warning" || alarm.severity === "alarm") &&
    (!kinds || kinds.includes(alarm.kind)) &&
    (!machines || axes.some(({ machine }) => machine !== undefined && machines.includes(machine)))
  );
}

export interface NotifierSurroundings extends Pick<Surroundings, "plant$" | "log"> {
  view: FleetView;
  /** The outbox is kept and committed with it. */
  store: Pick<FleetStore, "annex">;
  /** Events' ids are made from it. */
  storeId: string;
  /** False once another notifier may have taken over the outbox. */
  isInCharge?(): boolean;
}

/** Turns the fleet's alarms into events in the outbox, and has each channel send its own. */
export class Notifier {
  readonly #around: NotifierSurroundings;
  readonly #outbox: Outbox;
  readonly #channels = new Map<string, Channel>();
  readonly #subscriptions = new Subscription();
  #url: string | undefined;
  #index: { axes: AxisSpec[]; byId: Map<string, AxisSpec>; bySource: Map<string | null, AxisSpec[]> } | undefined;

  constructor(around: NotifierSurroundings) {
    const { view, store, plant$ } = around;
    this.#around = around;
    this.#outbox = store.annex((database) => new Outbox(database));
    this.#configure(plant$.value);
    // Replaying the journal raised alarms that nobody was listening for.
    this.reconcile();
    this.#subscriptions.add(plant$.subscribe((plant) => this.#configure(plant)));
    this.#subscriptions.add(view.alarm$.subscribe((alarm) => this.#observe(alarm)));
    this.#subscriptions.add(view.reconfigured$.subscribe(() => this.reconcile()));
  }

  /** `url` is where the monitor listens. */
  start(url: string, ticks$: Observable<unknown> = interval(TICK_MS)): void {
    this.#url = url.replace(/\/\/(0\.0\.0\.0|\[::\]):/, `//${hostname()}:`);
    // A fault here must not stop the count.
    const tick = (): unknown => this.tick().catch((err) => this.#around.log.error({ err }, "Notifications failed."));
    this.#subscriptions.add(ticks$.subscribe(tick));
  }

  /** Resolves once the messages under way have their outcomes. The next tick need not wait for that. */
  async tick(): Promise<void> {
    const nowUs = this.#around.view.nowUs();
    if (this.#outbox.alarms.values().some((record) => hasSettled(record, nowUs))) this.reconcile();
    const around = this.#surroundings();
    await Promise.all([...this.#channels.values()].map((channel) => this.#isInCharge() && channel.tick(around)));
  }

  statuses(): api.NotificationChannel[] {
    return [...this.#channels.values()].map((channel) => channel.status());
  }

  async test(id: string): Promise<api.NotificationDelivery> {
    if (!this.#isInCharge()) throw new Refusal(503, "Another worker is taking over the notifications. Try again.");
    const channel = this.#channels.get(id);
    if (channel) return channel.test(this.#surroundings());
    throw new Refusal(404, `There is no channel ${JSON.stringify(id)}. GET /api/v1/notifications lists them.`);
  }

  /** Brings the outbox in line with the open alarms, as far as they are known. */
  reconcile(): void {
    const { view } = this.#around;
    const axes = view.specs();
    const idsNow = new Map(axes.map(({ id, formerId }) => [formerId ?? id, id]));
    for (const { id } of axes) idsNow.set(id, id);
    for (const channel of this.#channels.values()) channel.followAxes(idsNow);
    const open = view.openAlarms();
    for (const alarm of open) if (view.knowsOf(alarm.id)) this.#observe(alarm);
    const ids = new Set(open.map(({ id }) => id));
    for (const id of this.#outbox.alarms.ids()) if (!ids.has(id) && view.knowsOf(id)) this.#outbox.alarms.delete(id);
  }

  /** The alarms that it has spoken of, and has not seen end. */
  alarmIds(): string[] {
    return this.#outbox.alarms.ids();
  }

  async stop(): Promise<void> {
    this.#subscriptions.unsubscribe();
    const channels = [...this.#channels.values()];
    const finished = Promise.all(channels.map((channel) => channel.finished()));
    if (this.#isInCharge()) await Promise.race([finished, sleep(GRACE_MS, undefined, { ref: false })]);
    for (const channel of channels) channel.stop();
    await finished;
  }

  #isInCharge(): boolean {
    return this.#around.isInCharge?.() ?? true;
  }

  #surroundings(): MessageSurroundings {
    const { web, maintenance } = this.#around.plant$.value;
    const url = web?.publicUrl ?? this.#url;
    if (url === undefined) throw new Refusal(503, "The monitor is still starting.");
    return { url: url.replace(/\/+$/, ""), timeZone: maintenance?.timeZone ?? "UTC" };
  }

  #configure({ notifications }: PlantSpec): void {
    const { view, log } = this.#around;
    const specs = new Map(Object.entries(notifications?.channels ?? {}));
    for (const id of this.#outbox.channels.ids().filter((stored) => !specs.has(stored))) {
      this.#channels.get(id)?.stop();
      this.#channels.delete(id);
      const count = this.#outbox.discard(id);
      if (count > 0) log.warn({ channel: id }, `Channel ${id} was removed. Waiting notifications discarded: ${count}.`);
    }
    for (const [id, spec] of specs) {
      const channel = this.#channels.get(id);
      if (channel) channel.reconfigure(spec);
      else this.#channels.set(id, new Channel(id, spec, this.#outbox, view.nowUs, log));
    }
  }

  #observe(alarm: api.Alarm): void {
    const { alarms } = this.#outbox;
    const stored = alarms.get(alarm.id);
    const before = stored?.raisedAt === alarm.raisedAt ? stored : this.#firstRecordOf(alarm);
    const { type, record } = newsOf(alarm, before, this.#around.view.nowUs());
    if (alarm.state !== before.state) for (const channel of this.#channels.values()) channel.follow(alarm);
    if (type) record.channels = this.#tell(type, alarm, record);
    if (alarm.state === "ended") alarms.delete(alarm.id);
    else if (JSON.stringify(record) !== JSON.stringify(stored)) alarms.set(alarm.id, record);
  }

  /** An alarm's id changes with its axis's, which is no news. */
  #firstRecordOf(alarm: api.Alarm): NotifiedAlarm {
    const formerId = this.#axesOf(alarm)[0]?.formerId;
    const former = formerId && alarm.axis && this.#outbox.alarms.get(alarm.id.replace(alarm.axis, formerId));
    return former && former.raisedAt === alarm.raisedAt ? former : nothingSaidOf(alarm);
  }

  #axesOf({ axis, source }: api.Alarm): AxisSpec[] {
    const { view } = this.#around;
    const axes = view.specs();
    if (axis === null && source === null) return axes;
    const indexed = this.#index?.axes;
    const isSame =
      indexed === axes || (indexed?.length === axes.length && axes.every((one, at) => one === indexed[at]));
    if (!this.#index || !isSame) {
      const bySource = new Map<string | null, AxisSpec[]>();
      for (const one of axes) {
        const name = view.links.sourceNameOf(one);
        if (!bySource.get(name)?.push(one)) bySource.set(name, [one]);
      }
      this.#index = { axes, bySource, byId: new Map(axes.map((one) => [one.id, one])) };
    }
    if (axis === null) return this.#index.bySource.get(source) ?? [];
    const own = this.#index.byId.get(axis);
    return own ? [own] : [];
  }

  /** Gives the channels that know of the alarm now. */
  #tell(type: api.NotificationEvent["type"], alarm: api.Alarm, record: NotifiedAlarm): string[] {
    const { storeId, view } = this.#around;
    const axes = this.#axesOf(alarm);
    const axis = alarm.axis === null ? undefined : axes[0];
    const event = {
      // Made only of what a replay of the journal gives again, so that a repeat after a crash is known as one.
      id: idFrom(storeId, alarm.id, alarm.kind, alarm.raisedAt, type, alarm.severity, record.events),
      type,
      at: new Date(view.nowUs() / 1000).toISOString(),
      axisName: axis?.name ?? null,
      machine: axis?.machine ?? null,
      alarm,
      stateNow: alarm.state,
    };
    const told = new Set(record.channels);
    for (const [id, channel] of this.#channels) {
      const isSequel = type === "returned" || type === "recurred";
      if (!(isSequel ? told.has(id) && channel.spec.returnToNormal : wants(channel.spec, alarm, axes))) continue;
      channel.add(event);
      told.add(id);
    }
    return [...told];
  }
}
