import { type Channel, type Mishap, type Outage, type Scan, wrapped } from "./link.ts";

export type LinkFault =
  | { kind: Outage | "bad-quality" | "lost-messages" | "repeated-messages"; seconds: number }
  /** The clock stays wrong by so much, which may be negative. */
  | { kind: "clock-step"; seconds: number }
  /** Each counter that can wrap is set to its highest value, as by homing, so that it wraps as the axis passes there. */
  | { kind: "encoder-wrap" };

interface Planned {
  fault: LinkFault;
  fromMs: number;
  /** For each tag, what has been added to its counter. */
  offsets: Map<object, number>;
}

/** The worst comes first. */
const OUTAGES: Outage[] = ["restart", "off", "frozen"];
const LOST_ONE_IN = 3;

/** What is wrong at each moment of a run. Times are milliseconds since its start. */
export class FaultPlan {
  readonly #planned: Planned[] = [];
  readonly #messages = new Map<Channel, number>();

  add(fault: LinkFault, fromMs: number): void {
    this.#planned.push({ fault, fromMs, offsets: new Map() });
  }

  outage(atMs: number): Outage | undefined {
    return OUTAGES.find((kind) => this.#holds(kind, atMs));
  }

  /** Call it once for each message. */
  mishap(channel: Channel, atMs: number): Mishap | undefined {
    if (this.#holds("lost-messages", atMs)) {
      const count = this.#messages.get(channel) ?? 0;
      this.#messages.set(channel, count + 1);
      if (count % LOST_ONE_IN === 0) return "lost";
    }
    return this.#holds("repeated-messages", atMs) ? "repeated" : undefined;
  }

  /** The scan as the faulty PLC has it. */
  distort({ tags }: Channel, scan: Scan, atMs: number): Scan {
    const values = { ...scan.values };
    let stepUs = 0;
    for (const { fault, fromMs, offsets } of this.#planned) {
      if (atMs < fromMs) continue;
      if (fault.kind === "clock-step") stepUs += Math.round(fault.seconds * 1e6);
      if (fault.kind !== "encoder-wrap") continue;
      for (const tag of tags) {
        const { name, wrapsAt } = tag;
        const column = values[name];
        const first = column?.find((value) => value !== null);
        if (wrapsAt === undefined || !column || first === undefined) continue;
        const offset = offsets.get(tag) ?? Math.ceil(wrapsAt / 2) - 1 - first;
        offsets.set(tag, offset);
        values[name] = column.map((value) => (value === null ? null : wrapped(value + offset, wrapsAt)));
      }
    }
    if (this.#holds("bad-quality", atMs)) {
      for (const [name, column] of Object.entries(values)) values[name] = column.map(() => null);
    }
    const { timeUs } = scan;
    return { ...scan, values, timeUs: typeof timeUs === "number" ? timeUs + stepUs : timeUs.map((us) => us + stepUs) };
  }

  #holds(kind: LinkFault["kind"], atMs: number): boolean {
    return this.#planned.some(
      ({ fault, fromMs }) =>
        fault.kind === kind && "seconds" in fault && atMs >= fromMs && atMs < fromMs + fault.seconds * 1000,
    );
  }
}
