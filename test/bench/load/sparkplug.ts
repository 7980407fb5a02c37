import { encodePayload, type Metric } from "../../../simulators/src/sparkplug/payload.ts";
import type { Encoding } from "./messages.ts";
import type { PlantAxis } from "./plant.ts";
import { BLOCK_SAMPLES, prepared } from "./tape.ts";

const [GROUP, NODE] = ["Hall", "Gateway"];
const SIGNALS = ["position", "torque"];
const NOTHING = Buffer.alloc(0);

const signalsOf = prepared(BLOCK_SAMPLES, (position, torque) => [position, torque]);

/** One edge node with a device for each axis, which sends arrays of doubles by alias, at Sparkplug's QoS 0. */
export const sparkplugArrays: Encoding = {
  samplesInMessage: BLOCK_SAMPLES,
  wiring: (url) => ({
    source: { type: "sparkplug", url },
    keysOf: ({ id }) => ({ device: `${GROUP}/${NODE}/${id}`, samplePeriod: "1 ms" }),
  }),
  open(publisher, axes, startMs) {
    let sent = 0;
    const topicOf = (type: string, ...device: string[]): Buffer =>
      Buffer.from(["spBv1.0", GROUP, type, NODE, ...device].join("/"));
    const aliasOf = (axis: number, signal: number): number => 1 + axis * SIGNALS.length + signal;
    const publish = (topic: Buffer, timeMs: number, metrics: Metric[]): void =>
      publisher.add(topic, encodePayload({ timeMs, seq: sent++ % 256, metrics }), NOTHING, 0);

    publish(topicOf("NBIRTH"), startMs, [{ name: "bdSeq", timeMs: startMs, type: "Int64", value: 0 }]);
    for (const [axis, { id }] of axes.entries()) {
      const empty = { timeMs: startMs, type: "Double", value: [] as number[] } as const;
      const metrics = SIGNALS.map((name, at) => ({ name, alias: aliasOf(axis, at), ...empty }));
      publish(topicOf("DBIRTH", id), startMs, metrics);
    }
    const topics = axes.map(({ id }) => topicOf("DDATA", id));
    return (axis, nth, timeMs) => {
      const signals = signalsOf(axes[axis] as PlantAxis, nth);
      const metrics = signals.map((value, at): Metric => ({ alias: aliasOf(axis, at), timeMs, type: "Double", value }));
      publish(topics[axis] as Buffer, timeMs + BLOCK_SAMPLES - 1, metrics);
    };
  },
};
