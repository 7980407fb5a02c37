import { type Entry, excerpt, type Group, signalLines } from "@raceway/telemetry";
import { type ChannelListing, type ListedChannel, listChannels } from "@raceway/telemetry/recordings";
import { aligned, wrapped } from "../text/layout.ts";
import { progressBar } from "../text/progress.ts";
import { ADVICE, guessedSignals, signalsText, terminalSafeJson } from "./listing-text.ts";

const MOST_NAME = 300;
/** Grafana names a series by its labels, as in `reading {device="Position sensor", field="speed"}`. */
const NAMING_LABEL = /[{ ](?:signal(?:_?name)?|_?field|name)="([^"]+)"/i;
const MTCONNECT_ITEM = /^([XYZ]\d?)(abs|act|pos|load)$/;

/** What `raceway browse FILE` prints. */
export async function browseFile(path: string, asJson: boolean): Promise<string> {
  const bar = progressBar(`Reading ${path}`);
  const listing = await listChannels(path, bar).finally(bar.done);
  if (asJson) {
    const withGuesses = (table: ChannelListing): object => ({
      ...table,
      guessedSignals: guessedSignals(groupOf(table)),
    });
    const { sheets } = listing;
    const whole = sheets ? { ...listing, sheets: sheets.map(withGuesses) } : withGuesses(listing);
    return terminalSafeJson(JSON.stringify(whole, null, 2));
  }
  return [
    ...(listing.sheets ?? [listing]).map((table) => tableText(path, table)),
    ...listing.warnings.map(({ message }) => wrapped("Note: ", excerpt(message, 2000))),
  ].join("\n\n");
}

function entryOf({ name, unit, most }: ListedChannel, { format, sheet }: ChannelListing): Entry {
  const entry = { from: name, unit, value: most ?? null };
  const [, axis, item] = (format.startsWith("MTConnect") && MTCONNECT_ITEM.exec(name)) || [];
  // The standard fixes their units, and a load has no sign.
  if (item === "load") return { ...entry, label: `${axis} torque`, unit: "%", keys: { from: name, signed: false } };
  if (item) return { ...entry, label: `${axis} position`, unit: "mm" };
  const label = NAMING_LABEL.exec(name)?.[1] ?? name.slice(sheet === undefined ? 0 : sheet.length + 1);
  return { ...entry, label: label.slice(0, MOST_NAME) };
}

function groupOf(listing: ChannelListing): Group {
  const { channels, timeColumn } = listing;
  const entries = channels
    .filter(({ samples }) => samples > 0)
    // Of two that could be the same signal, the one that moves is the better guess.
    .sort((a, b) => Number(a.least === a.most) - Number(b.least === b.most))
    .map((channel) => entryOf(channel, listing));
  return { title: "", axisKeys: {}, entries, ...(timeColumn && { time: { from: timeColumn } }) };
}

function tableText(path: string, listing: ChannelListing): string {
  const { format, sheet, channels, timeColumn } = listing;
  const rows = channels.map((channel) => [
    excerpt(channel.name, MOST_NAME),
    excerpt(channel.unit ?? "", 30),
    channel.samples.toLocaleString("en-US"),
    channel.periodUs === undefined ? "" : duration(channel.periodUs),
    range(channel),
  ]);
  const group = groupOf(listing);
  const period =
    timeColumn === null ? ["    # samplePeriod: 10 ms  # needed: state the time from one row to the next"] : [];
  return [
    `${excerpt(path, 1000)}${sheet === undefined ? "" : `, sheet "${excerpt(sheet)}"`}: ${excerpt(format, 200)}`,
    `Time: ${timeBase(listing)}`,
    "",
    ...aligned([["Channel", "Unit", "Samples", "Period", "Range"], ...rows], "llrrl").map((line) => `  ${line}`),
    ...(signalLines(group).length > 0 ? signalsText(group, period) : ["", wrapped("", ADVICE)]),
  ].join("\n");
}

function timeBase({ channels, dated, timeColumn }: ChannelListing): string {
  if (timeColumn === null) return "no column found. Set samplePeriod on the axis, or name one in signals.time.from.";
  const column = timeColumn === undefined ? "" : `, in column "${excerpt(timeColumn, MOST_NAME)}"`;
  const firstUs = channels.reduce((first, channel) => Math.min(first, channel.firstUs ?? first), Infinity);
  const lastUs = channels.reduce((last, channel) => Math.max(last, channel.lastUs ?? last), -Infinity);
  if (firstUs > lastUs) return `not known${column}`;
  const length = duration(lastUs - firstUs);
  if (!dated) return `relative${column}, ${length} long`;
  const date = (us: number): string => new Date(us / 1000).toJSON()?.replace("T", " ").slice(0, 19) ?? "no date";
  return `dated${column}, ${date(firstUs)} to ${date(lastUs)} (${length}); UTC unless signals.time.timeZone says otherwise`;
}

function duration(us: number): string {
  const units = [
    [172_800e6, 86_400e6, "days"],
    [7200e6, 3600e6, "h"],
    [120e6, 60e6, "min"],
    [1e6, 1e6, "s"],
    [1e3, 1e3, "ms"],
  ] as const;
  const [, size, name] = units.find(([from]) => us >= from) ?? [0, 1, "µs"];
  return `${Number((us / size).toPrecision(4))} ${name}`;
}

function range({ least, most, samples }: ListedChannel): string {
  if (least === undefined || most === undefined) return samples > 0 ? "" : "no numbers";
  const short = (value: number): string => String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
  return least === most ? `always ${short(least)}` : `${short(least)} to ${short(most)}`;
}
