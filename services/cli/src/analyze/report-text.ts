import type { AxisReport, ComponentReport, LubricationReport, RemainingLife } from "@raceway/api";
import { counted, duration, newtons, percent, rounded } from "@raceway/twin";

const UNKNOWN = "unknown";
const WIDTH = 110;
const HOURS_IN_A_CENTURY = 876_600;

type Line = [label: string, text: string];

/** The report for a person to read. */
export function reportText(report: AxisReport): string {
  const title = [report.name === report.axis ? report.axis : `${report.name} (${report.axis})`, report.machine];
  const sections = [
    title.filter(Boolean).join(", "),
    section("Recording", recordingLines(report)),
    ...Object.entries(report.components).map(([name, component]) =>
      section(`${capitalised(name)}${component.model ? ` ${component.model}` : ""}`, componentLines(component, report)),
    ),
    list(
      "Alarms",
      report.alarms.map(
        ({ severity, kind, message, advice }) => `${severity.toUpperCase()} ${kind}: ${message} ${advice}`,
      ),
    ),
    list(
      "Warnings and assumptions",
      report.warnings.map(({ message }) => message),
    ),
    "Rated life is statistical: at 100 % consumed, one part in ten has flaked (at 90 % reliability). It is no date of failure.",
  ];
  return `${sections.join("\n\n")}\n`;
}

function recordingLines(report: AxisReport): Line[] {
  const { samples, speed, samplePeriodMs } = report;
  const period = samplePeriodMs === null ? "" : `, every ${duration(samplePeriodMs / 1000)}`;
  const limit =
    speed.permissibleRpm === null
      ? "no limit known"
      : `${rounded(speed.permissibleRpm, 4)} rpm permissible (${speed.limitedBy})`;
  return [
    [
      "Samples",
      `${counted(samples.accepted, "sample")}${period}; ${counted(samples.duplicate, "repeat")}, ${rounded(samples.rejected, 15)} rejected`,
    ],
    [
      "Time",
      `${duration(report.observedSeconds)} observed, ${duration(report.movingSeconds)} moving, ${report.gapSeconds > 0 ? duration(report.gapSeconds) : "none"} in gaps`,
    ],
    ["Travel", distance(report.travelKm)],
    ["Peak speed", `${known(speed.peakRpm, (rpm) => `${rounded(rpm, 4)} rpm`)}; ${limit}`],
    ["Peak temperature", known(report.temperature.peakC, (celsius) => `${rounded(celsius)} °C`)],
    ["Load from", report.loadSource ?? UNKNOWN],
  ];
}

function componentLines(component: ComponentReport, report: AxisReport): Line[] {
  const { remaining, lubrication, ratedLifeKm, ratedLifeHours } = component;
  const life =
    ratedLifeKm === null || ratedLifeHours === null
      ? UNKNOWN
      : `${distance(ratedLifeKm)}, or ${hours(ratedLifeHours)} of this duty`;
  const lines: Line[] = [
    [
      "Mean load",
      known(
        component.meanLoadN,
        (load) =>
          `${newtons(load)} (cubic mean; ${percent(load / component.ratings.dynamicRatingN)} of the dynamic rating)`,
      ),
    ],
    ["Peak load", known(component.peakLoadN, newtons)],
    ["Static safety", known(component.staticSafety, rounded)],
    ["Rated life", `${life}, at ${percent(report.reliability)} reliability`],
    [
      "Consumed",
      known(component.consumedLife, (share) =>
        share < 1e-4 && share > 0 ? `${share.toExponential(2)} of it` : percent(share),
      ),
    ],
    ["Remaining at 90 %", remainingText(remaining.reliability90)],
    ["Remaining at 99 %", remainingText(remaining.reliability99)],
  ];
  if (remaining.reason) lines.push(["Date", `not enough data. ${remaining.reason}`]);
  if (lubrication) lines.push(["Lubrication", lubricationText(lubrication)]);
  return lines;
}

function remainingText({ km, hours: left, days, date }: RemainingLife): string {
  if (km === null || left === null) return "not enough data";
  if (km === 0) return "none";
  const calendar = days === null ? "" : `, or ${rounded(days, 2)} days at the recorded rate`;
  return `${distance(km)}, or ${hours(left)}${calendar}${date ? ` (${date.slice(0, 10)})` : ""}`;
}

function lubricationText(lubrication: LubricationReport): string {
  const { used, intervalKm, intervalMovingHours, intervalDays, refillGrams, refillCm3 } = lubrication;
  const intervals = [
    intervalKm && `${rounded(intervalKm)} km`,
    intervalMovingHours && `${rounded(intervalMovingHours)} moving hours`,
    intervalDays && `${rounded(intervalDays)} days`,
  ].filter(Boolean);
  const quantity = refillGrams ? `${rounded(refillGrams, 2)} g` : refillCm3 && `${rounded(refillCm3, 2)} cm³`;
  const refill = quantity ? `, with ${quantity}${lubrication.refillEstimated ? " (estimated)" : ""}` : "";
  const share = used !== null && used < 0.001 ? "under 0.1 %" : known(used, percent);
  return `${share} of the interval. Every ${intervals.join(" or ")}${refill}. ${lubrication.advice ?? ""}`;
}

function known(value: number | null, text: (value: number) => string): string {
  return value === null ? UNKNOWN : text(value);
}

function distance(km: number): string {
  return km < 1 ? `${rounded(km * 1000)} m` : `${rounded(km)} km`;
}

function hours(count: number): string {
  return count > HOURS_IN_A_CENTURY ? "over 100 years" : `${rounded(count)} h`;
}

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function section(title: string, lines: Line[]): string {
  return [title, ...lines.map(([label, text]) => wrapped(`  ${label.padEnd(19)}`, text))].join("\n");
}

function list(title: string, items: string[]): string {
  return [title, ...(items.length > 0 ? items.map((item) => wrapped("  - ", item)) : ["  none"])].join("\n");
}

function wrapped(lead: string, text: string): string {
  const lines = text.trim().match(new RegExp(`\\S.{0,${WIDTH - lead.length}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lead + lines.join(`\n${" ".repeat(lead.length)}`);
}
