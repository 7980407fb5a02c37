import type {
  AxisReport,
  ComponentName,
  ComponentReport,
  DamageMap,
  DutyReport,
  LubricationReport,
  RemainingLife,
} from "@raceway/api";
import { counted, duration, newtons, PART_NAMES, percent, rounded } from "@raceway/twin";
import { wrapped } from "../text/layout.ts";
import { dutyText } from "./duty-text.ts";

const UNKNOWN = "unknown";
const BARS = "▁▂▃▄▅▆▇█";
const HOURS_IN_A_CENTURY = 876_600;

type Line = [label: string, text: string];

/** The report for a person to read. */
export function reportText(report: AxisReport, duty: DutyReport): string {
  const title = [report.name === report.axis ? report.axis : `${report.name} (${report.axis})`, report.machine];
  const governing = Object.keys(report.components).length > 1 ? report.governedBy : null;
  const sections = [
    title.filter(Boolean).join(", "),
    section("Recording", recordingLines(report)),
    ...Object.entries(report.components).map(([name, component]) =>
      section(
        `${capitalised(PART_NAMES[name as ComponentName])}${component.model ? ` ${component.model}` : ""}${name === governing ? ": this part governs the axis" : ""}`,
        componentLines(component, report),
      ),
    ),
    dutyText(duty),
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
    ...checkLines(report),
  ];
}

/** Those that apply to this axis. */
function* checkLines({ speed, shaft, thermalGrowth, friction, design }: AxisReport): Iterable<Line> {
  for (const { kind, component, permissibleRpm, peakRpm } of speed.limits.length > 1 ? speed.limits : []) {
    const used = peakRpm === null ? "its speed is not sent" : `${percent(peakRpm / permissibleRpm)} reached`;
    yield ["Speed limit", `${rounded(permissibleRpm, 4)} rpm, ${kind} of the ${PART_NAMES[component]}; ${used}`];
  }
  if (shaft) {
    const shares = Object.entries(shaft).map(([name, share]) => `${name} ${known(share, percent)}`);
    yield ["Spline shaft", `${shares.join(", ")} of what is permissible`];
  }
  if (thermalGrowth.peakMm !== null)
    yield ["Thermal growth", `${rounded(thermalGrowth.peakMm, 2)} mm at most, from 20 °C`];
  if (friction)
    yield ["Friction", friction.ratio === null ? "not enough data" : `${percent(friction.ratio)} of its baseline`];
  if (design.lifeRatio !== null)
    yield ["Against design", `${rounded(design.lifeRatio, 2)} times the life at the design duty`];
}

function componentLines(component: ComponentReport, report: AxisReport): Line[] {
  const { remaining, lubrication, ratedLifeKm, ratedLifeHours } = component;
  const { staticRatingN, staticLoadLimitN } = component.ratings;
  const basis = staticRatingN === null && staticLoadLimitN !== null ? ", against its permissible load" : "";
  const lives = [ratedLifeKm && distance(ratedLifeKm), ratedLifeHours && `${hours(ratedLifeHours)} of this duty`];
  const life = lives.filter(Boolean).join(", or ");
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
    ["Static safety", known(component.staticSafety, (safety) => `${rounded(safety)}${basis}`)],
    ["Rated life", life ? `${life}, at ${percent(report.reliability)} reliability` : UNKNOWN],
    [
      "Consumed",
      known(component.consumedLife, (share) =>
        share < 1e-4 && share > 0 ? `${share.toExponential(2)} of it` : percent(share),
      ),
    ],
    ["Remaining at 90 %", remainingText(remaining.reliability90)],
    ["Remaining at 99 %", remainingText(remaining.reliability99)],
  ];
  if (component.priorUse) {
    const { consumedLife, basis: estimate } = component.priorUse;
    lines.push(["Of that, prior use", `${known(consumedLife, percent)} (${estimate})`]);
  }
  if (remaining.reason) lines.push(["Date", `not enough data. ${remaining.reason}`]);
  if (component.liftOffShare !== null)
    lines.push(["Preload", `lifted off for ${percent(component.liftOffShare)} of the running`]);
  if (component.damageMap) lines.push(["Damage by position", damageText(component.damageMap)]);
  if (lubrication) lines.push(["Lubrication", lubricationText(lubrication)]);
  return lines;
}

function remainingText({ km, hours: left, days, date }: RemainingLife): string {
  if (left === null) return "not enough data";
  if (left === 0) return "none";
  const calendar = days === null ? "" : `, or ${rounded(days, 2)} days at the recorded rate`;
  return `${km === null ? "" : `${distance(km)}, or `}${hours(left)}${calendar}${date ? ` (${date.slice(0, 10)})` : ""}`;
}

function damageText({ fromMm, stepMm, shares }: DamageMap): string {
  const worst = Math.max(...shares);
  const bars = shares.map((share) => BARS[Math.round((share / worst) * (BARS.length - 1))]).join("");
  const worstMm = fromMm + stepMm * shares.indexOf(worst);
  return `${fromMm} mm ${bars} ${fromMm + stepMm * shares.length} mm; ${percent(worst)} at ${worstMm} to ${worstMm + stepMm} mm`;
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
