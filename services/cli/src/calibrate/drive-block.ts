import type { BaselineSpec, DriveSpec } from "@raceway/config";

/** Enough for what was measured. What the user gave is written back in full. */
const FITTED_DIGITS = 4;
const GIVEN_DIGITS = 10;

type Entries = Record<string, string | undefined>;

function written(value: number | undefined, unit = "", perSi = 1, digits = GIVEN_DIGITS): string | undefined {
  return value === undefined ? undefined : `${Number((value * perSi).toPrecision(digits))} ${unit}`.trimEnd();
}

function lines(entries: Entries, indent: number): string[] {
  return Object.entries(entries).flatMap(([key, text]) => (text ? [`${" ".repeat(indent)}${key}: ${text}`] : []));
}

/** The whole `drive:` block, indented as it is under `axes:`. The ratio and efficiencies are in it, since the fit holds only with them. */
export function driveBlock(drive: DriveSpec): string {
  const entries: Record<Exclude<keyof DriveSpec, "baseline">, string | undefined> = {
    ratio: written(drive.ratio),
    inertia: written(drive.inertia, "kg cm2", 1e4, FITTED_DIGITS),
    frictionTorque: written(drive.frictionTorque, "N m", 1, FITTED_DIGITS),
    viscousFriction: written(drive.viscousFriction, "N m s/rad", 1, FITTED_DIGITS),
    efficiency: written(drive.efficiency),
    backEfficiency: written(drive.backEfficiency),
    torqueConstant: written(drive.torqueConstant, "Nm/A"),
    ratedTorque: written(drive.ratedTorque, "N m"),
  };
  const baseline = drive.baseline ? ["      baseline:", ...lines(baselineEntries(drive.baseline), 8)] : [];
  return `${["    drive:", ...lines(entries, 6), ...baseline].join("\n")}\n`;
}

function baselineEntries(baseline: BaselineSpec): Record<keyof BaselineSpec, string | undefined> {
  const shares = (values: number[]): string => `[${values.map((share) => share.toFixed(2)).join(", ")}]`;
  return {
    temperature: written(baseline.temperature, "°C", 1, 3),
    from: written(baseline.from, "mm", 1000),
    to: written(baseline.to, "mm", 1000),
    forward: shares(baseline.forward),
    backward: shares(baseline.backward),
    offset: written(baseline.offset, "N m", 1, 2),
    ripple: written(baseline.ripple, "N m", 1, 2),
    topSpeed: written(baseline.topSpeed, "mm/s", 1000, FITTED_DIGITS),
    freeSpeed: `${written(baseline.freeSpeed, "mm/s", 1000, FITTED_DIGITS)}   # set it above the fastest feed: slower moves are not judged`,
    warning: written(baseline.warning, "%", 100),
    alarm: written(baseline.alarm, "%", 100),
    drop: written(baseline.drop, "%", 100),
    riseDelay: written(baseline.riseDelay, "s"),
    dropDelay: written(baseline.dropDelay, "s"),
    unknownPayload: written(baseline.unknownPayload, "kg"),
  };
}
