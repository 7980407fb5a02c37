// What a message says, in plain text. Each format escapes it in its own way.
import { createHash } from "node:crypto";
import type { AlarmState, NotificationEvent } from "@raceway/api";

const NAME_LENGTH = 80;
const LINE_LENGTH = 500;
const LATER_STATES: Partial<Record<AlarmState, string>> = {
  acknowledged: "It has been acknowledged.",
  returned: "It is back to normal for now, and not acknowledged.",
  ended: "It has since ended.",
};

export interface MessageSurroundings {
  /** Of the dashboard, without a slash at the end. */
  url: string;
  timeZone: string;
}

export interface Entry {
  tone: "alarm" | "warning" | "normal";
  heading: string;
  lines: string[];
  url: string;
}

export interface Message {
  id: string;
  type: "alarm" | "digest" | "test";
  title: string;
  /** Below the title. */
  remarks: string[];
  url: string;
  /** One for each alarm, the worst first. */
  entries: Entry[];
  events: (NotificationEvent & { url: string })[];
  dropped: number;
  sentMs: number;
}

export function idFrom(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
}

/** Without line breaks, or marks that turn the direction of the text around it. */
function oneLine(text: string, length: number): string {
  const letters = [...text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]+/gu, " ").trim()];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : letters.join("");
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Lower is worse. */
export function rankOf({ type, alarm, stateNow }: NotificationEvent): number {
  const attended = stateNow === "ended" ? 4 : stateNow === "acknowledged" ? 1 : 0;
  return type === "returned" ? 8 : attended + (alarm.severity === "alarm" ? 0 : 2);
}

export function worstFirst(events: NotificationEvent[]): NotificationEvent[] {
  return events.toSorted((a, b) => rankOf(a) - rankOf(b));
}

function linkTo({ alarm }: NotificationEvent, { url }: MessageSurroundings): string {
  if (alarm.axis !== null) return `${url}/#/axes/${encodeURIComponent(alarm.axis)}`;
  return `${url}/#/${alarm.source === null ? "alarms" : "sources"}`;
}

function entryOf(event: NotificationEvent, url: string, time: Intl.DateTimeFormat): Entry {
  const { type, alarm, axisName, machine, stateNow } = event;
  const severity = alarm.severity === "alarm" ? "Alarm" : "Warning";
  const lead = {
    raised: severity,
    escalated: "Now an alarm",
    resumed: `${severity} still active`,
    recurred: `${severity} again`,
    returned: "Back to normal",
  }[type];
  const owner = alarm.axis ?? (alarm.source === null ? "the monitor" : `source ${alarm.source}`);
  const name = oneLine(axisName ?? owner, NAME_LENGTH);
  const place = machine === null ? name : `${name} (${oneLine(machine, NAME_LENGTH)})`;
  const at = (instant: string): string => time.format(new Date(instant));
  const raised = `Raised ${at(alarm.raisedAt)}.`;
  const lines =
    type === "returned"
      ? [`It was: ${alarm.message}`, `${raised} Normal since ${at(alarm.clearedAt ?? event.at)}.`]
      : [alarm.message, `What to do: ${alarm.advice}`, `${raised} ${LATER_STATES[stateNow] ?? ""}`];
  if (type === "resumed") lines.push("It is no longer shelved or out of service.");
  return {
    tone: type === "returned" ? "normal" : alarm.severity,
    heading: `${lead}: ${alarm.kind.replaceAll("-", " ")} on ${place}`,
    lines: lines.map((line) => oneLine(line, LINE_LENGTH)),
    url,
  };
}

function digestTitle(entries: Entry[]): string {
  const [alarms = 0, warnings = 0, normal = 0] = ["alarm", "warning", "normal"].map(
    (tone) => entries.filter((entry) => entry.tone === tone).length,
  );
  const parts = [
    alarms > 0 && counted(alarms, "alarm"),
    warnings > 0 && counted(warnings, "warning"),
    normal > 0 && `${normal} back to normal`,
  ];
  return parts.filter(Boolean).join(", ");
}

/** `events` are the oldest first, and at least one. */
export function messageOf(
  events: NotificationEvent[],
  dropped: number,
  around: MessageSurroundings,
  nowMs: number,
): Message {
  const time = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "long", timeZone: around.timeZone });
  // People get the last word on each alarm. A return does not hide an alarm that they have not heard of yet.
  const lastWords = new Map<string, NotificationEvent>();
  for (const event of events) {
    if (event.type !== "returned" || !lastWords.has(event.alarm.id)) lastWords.set(event.alarm.id, event);
  }
  const entries = worstFirst([...lastWords.values()]).map((event) => entryOf(event, linkTo(event, around), time));
  const only = entries.length === 1 ? entries[0] : undefined;
  const ids = events.map(({ id }) => id);
  return {
    id: ids.length === 1 ? String(ids[0]) : idFrom(...ids.sort()),
    type: events.length === 1 ? "alarm" : "digest",
    title: only?.heading ?? digestTitle(entries),
    remarks: dropped > 0 ? [`${counted(dropped, "other notification")} could not be sent. See the Alarms page.`] : [],
    url: only?.url ?? `${around.url}/#/alarms`,
    entries,
    events: worstFirst(events).map((event) => ({ ...event, url: linkTo(event, around) })),
    dropped,
    sentMs: nowMs,
  };
}

export function testMessage(id: string, channel: string, { url }: MessageSurroundings, nowMs: number): Message {
  return {
    id,
    type: "test",
    title: "Test message",
    remarks: [`Raceway can reach you through its channel ${channel}. This is not an alarm.`],
    url: `${url}/#/alarms`,
    entries: [],
    events: [],
    dropped: 0,
    sentMs: nowMs,
  };
}

/** With only its worst entries, and a remark that counts the others. */
export function shortened(message: Message, count: number): Message {
  const { entries, remarks } = message;
  if (entries.length <= count) return message;
  const remark = `The worst ${count} are below. The other ${entries.length - count} are on the Alarms page.`;
  return { ...message, entries: entries.slice(0, count), remarks: [...remarks, remark] };
}
