import type { Plan } from "@raceway/api";
import ical, { type ICalEventData, ICalEventTransparency } from "ical-generator";
import { plantClock, type WorkOrder, workOrdersOf } from "./work-orders.ts";

const DAY_MS = 86_400_000;
const LINE_BYTES = 75;
const REFRESH_SECONDS = 3600;
const PREFIXES: Partial<Record<WorkOrder["timing"], string>> = { overdue: "Overdue: ", "no-window": "No window: " };

/** Windows are in UTC, which every calendar reads alike. What has no window is an all-day event, by the plant's date. */
export function planCalendar(plan: Plan): string {
  const clock = plantClock(plan.timeZone);
  const madeAt = new Date(plan.madeAt);
  const calendar = ical({ name: "Raceway maintenance", prodId: "//Raceway//Planner//EN", ttl: REFRESH_SECONDS });

  const head = calendar.toString().replace(/END:VCALENDAR$/, "");

  /** What should have been done already stays on today. */
  const dayOf = (instant: string | null): Pick<ICalEventData, "start" | "end" | "allDay"> => {
    const start = new Date(clock(instant && instant > plan.madeAt ? instant : plan.madeAt).toISODate() as string);
    return { start, end: new Date(start.getTime() + DAY_MS), allDay: true };
  };
  const add = (id: string, summary: string, lines: WorkOrder["notes"], rest: Omit<ICalEventData, "id">): void => {
    calendar.createEvent({
      id: `${id}@raceway`,
      // A calendar takes an event that it knows only if this has risen.
      sequence: Math.floor(madeAt.getTime() / 60_000),
      stamp: madeAt,
      summary: printable(summary),
      description: printable(lines.filter(Boolean).join("\n")),
      transparency: ICalEventTransparency.TRANSPARENT,
      ...rest,
    });
  };

  const undated: string[] = [];
  for (const order of workOrdersOf(plan)) {
    const { id, task, timing, window, dueAt, replacement, machine: location } = order;
    const where = [location, order.axisName].filter(Boolean).join(" · ");
    const due = dueAt && clock(dueAt).toFormat("yyyy-MM-dd HH:mm");
    const lines = [
      due && `Due ${due} (${plan.timeZone})${order.atTheLatest ? " at the latest" : ""}`,
      ...suppliesOf(order),
      ...order.notes,
    ];
    if (replacement) {
      const summary = `Order ${replacement.orderName ?? "a spare"}, ${where}`;
      add(`${id}.order`, summary, lines, { ...dayOf(replacement.orderBy), location });
    }
    if (timing === "no-date") {
      undated.push(`${task}, ${where}`);
      continue;
    }
    const when = window ? { start: new Date(window.from), end: new Date(window.to) } : dayOf(dueAt);
    add(id, `${PREFIXES[timing] ?? ""}${task}, ${where}`, lines, { ...when, location });
  }
  if (undated.length > 0)
    add("no-date", `Jobs with too little data for a date: ${undated.length}`, undated, dayOf(null));

  const events = calendar.events().map((event) => event.toString());
  return `${head}${events.join("").replace(/[^\r\n]+/g, folded)}END:VCALENDAR\r\n`;
}

/** RFC 5545, 3.1. The library's own folding encodes each character by itself, which takes seconds for a large plant. */
function folded(line: string): string {
  if (Buffer.byteLength(line) <= LINE_BYTES) return line;
  const bytes = Buffer.from(line);
  const pieces: string[] = [];
  for (let from = 0; from < bytes.length; ) {
    let to = from + LINE_BYTES - 1;
    // Never before a byte that continues a character.
    while (((bytes[to] ?? 0) & 0xc0) === 0x80) to--;
    pieces.push(bytes.toString("utf8", from, to));
    from = to;
  }
  return pieces.join("\r\n ");
}

function suppliesOf({ point, replacement }: WorkOrder): string[] {
  if (replacement) return [`Lead time: ${Math.round(replacement.leadTimeDays)} days`];
  if (!point) return [];
  const { refillGrams, refillCm3 } = point.lubrication;
  const amount = refillGrams ?? refillCm3;
  return [
    `Lubricant: ${point.lubricant.name ?? "not on record"}`,
    `Quantity: ${amount === null ? "unknown" : `${Number(amount.toPrecision(3))} ${refillGrams === null ? "cm³" : "g"}`}`,
  ];
}

/** The format has an escape for a line break, and none for other control characters. */
function printable(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(/[^\P{Cc}\n]/gu, " ");
}
