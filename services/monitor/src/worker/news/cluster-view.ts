import type { Alarm, AxisReport } from "@raceway/api";
import { LEAD, type Partition, partitionsOf } from "@raceway/cluster";
import { type AxisSpec, axesDigestOf, type PlantSpec } from "@raceway/config";
import { parseAlarmId } from "@raceway/twin";
import { interval, type Observable, Subject, Subscription } from "rxjs";
import type { FleetView, Following } from "../../fleet/fleet-view.ts";
import type { WorkerSurroundings } from "../held-partition.ts";
import { briefly, Demand } from "./demand.ts";
import { BEAT_MS, encodeNews } from "./format.ts";
import { NewsMirror } from "./mirror.ts";
import { MirroredAlarms } from "./mirrored-alarms.ts";
import { asOldNews, withAlarms } from "./reports.ts";

const UNHEARD = "No worker is heard counting this axis, so these figures are old. Its samples wait in the stream.";
/** Of one partition in one beat, which keeps a wish within one message. */
const MOST_WATCHED = 1000;

interface Placed {
  axis: AxisSpec;
  partition: number;
}

/** The whole fleet as any worker sees it. Of itself it follows only the lead's few alarms. */
export class ClusterView implements FleetView {
  readonly axis$ = new Subject<AxisReport>();
  readonly reported$ = new Subject<AxisReport>();
  readonly alarm$: Observable<Alarm>;
  readonly reconfigured$ = new Subject<void>();
  /** A partition's alarms have been taken afresh. */
  readonly alarmsRefreshed$ = new Subject<void>();
  readonly links: FleetView["links"];
  readonly delayMs: number;
  readonly nowUs: () => number;
  readonly #around: WorkerSurroundings;
  readonly #numbered: number[];
  readonly #alarms = new MirroredAlarms();
  readonly #alarmMirrors = new Map<Partition, NewsMirror<"alarms">>();
  readonly #reportMirrors = new Map<number, NewsMirror<"reports">>();
  readonly #reports = new Map<number, Map<string, AxisReport>>();
  readonly #watched = new Map<number, Set<string>>();
  readonly #alarmDemand = new Demand(
    () => Promise.all(this.#numbered.map((partition) => this.#mirrorAlarms(partition))),
    () => this.#dropAlarms(),
  );
  readonly #reportDemand = new Demand(
    () => Promise.all(this.#numbered.map((partition) => this.#mirrorReports(partition))),
    () => this.#dropReports(),
  );
  readonly #running = new Subscription();
  #digest = "";
  #specs: AxisSpec[] = [];
  #placed = new Map<string, Placed>();
  #spokenOf: (() => string[]) | undefined;

  constructor(around: WorkerSurroundings, links: FleetView["links"], beats$: Observable<unknown> = interval(BEAT_MS)) {
    this.#around = around;
    this.links = links;
    this.delayMs = 1000 * around.cluster.spec.sendSeconds;
    this.nowUs = () => around.nowUs();
    this.alarm$ = this.#alarms.changed$;
    this.#numbered = partitionsOf(around.cluster.spec).filter((partition) => partition !== LEAD);
    this.#running.add(around.plant$.subscribe((plant) => this.#configure(plant)));
    this.#running.add(beats$.subscribe(() => this.#beat()));
    void this.#mirrorAlarms(LEAD);
  }

  follow(): Following {
    const parts = [this.#alarmDemand.follow(), this.#reportDemand.follow()];
    return {
      heard: Promise.all(parts.map(({ heard }) => heard)).then(() => undefined),
      stop() {
        for (const part of parts) part.stop();
      },
    };
  }

  /** For the lead. Those of `spokenOf` that ended before this worker looked come out as alarm events too. */
  followAlarms(spokenOf: () => string[]): Following {
    this.#spokenOf = spokenOf;
    const refreshed = [...this.#alarmMirrors.values()].map((mirror) => mirror.refresh());
    const following = this.#alarmDemand.follow();
    return {
      heard: briefly(Promise.all([...refreshed, following.heard])),
      stop: () => {
        if (this.#spokenOf === spokenOf) this.#spokenOf = undefined;
        following.stop();
      },
    };
  }

  specs(): AxisSpec[] {
    return this.#specs;
  }

  latestReport(id: string): AxisReport | undefined {
    const placed = this.#placed.get(id);
    const told = placed && this.#reports.get(placed.partition)?.get(id);
    if (!told) return undefined;
    const { axis, partition } = placed;
    const report = withAlarms(told, [...this.#alarms.of({ axis: id }), ...this.sourceAlarmsOf(axis)]);
    return this.#isHeard(partition) ? report : asOldNews(report, this.links.sourceNameOf(axis), UNHEARD);
  }

  reports(): AxisReport[] {
    return this.#specs.flatMap(({ id }) => this.latestReport(id) ?? []);
  }

  openAlarms(): Alarm[] {
    return this.#alarms.all();
  }

  sourceAlarmsOf(axis: AxisSpec): Alarm[] {
    return this.#alarms.of({ source: this.links.sourceNameOf(axis) });
  }

  knowsOf(alarmId: string): boolean {
    const partition = this.#partitionOfAlarm(alarmId);
    // An axis that is not configured may have been renamed, in any partition.
    return (partition === undefined ? this.#numbered : [partition]).every(
      (one) => this.#alarmMirrors.get(one)?.isInStep,
    );
  }

  noteWatched(id: string): void {
    const partition = this.#placed.get(id)?.partition;
    if (partition === undefined) return;
    const watched = this.#watched.get(partition) ?? new Set();
    if (watched.size < MOST_WATCHED) this.#watched.set(partition, watched.add(id));
  }

  /** While alarms are followed: the axes whose holders have not been heard for this many beats, or, for 0, just now. */
  unheardAxes(beats: number): AxisSpec[] {
    const silent = this.#numbered.filter((partition) => {
      const mirror = this.#alarmMirrors.get(partition);
      return mirror && !mirror.isHeard && mirror.silentBeats >= beats;
    });
    if (silent.length === 0) return [];
    const partitions = new Set(silent);
    return [...this.#placed.values()].filter(({ partition }) => partitions.has(partition)).map(({ axis }) => axis);
  }

  stop(): void {
    this.#running.unsubscribe();
    for (const mirror of [...this.#alarmMirrors.values(), ...this.#reportMirrors.values()]) mirror.stop();
  }

  #configure(plant: PlantSpec): void {
    const { axes, cluster } = plant;
    const before = this.#digest;
    this.#digest = axesDigestOf(plant);
    const placed = new Map<string, Placed>();
    for (const axis of axes) {
      const partition = cluster?.placements[axis.id]?.partition;
      if (partition !== undefined) placed.set(axis.id, { axis, partition });
    }
    this.#specs = axes;
    this.#placed = placed;
    if (this.#digest !== before) this.reconfigured$.next();
  }

  #isHeard(partition: number): boolean {
    return Boolean(this.#alarmMirrors.get(partition)?.isHeard && this.#reportMirrors.get(partition)?.isHeard);
  }

  #partitionOfAlarm(id: string): Partition | undefined {
    const axis = parseAlarmId(id)?.owner.axis;
    return axis === undefined ? LEAD : this.#placed.get(axis)?.partition;
  }

  #mirrorAlarms(partition: Partition): Promise<void> {
    const mirror = new NewsMirror(this.#around, "alarms", partition, {
      take: (alarms) => {
        for (const alarm of alarms) this.#alarms.take(partition, alarm);
      },
      replace: (alarms) => {
        this.#alarms.replace(partition, alarms);
        this.alarmsRefreshed$.next();
        this.#announceAll(partition);
      },
      fellSilent: () => this.#announceAll(partition),
      alarmIds: () => {
        const spokenOf = (this.#spokenOf?.() ?? []).filter((id) => this.#partitionOfAlarm(id) === partition);
        return [...new Set([...this.#alarms.idsIn(partition), ...spokenOf])];
      },
    });
    this.#alarmMirrors.set(partition, mirror);
    return mirror.tried;
  }

  #mirrorReports(partition: number): Promise<void> {
    const kept = new Map<string, AxisReport>();
    const take = (reports: AxisReport[]): void => {
      for (const report of reports) {
        kept.set(report.axis, report);
        this.#announce(report.axis);
      }
    };
    this.#reports.set(partition, kept);
    // An axis that a snapshot lacks is one that its holder's configuration lacks, so nobody counts it.
    const replace = (reports: AxisReport[]): void => {
      const told = new Set(reports.map(({ axis }) => axis));
      const lacking = [...kept.values()].filter(({ axis }) => !told.has(axis) && this.#placed.has(axis));
      kept.clear();
      const old = lacking.map((one) => (one.source?.state === "up" ? asOldNews(one, one.source.name, UNHEARD) : one));
      take([...old, ...reports]);
    };
    const fellSilent = (): void => this.#announceAll(partition);
    const mirror = new NewsMirror(this.#around, "reports", partition, { take, replace, fellSilent });
    this.#reportMirrors.set(partition, mirror);
    return mirror.tried;
  }

  #announceAll(partition: Partition): void {
    if (partition !== LEAD) for (const id of this.#reports.get(partition)?.keys() ?? []) this.#announce(id);
  }

  #announce(id: string): void {
    const report = this.latestReport(id);
    if (!report) return;
    this.reported$.next(report);
    this.axis$.next(report);
  }

  #dropAlarms(): void {
    for (const partition of this.#numbered) {
      this.#alarmMirrors.get(partition)?.stop();
      this.#alarmMirrors.delete(partition);
      this.#alarms.forget(partition);
    }
  }

  #dropReports(): void {
    for (const mirror of this.#reportMirrors.values()) mirror.stop();
    this.#reportMirrors.clear();
    this.#reports.clear();
    // Whoever has kept a report must not show it to the next client.
    this.reconfigured$.next();
  }

  #beat(): void {
    const { connection, subjects } = this.#around.cluster;
    if (connection.isClosed() || connection.isDraining()) return;
    this.#reportDemand.beat();
    this.#alarmDemand.beat();
    for (const mirror of [...this.#alarmMirrors.values(), ...this.#reportMirrors.values()]) mirror.beat();
    for (const partition of this.#reportMirrors.keys()) {
      const wish = { readsAll: this.axis$.observed, watched: [...(this.#watched.get(partition) ?? [])] };
      connection.publish(subjects.news("wishes", partition), encodeNews(wish));
    }
    this.#watched.clear();
  }
}
