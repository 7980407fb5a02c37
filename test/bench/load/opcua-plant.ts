import { setTimeout as sleep } from "node:timers/promises";
import { OpcUaLink, systemClock } from "@raceway/simulators";
import type { Scope } from "../rig/scope.ts";
import { within } from "../rig/waiting.ts";
import type { PlantAxis } from "./plant.ts";
import { prepared } from "./tape.ts";

/** Raceway's defaults, and the queue that it asks for with them. */
export const SUBSCRIPTION = { samplingMs: 10, publishingMs: 200, queueSize: 200 };
export const SIGNALS = ["position", "torque"] as const;
const SAMPLES_IN_A_SCAN = SUBSCRIPTION.publishingMs / SUBSCRIPTION.samplingMs;

const NAMESPACE = 2;
const UNITS = { position: "mm", torque: "N m" };
/** A tape is cut at every 100 ms, so a scan is two cuts. */
const CUT_MS = 100;
/** A server that waits much longer for its client shows a clock that seems to have stopped. */
const MOST_LAG_MS = 5000;

type Values = Record<(typeof SIGNALS)[number], number[]>;

const sampled = (values: number[]): number[] => values.filter((_, ms) => ms % SUBSCRIPTION.samplingMs === 0);
const cutOf = prepared(
  CUT_MS,
  (position, torque): Values => ({ position: sampled(position), torque: sampled(torque) }),
);

export function nodeOf(axis: PlantAxis, signal: string): string {
  return `ns=${NAMESPACE};s=${axis.id}.${signal}`;
}

/** The simulator's server, with a scalar for each signal. A scan waits until the one before it has been fetched. */
export class OpcUaPlant {
  /** The values that differed from the one before, each of which is a notification. */
  changes = 0;
  readonly link: OpcUaLink;
  readonly #axes: PlantAxis[];
  readonly #latest: Partial<Record<keyof Values, number>>[];
  #scans = 0;
  #startMs: number | undefined;

  static async open(scope: Scope, axes: PlantAxis[]): Promise<OpcUaPlant> {
    const channels = axes.map(({ id }) => ({
      samplePeriod: SUBSCRIPTION.samplingMs / 1000,
      tags: SIGNALS.map((name) => ({
        name,
        unit: UNITS[name],
        node: { namespace: NAMESPACE, identifier: `s=${id}.${name}` },
      })),
    }));
    const stop = new AbortController();
    const link = await OpcUaLink.open(channels, { clock: systemClock, port: 0, fast: true, signal: stop.signal });
    scope.defer(() => {
      stop.abort();
      return link.close();
    });
    await link.ready();
    return new OpcUaPlant(link, axes);
  }

  private constructor(link: OpcUaLink, axes: PlantAxis[]) {
    this.link = link;
    this.#axes = axes;
    this.#latest = axes.map(() => ({}));
  }

  /** Of each axis. */
  get samples(): number {
    return this.#scans * SAMPLES_IN_A_SCAN;
  }

  move(): Promise<void> {
    return this.#scan((axis) => {
      const [early, late] = [cutOf(axis, 2 * this.#scans), cutOf(axis, 2 * this.#scans + 1)];
      return { position: [...early.position, ...late.position], torque: [...early.torque, ...late.torque] };
    });
  }

  /** Nothing changes, and the server's clock runs on. */
  rest(): Promise<void> {
    const held = (value = 0): number[] => Array(SAMPLES_IN_A_SCAN).fill(value);
    return this.#scan((_, at) => ({
      position: held(this.#latest[at]?.position),
      torque: held(this.#latest[at]?.torque),
    }));
  }

  async #scan(valuesOf: (axis: PlantAxis, at: number) => Values): Promise<void> {
    this.#startMs ??= Date.now();
    const timeMs = this.#startMs + this.#scans * SUBSCRIPTION.publishingMs;
    const lagMs = Date.now() - timeMs - SUBSCRIPTION.publishingMs;
    if (lagMs > MOST_LAG_MS)
      throw new Error("The OPC UA server and its client fell behind the clock. Use fewer --axes.");
    await sleep(Math.max(0, -lagMs));
    for (const [at, axis] of this.#axes.entries()) {
      const values = valuesOf(axis, at);
      const scan = { timeUs: timeMs * 1000, periodUs: SUBSCRIPTION.samplingMs * 1000, values };
      await within("the OPC UA client to fetch its values", this.link.send(at, scan));
      this.#countChanges(at, values);
    }
    this.#scans++;
  }

  #countChanges(axis: number, values: Values): void {
    const latest = this.#latest[axis] ?? {};
    for (const signal of SIGNALS) {
      for (const value of values[signal]) {
        // The server does not tell 0 from -0 either.
        if (value !== latest[signal]) this.changes++;
        latest[signal] = value;
      }
    }
  }
}
