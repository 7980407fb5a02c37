/** What a number format makes of a number, as far as its meaning goes. */
export type NumberKind = "plain" | "time" | "percent";

const DAY_US = 86_400e6;
/** 1 January 1970, as a day number of the 1900 and of the 1904 system. */
const UNIX_DAY = { 1900: 25_569, 1904: 24_107 };
/** A time of under this many days is a duration or a time of day, whatever its format shows of it. */
const LONGEST_DURATION_DAYS = 3650;
const LAST_DAY = 2_900_000;
/** Excel's own formats have no code in the file. From 27 to 36 and 50 to 58 they are East Asian dates, from 71 Thai. */
const BUILT_IN_TIMES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;

export function numberKind(id: number, code: string | undefined): NumberKind {
  if (code === undefined) {
    if (id === 9 || id === 10) return "percent";
    return BUILT_IN_TIMES.some(([first, last]) => id >= first && id <= last) ? "time" : "plain";
  }
  // Literals, padding and colours, as in 0.0 "mm" or [Red]0, say nothing of the number. [h] does.
  const bare = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
  if (/[dmyhs]/i.test(bare) && !/[0#?]/.test(bare.replace(/s\]?[.,]0+/gi, "s"))) return "time";
  return bare.includes("%") ? "percent" : "plain";
}

/** A numeric cell as a CSV file would hold it, but with all its digits and in one spelling. */
export function numberText(stored: string, kind: NumberKind, dateSystem: 1900 | 1904): string {
  if (kind === "plain") return unambiguous(stored);
  const value = Number(stored);
  if (kind === "percent") return `${unambiguous(String(Number((value * 100).toPrecision(15))))}%`;
  if (!(value >= 0 && value < LAST_DAY)) return `${stored} days`;
  if (value < LONGEST_DURATION_DAYS) return clockText(microseconds(value));
  const us = microseconds(value % 1);
  const day = Math.floor(value) - UNIX_DAY[dateSystem] + Math.floor(us / DAY_US);
  return `${new Date(day * 86_400e3).toISOString().slice(0, 10)} ${clockText(us % DAY_US)}`;
}

/** 1.234 could be taken for thousands. 1.2340 cannot. */
function unambiguous(text: string): string {
  return text.at(-4) === "." && /\.\d{3}$/.test(text) ? `${text}0` : text;
}

/** A day number written with 15 digits is up to 5 µs off the millisecond that it stands for. */
function microseconds(days: number): number {
  const us = days * DAY_US;
  const wholeMs = Math.round(us / 1000) * 1000;
  return Math.abs(us - wholeMs) < 6 ? wholeMs : Math.round(us);
}

function clockText(us: number): string {
  const pad = (count: number, digits = 2): string => String(Math.floor(count)).padStart(digits, "0");
  const fraction = us % 1e6 === 0 ? "" : `.${pad(us % 1e6, 6)}`;
  return `${pad(us / 3600e6)}:${pad((us / 60e6) % 60)}:${pad((us / 1e6) % 60)}${fraction}`;
}

/** Gathers a string that may come in runs of different fonts, without its phonetic reading. */
export class RichText {
  #text = "";
  #inText = false;
  #inPhonetic = false;

  open(name: string): void {
    if (name === "rPh") this.#inPhonetic = true;
    this.#inText = name === "t" && !this.#inPhonetic;
  }

  text(text: string): void {
    // No cell of Excel's is longer.
    if (this.#inText && this.#text.length < 32_768) this.#text += text;
  }

  close(name: string): void {
    if (name === "rPh") this.#inPhonetic = false;
    this.#inText = false;
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return text.replace(/_x([\dA-F]{4})_/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  }
}
