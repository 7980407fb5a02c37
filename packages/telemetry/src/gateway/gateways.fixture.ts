// Payloads written by hand after the makers' documentation, with none of the decoders' code.
export interface Value {
  name: "pos" | "load" | "other";
  ms: number;
  value: number;
  bad?: boolean;
}

export type Sent = [topic: string, payload: string];

interface Gateway {
  /** The axis's keys, on one line. */
  keys: string;
  /** What it publishes, retained, before any values. */
  birth?: Sent;
  hasQuality?: boolean;
  messages(values: Value[]): Sent[];
}

const iso = (ms: number) => new Date(ms).toISOString();
const json = (topic: string, payload: unknown): Sent[] => [[topic, JSON.stringify(payload)]];
const lastMs = (values: Value[]) => Math.max(...values.map(({ ms }) => ms));
const signals = (pos: string, load: string, time = "") =>
  `signals: {${time}position: {from: "${pos}"}, force: {from: "${load}"}}`;

const EDGE_DATA = "ie/d/j/simatic/v1/s7c1/dp/r/Plc/default";
export const EDGE_IDS = { pos: "101", load: "102", other: "103" };

export function edgeMetadata(ids: Record<string, string>, hashVersion = 1): Sent {
  const dataPointDefinitions = Object.entries(ids).map(([name, id]) => ({ name, id, dataType: "Real" }));
  const dataPoints = [{ name: "default", topic: EDGE_DATA, publishType: "bulk", dataPointDefinitions }];
  return [
    "ie/m/j/simatic/v1/s7c1/dp",
    JSON.stringify({ seq: 1, hashVersion, connections: [{ name: "Plc", dataPoints }] }),
  ];
}

export function edgeData(values: Value[], ids = EDGE_IDS, more = {}): Sent[] {
  const vals = values.map(({ name, ms, value, bad }) => ({ id: ids[name], val: value, ts: iso(ms), qc: bad ? 0 : 3 }));
  return json(EDGE_DATA, { ...more, vals });
}

export const GATEWAYS = {
  Kepware: {
    keys: `topic: gw, ${signals("Ch.Dev.pos", "Ch.Dev.load")}`,
    hasQuality: true,
    messages: (values) =>
      json("gw", {
        timestamp: lastMs(values) + 40,
        values: values
          .map(({ name, ms, value, bad }) => ({ id: `Ch.Dev.${name}`, v: value, q: !bad, t: ms }))
          .reverse(),
      }),
  },
  "OPC UA PubSub": {
    keys: `topic: gw, ${signals("pos", "load")}`,
    hasQuality: true,
    messages: (values) =>
      json("gw", {
        MessageType: "ua-data",
        Messages: values.map(({ name, ms, value, bad }) => ({
          DataSetWriterId: 1,
          MessageType: "ua-deltaframe",
          Timestamp: iso(lastMs(values) + 40),
          Payload: { [name]: { Value: value, SourceTimestamp: iso(ms), StatusCode: bad ? 0x8005_0000 : undefined } },
        })),
      }),
  },
  "Industrial Edge": {
    keys: `topic: ${EDGE_DATA}, ${signals("pos", "load")}`,
    birth: edgeMetadata(EDGE_IDS),
    hasQuality: true,
    messages: (values) => edgeData(values),
  },
  Beckhoff: {
    keys: `topic: gw, ${signals("stAxis.pos", "stAxis.load", "time: {timeZone: Asia/Tokyo}, ")}`,
    messages: (values) =>
      values.flatMap(({ name, ms, value }) =>
        json("gw", { Timestamp: iso(ms + 9 * 3_600_000).slice(0, -1), Values: { stAxis: { [name]: value } } }),
      ),
  },
  "Telegraf JSON": {
    keys: `topic: gw, where: {axis: x}, ${signals("pos", "drive.load")}`,
    messages: (values) =>
      json("gw", {
        metrics: values.flatMap(({ name, ms, value }) => [
          { name: "drive", tags: { axis: "x" }, fields: { [name]: value }, timestamp: ms },
          { name: "drive", tags: { axis: "y" }, fields: { [name]: 7 }, timestamp: ms },
        ]),
      }),
  },
  "line protocol": {
    keys: `topic: gw, ${signals("pos", "load")}`,
    messages: (values) => [
      ["gw", values.map(({ name, ms, value }) => `drive,host=a\\ b ${name}=${value} ${ms}000000\n`).join("")],
    ],
  },
  "one topic a signal": {
    keys: `topic: "mill/x/#", ${signals("pos", "load")}`,
    hasQuality: true,
    messages: (values) =>
      values.flatMap(({ name, ms, value, bad }) =>
        json(`mill/x/${name}`, { value, timestamp_ms: ms, quality: bad ? "BAD" : "GOOD" }),
      ),
  },
  "nested JSON in separate messages": {
    keys: `topic: gw, ${signals("axes[0].pos", "axes[name=x].load", "time: {from: head.at}, ")}`,
    messages: (values) =>
      values.flatMap(({ name, ms, value }) => json("gw", { head: { at: ms }, axes: [{ name: "x", [name]: value }] })),
  },
} satisfies Record<string, Gateway>;

export const EACH_GATEWAY = Object.entries<Gateway>(GATEWAYS);

/** Under 1 kN, a tenth of its rating, this screw lasts 10⁹ turns of 10 mm: each metre takes 10⁻⁷ of its life. */
export function axisLine(keys: string, id = "x") {
  return `  - {id: ${id}, screw: {dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1}, ${keys}}\n`;
}

/** Positions every 10 ms, 1 mm apart, back and forth over 200 mm. The first step comes with the only load, 1 kN. */
export function strokes(startMs: number, from: number, to: number): Value[] {
  const values = Array.from({ length: to - from }, (_, at): Value => {
    const step = from + at;
    return { name: "pos", ms: startMs + 10 * step, value: 200 - Math.abs(200 - (step % 400)) };
  });
  return from === 0 ? [{ name: "load", ms: startMs, value: 1000 }, ...values] : values;
}
