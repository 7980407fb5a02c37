import { createHash } from "node:crypto";
import { join } from "node:path";
import type { Alarm, AxisReport, OutputReport } from "@raceway/api";
import { filtersOverlap, inputFiltersOf, type MqttOutputSpec, type PlantSpec, reasonOf } from "@raceway/config";
import { EmbeddedBroker } from "@raceway/telemetry";
import type { Logger } from "pino";
import { Subscription } from "rxjs";
import { isLoopback } from "../accounts/loopback.ts";
import type { FleetView } from "../fleet/fleet-view.ts";
import { clientIdOf } from "../sources/sources.ts";
import { conditionOf, unknownConditionOf } from "./condition.ts";
import { MqttOutput } from "./mqtt-output.ts";
import { OpcuaOutput } from "./opcua-output.ts";
import type { Output } from "./output.ts";
import type { Broker } from "./publisher.ts";
import { type TopicList, TopicRecord } from "./topic-record.ts";

/** Time for a source that has come up to deliver what waited, which may be the report of a lubrication. */
const CATCH_UP_MS = 3000;
const NAMES = { mqtt: "MQTT", opcua: "OPC UA" };

export interface OutputsSurroundings {
  view: FleetView;
  /** The MQTT client id and the OPC UA application's URI are made from it. */
  storeId: string;
  dataFolder: string;
  /** The address that the monitor listens on. */
  host: string;
  log: Logger;
  /** Where a broker's retained topics are listed, if not in the data folder. */
  topicListOf?(brokerKey: string): TopicList;
  /** False once other outputs may have taken the place of these. */
  isInCharge?(): boolean;
}

/** Tells the plant of the fleet's news. Nothing that goes wrong here reaches the count. */
export class Outputs {
  readonly #plant: PlantSpec;
  readonly #around: OutputsSurroundings;
  readonly #outputs: Output[] = [];
  readonly #states = new Map<OutputReport["type"], OutputReport>();
  readonly #reports = new Map<string, AxisReport>();
  /** By axis, while its source is up. */
  readonly #listening = new Map<string, { caughtUp: boolean; timer: NodeJS.Timeout }>();
  readonly #subscription = new Subscription();
  #lastFault: string | undefined;

  constructor(plant: PlantSpec, around: OutputsSurroundings) {
    this.#plant = plant;
    this.#around = around;
  }

  reports(): OutputReport[] {
    return [...this.#states.values()];
  }

  /** Does not wait for any of them. */
  start(embeddedUrl: string | undefined): void {
    const { view } = this.#around;
    const { mqtt, opcua } = this.#plant.outputs ?? {};
    if (mqtt) this.#add("mqtt", this.#mqttOutput(mqtt, embeddedUrl));
    if (opcua) this.#add("opcua", this.#opcuaOutput(opcua.port));
    if (this.#outputs.length === 0) return;
    for (const report of view.reports()) this.#take(report);
    // What an earlier run left on the broker must not stand for an axis of which nothing is known.
    for (const axis of this.#plant.axes.filter(({ id }) => !this.#reports.has(id))) {
      for (const output of this.#outputs) output.show(unknownConditionOf(axis));
    }
    this.#subscription.add(view.axis$.subscribe((report) => this.#take(report)));
    this.#subscription.add(view.alarm$.subscribe((alarm) => this.#takeAlarm(alarm)));
    for (const output of this.#outputs) output.start();
  }

  /** What stays behind on a broker says that nothing is being counted, and that no pump should start. */
  async stop(): Promise<void> {
    this.#subscription.unsubscribe();
    for (const report of this.#reports.values()) this.#take({ ...report, source: null });
    await Promise.all(this.#outputs.map((output) => output.stop()));
  }

  #take(report: AxisReport): void {
    const { axis } = report;
    this.#reports.set(axis, report);
    if (report.source?.state !== "up") {
      clearTimeout(this.#listening.get(axis)?.timer);
      this.#listening.delete(axis);
    } else if (!this.#listening.has(axis)) {
      const timer = setTimeout(() => {
        this.#listening.set(axis, { caughtUp: true, timer });
        this.#show(axis);
      }, CATCH_UP_MS);
      this.#listening.set(axis, { caughtUp: false, timer });
    }
    this.#show(axis);
  }

  /** An alarm goes out at once, ahead of the report that follows it. */
  #takeAlarm(alarm: Alarm): void {
    const report = alarm.axis === null ? undefined : this.#reports.get(alarm.axis);
    if (!report) return;
    const others = report.alarms.filter(({ id }) => id !== alarm.id);
    const alarms = alarm.active || !alarm.acknowledged ? [...others, alarm] : others;
    this.#take({ ...report, alarms });
  }

  #show(axis: string): void {
    try {
      const condition = conditionOf(this.#reports.get(axis) as AxisReport, !!this.#listening.get(axis)?.caughtUp);
      for (const output of this.#outputs) output.show(condition);
    } catch (error) {
      if (reasonOf(error) !== this.#lastFault)
        this.#around.log.error({ axis, err: error }, "The outputs were not updated.");
      this.#lastFault = reasonOf(error);
    }
  }

  #add(type: OutputReport["type"], output: Output): void {
    this.#outputs.push(output);
    output.status$.subscribe(({ state, detail }) => {
      const before = this.#states.get(type);
      const since = before?.state === state ? before.since : new Date(this.#around.view.nowUs() / 1000).toISOString();
      this.#states.set(type, { type, state, detail, since });
      if (state === "connecting") return;
      this.#around.log[state === "up" ? "info" : "warn"](
        { output: type },
        `The ${NAMES[type]} output is ${state}: ${detail}`,
      );
    });
  }

  #mqttOutput({ source, prefix, clientId }: MqttOutputSpec, embeddedUrl: string | undefined): Output {
    const { view, storeId, dataFolder, topicListOf, isInCharge = () => true } = this.#around;
    const plant = this.#plant;
    const embedded = { type: "mqtt", url: embeddedUrl, protocolVersion: "3.1.1", ...EmbeddedBroker.ownLogin };
    const broker = (source === undefined ? embedded : plant.sources[source]) as Broker;
    const brokerKey = source === undefined ? "embedded" : digestOf(broker.url.replace(/[?#].*/, ""));
    const inputs = plant.axes.flatMap(inputFiltersOf);
    return new MqttOutput({
      broker,
      prefix,
      // No source's name has a space.
      clientId: clientId ?? clientIdOf(storeId, "mqtt output"),
      record: topicListOf?.(brokerKey) ?? new TopicRecord(join(dataFolder, "outputs", "mqtt", `${brokerKey}.json`)),
      isInput: (topic) => inputs.some((filter) => filtersOverlap(filter, topic)),
      isInCharge,
      nowUs: () => view.nowUs(),
    });
  }

  #opcuaOutput(port: number): Output {
    const { storeId, dataFolder, host, log } = this.#around;
    const setup = {
      // It has no accounts, so it stays on loopback wherever the monitor listens.
      host: isLoopback(host) ? host : "127.0.0.1",
      port,
      folder: join(dataFolder, "outputs", "opcua"),
      applicationUri: `urn:raceway:monitor:${digestOf(storeId)}`,
      axes: this.#plant.axes.map(({ id, name, thresholds }) => ({ id, name, thresholds })),
    };
    return new OpcuaOutput(setup, (text) => log.debug({ output: "opcua" }, text.trim()));
  }
}

function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}
