import {
  type AxisSpec,
  InputError,
  type NodeReference,
  nodeReferenceOf,
  type OpcuaSourceSpec,
  type SignalName,
  signalConversion,
  timeUnitSeconds,
  toSi,
} from "@raceway/config";
import { SECOND_US } from "@raceway/twin";
import type { DataValue } from "node-opcua";
import { MAX_BLOCK_SAMPLES } from "../mqtt/limits.ts";
import type { Lookup } from "./address-space.ts";
import type { Library } from "./library.ts";
import { severityOf } from "./status.ts";
import { LongCounter, numbersOf, partOf } from "./values.ts";

/** In SI. A block has its period. */
export interface Values {
  values: number[];
  blockPeriodUs?: number;
}

export type Reading = Lookup<Values>;

const INTERVALS_KEPT = 15;
const INTERVALS_TO_LEARN = 3;

/** One signal of one axis, taken from a node's values. */
export class Tap {
  readonly axis: AxisSpec;
  readonly source: OpcuaSourceSpec;
  readonly name: SignalName | "time";
  readonly from: string;
  readonly reference: NodeReference;
  /** What its values are: a current in % is a torque. */
  signal: SignalName | undefined;
  serverUnit: string | undefined;
  /** The last values, while they are good. */
  held: Values | undefined;
  problem: string | undefined;
  readonly #counter = new LongCounter();
  #toSi: (raw: number) => number = Number;
  #changesUs: number[] = [];

  constructor(axis: AxisSpec, source: OpcuaSourceSpec, name: SignalName | "time") {
    this.axis = axis;
    this.source = source;
    this.name = name;
    this.from = axis.signals?.[name]?.from ?? name;
    this.reference = nodeReferenceOf(this.from);
  }

  /** A unit that the server gives for a structure is not that of each member. */
  get asksForUnit(): boolean {
    return this.name !== "lubricated" && this.reference.part.every((step) => typeof step === "number");
  }

  /** Gives the problem, if the unit leaves no way to read the values. */
  adopt(found: Lookup<{ unit?: string }>): string | undefined {
    const { axis, name } = this;
    const { unit, scale = 1, offset = 0 } = axis.signals?.[name] ?? {};
    if ("problem" in found && unit === undefined) return `${found.problem}. Set signals.${name}.unit`;
    this.serverUnit = "unit" in found ? found.unit : undefined;
    if (name === "time") {
      const seconds = timeUnitSeconds(unit ?? this.serverUnit ?? "ms");
      this.#toSi = (raw) => (raw * scale + offset) * (seconds ?? Number.NaN) * SECOND_US;
      return seconds ? undefined : `its unit "${this.serverUnit}" is no unit of time. Set signals.time.unit`;
    }
    try {
      const conversion = signalConversion(axis, name, this.serverUnit);
      this.signal = conversion.signal;
      this.#toSi = (raw) => toSi(conversion, raw);
      return undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return `its EngineeringUnits do not serve. ${error.message.replace(/^Axis \S+ /, "").replace(/\.$/, "")}`;
    }
  }

  read(ua: Library, { statusCode, value }: DataValue): Reading {
    const severity = severityOf(statusCode);
    if (severity === "bad" || (severity === "uncertain" && !this.source.acceptUncertain))
      return { problem: `its status is ${statusCode.name}` };
    // Nearly every value is one good number, and needs none of the rest.
    const plain =
      typeof value.value === "number" && this.reference.part.length === 0 ? this.#toSi(value.value) : Number.NaN;
    if (Number.isFinite(plain)) return { values: [plain] };
    const part = partOf(ua, value, this.reference.part);
    if ("problem" in part) return part;
    const found = numbersOf(part);
    if ("problem" in found) return found;

    const isDate = part.value instanceof Date;
    if (isDate && this.name !== "time") return { problem: "it is a date, not a number" };
    const values = found.numbers.map((raw) => {
      const number = typeof raw === "bigint" && this.name === "position" ? this.#counter.numberOf(raw) : Number(raw);
      const inSi = isDate ? number : this.#toSi(number);
      return Number.isFinite(inSi) ? inSi : Number.NaN;
    });
    if (values.every(Number.isNaN)) return { problem: `its value, ${found.numbers[0]}, is out of range` };
    if (!part.isArray) return { values };

    const { period } = this.axis.sampling;
    if (this.name === "time") return { values: values.slice(0, 1) };
    if (!period)
      return { problem: "it is an array. Give the axis a samplePeriod, or name an element, as in NODE -> [0]" };
    if (values.length > MAX_BLOCK_SAMPLES) return { problem: `its array has over ${MAX_BLOCK_SAMPLES} elements` };
    return { values, blockPeriodUs: period * SECOND_US };
  }

  /** Whether both are good, and not the same. */
  differsFrom(reading: Reading, by = 0, other = this.held): boolean {
    if (!other || "problem" in reading) return false;
    const before = other.values;
    const { values } = reading;
    if (values.length !== before.length) return true;
    for (let at = 0; at < values.length; at++) {
      if (!(Math.abs(values[at]! - before[at]!) <= by || Object.is(values[at], before[at]))) return true;
    }
    return false;
  }

  noteChange(timeUs: number): void {
    if (this.#changesUs.push(timeUs) > INTERVALS_KEPT + 1) this.#changesUs.shift();
  }

  /**
   * A gateway grants 10 ms for a value that it fetches every 100 ms. Taken at its word, each change would be a leap after
   * a rest, ten times too fast. So the shortest interval seen counts where it is longer, once there are enough to tell.
   */
  periodUs(grantedUs: number): number | undefined {
    const changesUs = this.#changesUs;
    if (changesUs.length < 2) return grantedUs || undefined;
    let shortestUs = Number.POSITIVE_INFINITY;
    for (let at = changesUs.length - 1; at > 0; at--) {
      const intervalUs = changesUs[at]! - changesUs[at - 1]!;
      if (intervalUs > 0 && intervalUs <= 1.5 * grantedUs) return grantedUs;
      if (intervalUs > 0) shortestUs = Math.min(shortestUs, intervalUs);
    }
    return changesUs.length <= INTERVALS_TO_LEARN ? undefined : Math.max(grantedUs, Math.min(shortestUs, SECOND_US));
  }

  forget(): void {
    this.held = undefined;
    this.#changesUs = [];
  }
}
