import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type AxisSpec, type OpcuaSourceSpec, parseConfig, type SignalName } from "@raceway/config";
import { type Delivery, type LinkStatus, OpcuaSource, type OpcuaSourceOptions } from "@raceway/telemetry";
import { AxisTwin } from "@raceway/twin";
import { afterAll, type TestContext } from "vitest";
import { liveTwin, T0 } from "../../packages/twin/src/twin.fixture.ts";

/** With this screw, a force F over a travel s uses (F / 10 kN)³ · s / 10 km of the life. */
export const SCREW = { dynamicRating: "10 kN", lead: "10 mm", loadFactor: 1 };

/** A data folder for all the tests of a file, since making a key takes a while. */
export function sharedFolder() {
  const folder = mkdtempSync(join(tmpdir(), "raceway-opcua-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export interface Setup extends Pick<OpcuaSourceOptions, "dataFolder" | "silenceMs" | "others"> {
  url: string;
  /** A text is the node alone. */
  signals: Record<string, string | object>;
  source?: object;
  axis?: object;
}

/** A source with one axis, that feeds a twin as the monitor does. While `fault` is set, nothing can be kept. */
export function opcuaClient(
  { onTestFinished }: TestContext,
  { url, signals, source: keys, axis: more, ...options }: Setup,
) {
  const listed = Object.entries(signals).map(([name, from]) => [name, typeof from === "string" ? { from } : from]);
  const plant = parseConfig(
    JSON.stringify({
      version: 1,
      sources: { plc: { type: "opcua", url, publishingInterval: "50 ms", ...keys } },
      axes: [{ id: "x", source: "plc", screw: SCREW, signals: Object.fromEntries(listed), ...more }],
    }),
  );
  const source = new OpcuaSource({
    name: "plc",
    spec: plant.sources.plc as OpcuaSourceSpec,
    axes: plant.axes,
    ...options,
  });
  const twin = new AxisTwin(plant.axes[0] as AxisSpec, Date.now() * 1000);
  const live = liveTwin(twin.axis, twin);
  const deliveries: Delivery[] = [];
  const statuses: LinkStatus[] = [];
  source.status$.subscribe((status) => statuses.push(status));
  onTestFinished(() => source.stop());

  const changes = () => deliveries.flatMap((one) => ("changes" in one ? [one.changes] : []));
  const series = (signal: SignalName) =>
    changes().flatMap((one) => one.series.filter((each) => each.signal === signal));
  const client = {
    source,
    fault: false,
    refusals: 0,
    statuses,
    changes,
    series,
    status: () => statuses.at(-1) as LinkStatus,
    /** To twelve digits. */
    values: (signal: SignalName) =>
      series(signal).flatMap(({ values }) => Array.from(values, (value) => Number(value.toPrecision(12)))),
    timesMs: (signal: SignalName) => series(signal).flatMap(({ timeUs }) => Array.from(timeUs, (time) => time / 1000)),
    rejections: () => deliveries.flatMap((one) => ("rejected" in one ? [`${one.signal}: ${one.rejected}`] : [])),
    remarks: () =>
      source
        .remarks()
        .map(({ message }) => message)
        .join("\n"),
    codes: () => source.remarks().flatMap(({ code }) => code ?? []),
    report: () => twin.report(Date.now() * 1000),
    travelMm: () => Number((client.report().travelKm * 1e6).toFixed(3)),
    async start() {
      await source.start((given) => {
        if (client.fault && ++client.refusals) throw new Error("ENOSPC");
        for (const delivery of [given].flat()) {
          deliveries.push(delivery);
          if ("changes" in delivery) live.change(delivery.changes, (Date.now() * 1000 - T0) / 1e6);
        }
      });
      return client;
    },
  };
  return client;
}
