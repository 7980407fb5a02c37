import type { PlantAxis, Wiring } from "./plant.ts";
import type { Publisher } from "./publisher.ts";
import { BLOCK_SAMPLES, prepared } from "./tape.ts";

/** A way to send a plant's samples over MQTT. */
export interface Encoding {
  samplesInMessage: number;
  wiring(brokerUrl: string): Wiring;
  /** Sends what must come first. The result sends one axis's nth message, whose first sample has this time. */
  open(publisher: Publisher, axes: PlantAxis[], startMs: number): (axis: number, nth: number, timeMs: number) => void;
}

export const JSON_TOPICS = "raceway/+/telemetry";

function json(samplesInMessage: number, fieldsOf: (position: number[], torque: number[]) => object): Encoding {
  const tailOf = prepared(samplesInMessage, (...signals) =>
    Buffer.from(`,${JSON.stringify(fieldsOf(...signals)).slice(1)}`),
  );
  return {
    samplesInMessage,
    wiring: (url) => ({ source: { type: "mqtt", url } }),
    open(publisher, axes) {
      const topics = axes.map(({ id }) => Buffer.from(JSON_TOPICS.replace("+", id)));
      for (const axis of axes) tailOf(axis, 0);
      let head = { timeMs: Number.NaN, bytes: Buffer.alloc(0) };
      return (axis, nth, timeMs) => {
        if (timeMs !== head.timeMs) head = { timeMs, bytes: Buffer.from(`{"time":${timeMs}`) };
        publisher.add(topics[axis] as Buffer, head.bytes, tailOf(axes[axis] as PlantAxis, nth));
      };
    },
  };
}

export const jsonBlocks = json(BLOCK_SAMPLES, (position, torque) => ({ periodMs: 1, position, torque }));
export const jsonSamples = json(1, ([position], [torque]) => ({ position, torque }));
