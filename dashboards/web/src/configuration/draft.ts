import type { AxisForm, WrittenKeys, WrittenValue } from "@raceway/api";

export type AxisKind = "screw" | "spline" | "screwSpline" | "both";
export type PartKey = "screw" | "spline" | "screwSpline" | "support";
export type SourceType = AxisForm["sources"][number]["type"];

export const PARTS: Record<AxisKind, PartKey[]> = {
  screw: ["screw"],
  spline: ["spline"],
  screwSpline: ["screwSpline"],
  both: ["screw", "spline"],
};

const FOREIGN: Record<AxisKind, string[]> = {
  screw: ["spline", "splineBearing", "screwSpline"],
  spline: ["screw", "support", "screwBearing", "screwSpline", "drive"],
  screwSpline: ["screw", "spline", "support"],
  both: ["screwSpline"],
};

const MQTT_KEYS = ["topic", "format", "where", "metadataTopic"];

export function blockOf(value: WrittenValue | undefined): WrittenKeys {
  return typeof value === "object" && !Array.isArray(value) ? value : {};
}

/** `path` is like `screw.span`. */
export function valueAt(axis: WrittenKeys, path: string): WrittenValue | undefined {
  return path.split(".").reduce<WrittenValue | undefined>((value, key) => blockOf(value)[key], axis);
}

export function textAt(axis: WrittenKeys, path: string): string {
  const value = valueAt(axis, path);
  return typeof value === "string" ? value : "";
}

/** A part that nothing has been typed for is sent as an empty block. */
export function isBlank(value: WrittenValue | undefined): boolean {
  return value === undefined || (typeof value === "object" && Object.keys(value).length === 0);
}

/** Nothing removes a key, and the blocks that this empties. A signal without keys still says that it is read. */
export function withValues(axis: WrittenKeys, values: Record<string, WrittenValue | undefined>): WrittenKeys {
  function put(
    block: WrittenKeys,
    [key = "", ...rest]: string[],
    value: WrittenValue | undefined,
    parent = "",
  ): WrittenKeys {
    const { [key]: old, ...others } = block;
    if (value === undefined && old === undefined) return block;
    const next = rest.length > 0 ? put(blockOf(old), rest, value, key) : value;
    const isEmptied = rest.length > 0 && parent !== "signals" && Object.keys(blockOf(next)).length === 0;
    return next === undefined || isEmptied ? others : { ...block, [key]: next };
  }
  return Object.entries(values).reduce(
    (block, [path, value]) => put(block, path.split("."), value === "" ? undefined : value),
    axis,
  );
}

export function cleared(paths: string[]): Record<string, undefined> {
  return Object.fromEntries(paths.map((path) => [path, undefined]));
}

export function kindOf({ screw, spline, screwSpline }: WrittenKeys): AxisKind {
  if (screwSpline) return "screwSpline";
  if (spline) return screw ? "both" : "spline";
  return "screw";
}

/** What is sent. The draft itself keeps another kind's parts, so that looking at one loses nothing. */
export function asKind(axis: WrittenKeys, kind: AxisKind, original: WrittenKeys | null): WrittenKeys {
  const own = original && kindOf(original) === kind ? Object.keys(original) : [];
  const kept = withValues(axis, cleared(FOREIGN[kind].filter((key) => !own.includes(key))));
  return { ...Object.fromEntries(PARTS[kind].map((part) => [part, {}])), ...kept };
}

/** The keys that a source of this type would refuse. */
export function foreignTo(type: SourceType, axis: WrittenKeys): string[] {
  const ofSignals = Object.keys(blockOf(axis.signals)).flatMap((name) => [
    `signals.${name}.topic`,
    `signals.${name}.where`,
  ]);
  return [
    ...(type === "mqtt" ? [] : [...MQTT_KEYS, ...ofSignals, "signals.time"]),
    ...(type === "sparkplug" ? [] : ["device"]),
  ];
}

/** `mill-1-x-axis` */
export function idFrom(axis: WrittenKeys): string {
  return `${textAt(axis, "machine")} ${textAt(axis, "name")}`
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-")
    .slice(0, 64)
    .replace(/^-|-$/g, "");
}
