import { type AxisSpec, InputError, timeUnitSeconds } from "@raceway/config";
import { DateReader, EARLIEST_US, orderShownBy } from "../dates.ts";
import { excerpt } from "../excerpt.ts";
import { describe, Refusal, toNumber } from "./message.ts";

/** Between 1990 and 2255 the four do not overlap, so a number's size tells its unit. */
export function epochUnitOf(count: number): "s" | "ms" | "µs" | "ns" {
  if (count < 1e11) return "s";
  if (count < 1e14) return "ms";
  return count < 1e17 ? "µs" : "ns";
}

const US_IN = { s: 1e6, ms: 1e3, µs: 1, ns: 1e-3 };

/** Reads the times in messages, as `signals.time` says. */
export class TimeReader {
  readonly #unit: string | undefined;
  readonly #unitUs: number | undefined;
  readonly #scale: number;
  readonly #offset: number;
  readonly #dates: DateReader;

  /** Without a `usualUnit`, and unless the axis states one, each number's size tells its unit. */
  constructor({ id, signals }: AxisSpec, usualUnit?: string) {
    const { unit = usualUnit, scale = 1, offset = 0 } = signals?.time ?? {};
    const seconds = unit === undefined ? undefined : timeUnitSeconds(unit);
    if (unit !== undefined && seconds === undefined)
      throw new InputError(`Axis ${id}: "${unit}" is not a unit of time.`);
    this.#unit = signals?.time?.unit ?? (usualUnit && "milliseconds");
    this.#unitUs = seconds && seconds * 1e6;
    this.#scale = scale;
    this.#offset = offset;
    this.#dates = new DateReader(signals?.time ?? {});
  }

  /** In µs since 1970. Throws a `Refusal`, in which the value is called `name`. */
  read(value: unknown, name: string): number {
    const count = toNumber(value);
    let us = Number.NaN;
    if (count !== undefined) {
      const unitUs = this.#unitUs ?? US_IN[epochUnitOf(count * this.#scale + this.#offset)];
      us = Math.round(count * (unitUs * this.#scale) + unitUs * this.#offset);
    } else if (typeof value === "string") us = this.#dates.read(value.trim());
    if (us >= EARLIEST_US && us <= Number.MAX_SAFE_INTEGER) return us;

    const found = `${name} is ${describe(value)}`;
    const unit = this.#unit ?? "a time";
    if (Number.isNaN(us)) {
      throw new Refusal(
        typeof value === "string" && orderShownBy(excerpt(value).trim()) === "ambiguous"
          ? `${found}, which could be day or month first. Send ISO 8601, or set signals.time.dateOrder.`
          : `${found}, not ${unit} since 1970 or an ISO 8601 date and time.`,
      );
    }
    const when = us < EARLIEST_US ? "before 1990" : "too far in the future";
    if (count === undefined) throw new Refusal(`${found}, which is ${when}. Set the sender's clock.`);
    if (!this.#unit) throw new Refusal(`${found}, which is no date in s, ms, µs or ns. Set the sender's clock.`);
    const likely = us < EARLIEST_US ? "epoch seconds or an uptime" : "a finer unit";
    throw new Refusal(`${found}, which as ${unit} since 1970 is ${when}. It may be ${likely}: see signals.time.unit.`);
  }
}
