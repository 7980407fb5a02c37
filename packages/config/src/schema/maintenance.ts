import { ENVIRONMENTS } from "@raceway/mechanics";
import { z } from "zod";
import { choice, type Field, field, quantity, text } from "../fields.ts";
import { timeZoneProblem } from "./signals.ts";

const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const THROUGH = /\s+to\s+|\s*\p{Pd}\s*/u;

/** 1 is Monday, and 0 no day. */
function weekdayOf(word: string): number {
  return word.length < 2 ? 0 : WEEKDAYS.findIndex((name) => name.startsWith(word)) + 1;
}

const weekdays = field({ description: "A day such as mon, or several such as mon-fri" }, (written) => {
  const ends = written.normalize("NFKC").toLowerCase().split(THROUGH).map(weekdayOf);
  const [first = 0, last = first] = ends;
  if (ends.length > 2 || ends.includes(0)) {
    return { problem: "is no day of the week. Use mon, tue, wed, thu, fri, sat or sun, or a range such as mon-fri." };
  }
  return { value: Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => ((first - 1 + step) % 7) + 1) };
});

/** In seconds after midnight, by the plant's clocks. */
const timeOfDay = (description: string): Field<number> =>
  field<number>({ description: `${description}, such as 06:30` }, (written) => {
    const [, hour, minute] = /^(\d{1,2}):([0-5]\d)(?::00)?$/.exec(written.normalize("NFKC")) ?? [];
    const value = 3600 * Number(hour) + 60 * Number(minute);
    return value <= 86_400 ? { value } : { problem: "is no time of day. Use the 24-hour clock, as in 06:30 or 22:00." };
  });

function isDate(day: string): boolean {
  return !Number.isNaN(Date.parse(day)) && new Date(day).toISOString().startsWith(day);
}

const daysOff = field({ description: "A date such as 2026-12-25, or 2026-12-24 to 2027-01-03" }, (written) => {
  const [, from = "", to = from] = /^(\d{4}-\d\d-\d\d)(?:\s*(?:to|\p{Pd})\s*(\d{4}-\d\d-\d\d))?$/u.exec(written) ?? [];
  if (!isDate(from) || !isDate(to)) return { problem: "is no date. Write 2026-12-25, or 2026-12-24 to 2027-01-03." };
  return from <= to ? { value: { from, to } } : { problem: "ends before it begins. Check the years." };
});

/** Newer runtimes take an offset for a zone, and an abbreviation such as EST has no summer time. */
function plantZoneProblem(zone: string): string | undefined {
  if (zone.includes("/") || /^(UTC|GMT)$/i.test(zone)) return timeZoneProblem(zone);
  return "is not the name of a place's time zone. Use one such as Europe/Berlin or America/Chicago, or UTC.";
}

const window = z.strictObject({
  days: z.array(weekdays).describe("The days on which it begins, as a list such as [mon, thu]"),
  from: timeOfDay("When it begins"),
  to: timeOfDay("When it ends, on the next day if that is not after from"),
  name: text("What the plant calls it").optional(),
  machines: z.array(text("An axis's machine")).describe("The machines that it is for; left out, all").optional(),
});

const leadTime = quantity("From an order to its delivery", "8 weeks", "time", ["0 s", "5 years"]);

/** The keys of every part that can be replaced. */
export const ordering = {
  orderName: text("What to order when it is replaced; left out, the model"),
  leadTime,
};

export const maintenanceSchema = z
  .strictObject({
    timeZone: text("The plant's time zone, such as Europe/Berlin; left out, this computer's", plantZoneProblem),
    windows: z.array(window).describe("The times of the week at which jobs can be done, as a list"),
    daysOff: z.array(daysOff).describe("The days on which no window begins, as a list"),
    groupWithin: quantity("How close a machine's jobs must be to share a window", "7 days", "time", ["0 s", "1 year"]),
    inspectEvery: quantity("The time between a part's inspections", "3 months", "time", ["7 days", "100 years"]),
    leadTime,
    environment: choice("Decides which grease is suggested", ENVIRONMENTS),
  })
  .partial()
  .describe("The time zone, maintenance windows and lead times that the planner works with");
