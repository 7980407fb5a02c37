import type { SignalSpec } from "@raceway/config";

/** 1 January 1990. An earlier time is an uptime, an unset clock or a number in the wrong unit. */
export const EARLIEST_US = Date.UTC(1990, 0, 1) * 1000;

export type DateOrder = NonNullable<SignalSpec["dateOrder"]>;

const DAY_MS = 86_400_000;
const QUARTER_HOUR_MS = 900_000;
const LONGEST_DATE = 80;
/** For one to nine digits. */
const FRACTION_SCALES = [1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

const DATE_AND_CLOCK =
  /^(.+?)(?:T|_|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(\s*(?:([AP])\.?M\.?)?\s*(Z|UTC|GMT)?\s*(?:([+-])(\d\d):?(\d\d)?)?)$/i;
const ISO_BASIC = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(?:\p{L}+,? )?(\d\d?)\.?[ /-]?(\p{L}{3,})\.?,?[ /-]?(\d{4}|\d\d)$/u;
const NAME_THEN_DAY = /^(?:\p{L}+,? )?(\p{L}{3,})\.? (\d\d?),? (\d{4})$/u;
const MONTHS = "jan feb mar|mär apr may|mai jun jul aug sep oct|okt nov dec|dez"
  .split(" ")
  .map((names) => new RegExp(`^(?:${names})`, "i"));

/**
 * What a date with its year last says of the order of day and month. Dates with dots are day first wherever they are
 * written, so only those with slashes or dashes are ever ambiguous.
 */
export function orderShownBy(text: string): DateOrder | "ambiguous" | undefined {
  const match = YEAR_LAST.exec(DATE_AND_CLOCK.exec(text)?.[1] ?? "");
  if (!match) return undefined;
  const [first, second] = [Number(match[1]), Number(match[3])];
  if (first > 12) return second > 12 ? undefined : "dmy";
  if (second > 12) return "mdy";
  if (first === second) return undefined;
  return match[2] === "." ? "dmy" : "ambiguous";
}

/** What a date says before and after its seconds, and what that comes to. With `zone`, `ms` is by its wall clock. */
interface Minute {
  head: string;
  tail: string;
  ms: number;
  zone: Zone | undefined;
}

/** Reads a run of dates, each with its time of day, in ISO 8601 or a local spelling. */
export class DateReader {
  readonly #order: DateOrder | undefined;
  readonly #zone: Zone | undefined;
  #date = "";
  #midnightMs = Number.NaN;
  #minute: Minute | undefined;
  #previousMs = Number.NEGATIVE_INFINITY;

  constructor({ dateOrder, timeZone }: Pick<SignalSpec, "dateOrder" | "timeZone">) {
    this.#order = dateOrder;
    this.#zone = timeZone === undefined ? undefined : new Zone(timeZone);
  }

  /** Microseconds since 1970, or NaN. */
  read(text: string): number {
    if (text.length > LONGEST_DATE) return Number.NaN;
    const us = this.#minute ? this.#readInMinute(text, this.#minute) : Number.NaN;
    return Number.isNaN(us) ? this.#readWhole(text) : us;
  }

  #readWhole(written: string): number {
    const text = written.replace(ISO_BASIC, "$1-$2-$3T$4:$5:$6");
    const match = DATE_AND_CLOCK.exec(text);
    if (!match) return Number.NaN;
    const [, date, hours, minutes, seconds, fraction, tail = "", half, utc, sign, zoneHours, zoneMinutes] = match;
    if (date !== this.#date) {
      this.#date = date!;
      this.#midnightMs = this.#readDay(date!);
    }
    let hour = Number(hours);
    if (hour > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 60) return Number.NaN;
    if (half) hour = (hour % 12) + (half.toUpperCase() === "P" ? 12 : 0);

    let ms = this.#midnightMs + (hour * 60 + Number(minutes)) * 60_000;
    if (Number.isNaN(ms)) return ms;
    if (sign) ms -= (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes ?? 0)) * 60_000;
    const zone = sign || utc ? undefined : this.#zone;
    if (seconds) {
      const secondsAt = text.length - tail.length - (fraction ? fraction.length + 1 : 0) - seconds.length;
      this.#minute = { head: text.slice(0, secondsAt), tail, ms, zone };
    }
    return this.#instantUs(ms + Number(seconds ?? 0) * 1000, Number(`0.${fraction ?? 0}`), zone);
  }

  /** In a run of samples, only the seconds differ from the date before, however it is spelt. NaN if more does. */
  #readInMinute(text: string, { head, tail, ms, zone }: Minute): number {
    const end = text.length - tail.length;
    const at = head.length;
    if (end < at + 2 || !text.startsWith(head) || !text.endsWith(tail)) return Number.NaN;
    const seconds = digitsOf(text, at, at + 2);
    if (!(seconds <= 60)) return Number.NaN;
    if (end === at + 2) return this.#instantUs(ms + seconds * 1000, 0, zone);
    const scale = text[at + 2] === "." || text[at + 2] === "," ? FRACTION_SCALES[end - at - 4] : undefined;
    const fraction = digitsOf(text, at + 3, end) / (scale ?? Number.NaN);
    return Number.isNaN(fraction) ? fraction : this.#instantUs(ms + seconds * 1000, fraction, zone);
  }

  #instantUs(ms: number, fraction: number, zone: Zone | undefined): number {
    this.#previousMs = zone ? zone.instant(ms, this.#previousMs) : ms;
    return this.#previousMs * 1000 + Math.round(fraction * 1e6);
  }

  #readDay(date: string): number {
    let match = YEAR_FIRST.exec(date);
    if (match) return midnight(match[1]!, Number(match[3]), Number(match[4]));
    match = YEAR_LAST.exec(date);
    if (match) {
      const [first, second] = [Number(match[1]), Number(match[3])];
      const order = this.#order ?? orderShownBy(`${date} 00:00`);
      if (order === "ambiguous") return Number.NaN;
      return order === "mdy" ? midnight(match[4]!, first, second) : midnight(match[4]!, second, first);
    }
    match = DAY_THEN_NAME.exec(date);
    if (match) return midnight(match[3]!, monthNamed(match[2]!), Number(match[1]));
    match = NAME_THEN_DAY.exec(date);
    return match ? midnight(match[3]!, monthNamed(match[1]!), Number(match[2])) : Number.NaN;
  }
}

function digitsOf(text: string, from: number, to: number): number {
  let value = 0;
  for (let at = from; at < to; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return value;
}

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.test(name)) + 1;
}

function midnight(yearText: string, month: number, day: number): number {
  const year = Number(yearText) + (yearText.length === 2 ? 2000 : 0);
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() : Number.NaN;
}

/** Turns wall-clock readings in a named zone into instants. */
class Zone {
  readonly #format: Intl.DateTimeFormat;
  #quarter = Number.NaN;
  #offsets: number[] = [];

  constructor(timeZone: string) {
    this.#format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  }

  /** The hour that repeats in autumn has two readings: take the one nearer to the sample before. */
  instant(wallMs: number, previousMs: number): number {
    const quarter = Math.floor(wallMs / QUARTER_HOUR_MS);
    if (quarter !== this.#quarter) {
      this.#quarter = quarter;
      const around = [this.#offsetAt(wallMs - DAY_MS), this.#offsetAt(wallMs + DAY_MS)];
      const possible = around.filter((offset) => this.#offsetAt(wallMs - offset) === offset);
      this.#offsets = possible.length > 0 ? possible : [around[0]!];
    }
    const early = wallMs - this.#offsets[0]!;
    const late = wallMs - this.#offsets.at(-1)!;
    return Math.abs(late - previousMs) < Math.abs(early - previousMs) ? late : early;
  }

  #offsetAt(ms: number): number {
    const match = /GMT([+-])(\d\d):(\d\d)/.exec(this.#format.format(ms));
    return match ? (match[1] === "-" ? -1 : 1) * (Number(match[2]) * 60 + Number(match[3])) * 60_000 : 0;
  }
}
