import { InputError, type SignalSpec, timeUnitSeconds } from "@raceway/config";
import { DateReader, EARLIEST_US } from "../../dates.ts";
import { quoted } from "../../excerpt.ts";
import { numberText } from "../workbook/cell-text.ts";
import type { Layout } from "./columns.ts";
import type { Heading } from "./header.ts";
import { readNumber, splitUnit } from "./numbers.ts";
import type { TableRecord } from "./records.ts";
import { timeCell } from "./rows.ts";
import type { Survey } from "./survey.ts";

/** Gives each row in turn its time in µs, or NaN. */
export type TimeReader = (row: TableRecord) => number;

export interface Clock {
  dated: boolean;
  /** A reader remembers the row before, so each pass over the file needs a new one. */
  reader: () => TimeReader;
  /** Where the time is one number: what the reader makes of it. */
  ofCount?: (count: number) => number;
}

const DAY_US = 86_400e6;
const LATEST_EPOCH_US = Date.UTC(2200, 0, 1) * 1000;
const TIME_OF_DAY = /^(\d{1,5}):([0-5]\d):([0-5]\d(?:[.,]\d+)?)\s*(?:([AP])M)?$/i;

/** Works out how a table tells the time: by numbers, dates, times of day, or not at all. */
export function findClock(
  layout: Layout,
  survey: Survey,
  spec: SignalSpec | undefined,
  period: number | undefined,
): Clock {
  const { time } = layout;
  if (!time) return { dated: false, reader: () => rowCounter(period! * 1e6) };

  const mark = survey.marks.get(time.index)!;
  const number = (): TimeReader => (row) => readNumber(timeCell(layout, row), mark);
  const date = (textOf = (row: TableRecord): string => timeCell(layout, row)): TimeReader => {
    const dates = new DateReader({ timeZone: spec?.timeZone, dateOrder: survey.dateOrder });
    return (row) => asDate(dates.read(textOf(row)));
  };
  const amount = (): TimeReader => (row) => {
    const { digits, unit = "" } = splitUnit(timeCell(layout, row));
    const us = Math.round(readNumber(digits, mark) * (timeUnitSeconds(unit) ?? Number.NaN) * 1e6);
    return Number.isSafeInteger(us) ? us : Number.NaN;
  };
  const ofDay = (): TimeReader => timeOfDayReader(layout);
  const [numbers, dates, times, amounts] = [number, date, ofDay, amount].map((reader) =>
    survey.firstRows.map(reader()).filter(Number.isFinite),
  ) as [number[], number[], number[], number[]];

  if (dates.length > Math.max(numbers.length, times.length)) return { dated: true, reader: date };
  if (times.length > numbers.length) return { dated: false, reader: ofDay };
  if (amounts.length > numbers.length) return { dated: amounts[0]! >= EARLIEST_US, reader: amount };
  const counts = numbers.map((count) => count * (spec?.scale ?? 1) + (spec?.offset ?? 0));
  const sorted = counts.toSorted((a, b) => a - b);
  const middle = sorted[sorted.length >> 1] ?? 0;
  const unitUs = statedUnitUs(layout, time, spec) ?? impliedUnitUs(layout, middle, sorted);
  if (unitUs === DAY_US && isDayNumber(middle)) {
    const days = (row: TableRecord): number => number()(row) * (spec?.scale ?? 1) + (spec?.offset ?? 0);
    return { dated: true, reader: () => date((row) => numberText(String(days(row)), "time", 1900)) };
  }
  const dated = middle * unitUs >= EARLIEST_US;
  const [factor, offsetUs] = [unitUs * (spec?.scale ?? 1), unitUs * (spec?.offset ?? 0)];
  const read = number();
  const ofCount = (count: number): number => {
    const us = Math.round(count * factor + offsetUs);
    if (dated) return asDate(us);
    return Number.isSafeInteger(us) ? us : Number.NaN;
  };
  return { dated, reader: () => (row) => ofCount(read(row)), ofCount };
}

function asDate(us: number): number {
  return us >= EARLIEST_US && us <= Number.MAX_SAFE_INTEGER ? us : Number.NaN;
}

function rowCounter(periodUs: number): TimeReader {
  let rows = 0;
  return () => Math.round(rows++ * periodUs);
}

/** A step of more than half a day is a passage of midnight. */
function timeOfDayReader(layout: Layout): TimeReader {
  let previousUs: number | undefined;
  return (row) => {
    const match = TIME_OF_DAY.exec(timeCell(layout, row));
    if (!match) return Number.NaN;
    const [, hours, minutes, seconds, half] = match;
    const hour = half ? (Number(hours) % 12) + (half.toUpperCase() === "P" ? 12 : 0) : Number(hours);
    const us = Math.round((hour * 3600 + Number(minutes) * 60 + Number(seconds!.replace(",", "."))) * 1e6);
    previousUs = us + Math.round(((previousUs ?? us) - us) / DAY_US) * DAY_US;
    return previousUs;
  };
}

function statedUnitUs({ path, header }: Layout, time: Heading, spec: SignalSpec | undefined): number | undefined {
  const unit = spec?.unit ?? time.unit;
  if (unit === undefined || /^(?:utc|epoch|unix)$/i.test(unit)) return undefined;
  const seconds = timeUnitSeconds(unit);
  if (seconds !== undefined) return seconds * 1e6;
  throw new InputError(
    `${path}:${header.line}: ${quoted(unit)} in column ${quoted(time.text)} is not a unit of time. Set signals.time.unit to s, ms or µs.`,
  );
}

/** From 1990 to 2100. */
function isDayNumber(count: number): boolean {
  return count > 32_874 && count < 73_050;
}

/** By the middle half of the rows: a stray does not tell, and seconds that count up from 0 do not stay in that range. */
function couldBeDayNumbers(sorted: number[]): boolean {
  const quarter = sorted.length >> 2;
  const middleHalf = sorted.slice(quarter, sorted.length - quarter);
  return middleHalf.length > 0 && middleHalf.every(isDayNumber);
}

/** Seconds, unless the numbers are a date of our era when counted in ms, µs or ns since 1970. */
function impliedUnitUs({ path }: Layout, middle: number, sorted: number[]): number {
  // Spreadsheets count days since 1900. Read as seconds, an hour would shrink to 42 ms.
  if (couldBeDayNumbers(sorted)) {
    throw new InputError(
      `${path}: times such as ${middle} could be a spreadsheet's day numbers. ` +
        "Set signals.time.unit to d if they are, or to s if they are seconds.",
    );
  }
  return [1e3, 1, 1e-3].find((unitUs) => middle * unitUs >= EARLIEST_US && middle * unitUs < LATEST_EPOCH_US) ?? 1e6;
}
