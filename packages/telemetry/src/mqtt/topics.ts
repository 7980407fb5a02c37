import type { AxisSpec } from "@raceway/config";
import type { Delivery } from "../source.ts";
import { JsonDecoder } from "./json-payload.ts";
import { bytesSent } from "./packet-gate.ts";

/** Which axes read which topic. */
export class Topics {
  readonly names: string[];
  readonly #decoders: Map<string, JsonDecoder>;

  constructor(axes: AxisSpec[]) {
    this.names = [...new Set(axes.flatMap(({ topic }) => topic ?? []))];
    this.#decoders = new Map(
      this.names.map((name) => [name, new JsonDecoder(axes.filter(({ topic }) => topic === name))]),
    );
  }

  /** Nothing, when no axis reads the topic. */
  decode(topic: string, payload: Buffer): Delivery[] | undefined {
    return this.#decoders.get(topic)?.decode(payload, bytesSent(payload));
  }
}
