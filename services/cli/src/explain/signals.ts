import {
  type AxisSpec,
  dataFiltersOf,
  metadataFiltersOf,
  SIGNAL_NAMES,
  type SignalName,
  signalConversion,
  signalUnit,
} from "@raceway/config";
import { amount, millimetres } from "../text/quantities.ts";
import { joined, type Line } from "./lines.ts";

const PRESET_NAMES = { cia402: "CiA 402", profidrive: "PROFIdrive" };

function whereText(where: Record<string, string> | undefined): string | undefined {
  const pairs = Object.entries(where ?? {}).map(([key, value]) => `${key} is ${value}`);
  return pairs.length > 0 ? `where ${pairs.join(" and ")}` : undefined;
}

/** Where an MQTT axis's messages come from. */
export function topicLines(axis: AxisSpec): Line[] {
  const broker = axis.source ? `source ${axis.source}` : "the embedded broker";
  const metadata = metadataFiltersOf(axis).join(", ");
  const own = SIGNAL_NAMES.flatMap((name) => {
    const { topic, where } = axis.signals?.[name] ?? {};
    return topic || where ? `${name} ${joined([topic && `from ${topic}`, whereText(where)])}` : [];
  });
  return [
    joined([
      `${dataFiltersOf(axis).join(", ")} on ${broker}`,
      whereText(axis.where),
      axis.format && `as ${axis.format}`,
      metadata && `with names from ${metadata}`,
    ]),
    ...own,
  ];
}

/** Whether its messages are unlikely to be one flat JSON object. */
export function readsGateway(axis: AxisSpec): boolean {
  const specs = Object.values(axis.signals ?? {});
  const isPlain = (axis.format ?? "json") === "json" && !axis.where && metadataFiltersOf(axis).length === 0;
  return (
    !isPlain ||
    /[+#]$/.test(axis.topic ?? "") ||
    specs.some(({ from, topic, where }) => topic || where || /[.[/]/.test(from))
  );
}

function rawLine(axis: AxisSpec, name: SignalName): Line {
  const { preset, bits, wrapsAt, clipsAt, scale = 1 } = axis.signals?.[name] ?? {};
  if (!preset && !bits && !wrapsAt && !clipsAt) return undefined;
  const { signal, factor } = signalConversion(axis, name);
  const unit = signalUnit({ ...axis, signals: undefined }, signal);
  const perUnit = signalConversion({ ...axis, signals: undefined }, signal).factor;
  const count = preset === "profidrive" ? (bits === 32 ? 2 ** 30 : 2 ** 14) : 1000;
  return `${name}: ${joined([
    preset && PRESET_NAMES[preset],
    bits && `a signed ${bits}-bit word`,
    (preset || scale !== 1) && `${count} is ${amount((count * factor) / perUnit, unit)}`,
    wrapsAt && `starts over after ${wrapsAt < 10 ? millimetres(wrapsAt) : amount(wrapsAt, "m")}`,
    clipsAt && `clipped from ${amount(clipsAt / perUnit, unit)}`,
  ])}`;
}

/** What holds of the signals on any kind of source. */
export function signalLines(axis: AxisSpec): Line[] {
  const pump = axis.signals?.lubricated;
  return [
    ...SIGNAL_NAMES.map((name) => rawLine(axis, name)),
    pump && `each rise of ${pump.from} records a lubrication of every part that has an interval`,
  ];
}
