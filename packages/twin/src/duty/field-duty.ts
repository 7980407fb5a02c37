// The field duty as phases that give the same life, for the next machine's sizing.
import type { FieldDuty } from "@raceway/api";
import type { DesignSpec, PhaseLoads } from "@raceway/config";
import { designLifeHours } from "@raceway/sizing";
import { POSITION_BIN } from "../components/load-meter.ts";
import type { Terms } from "../components/load-terms.ts";
import { PART_NAMES } from "../components/names.ts";
import { duration, rounded } from "../figures.ts";
import { sumOf } from "../ledger/tally.ts";
import { sum } from "./bins.ts";
import { type Field, type FieldPart, hoursPerDayOf, lifeHoursOf } from "./field.ts";
import { loadStepsOf } from "./load-steps.ts";
import { sideBySide } from "./side-by-side.ts";
import { targetLifeHours } from "./what-if.ts";

const SAME_LIFE = 0.01;
const SPLINE_TERMS = ["radialForce", "moment", "torque"] as const;

interface Phase extends PhaseLoads {
  share: number;
  speed: number;
}

const COLUMNS: [key: keyof Phase, unit: string, scale: number][] = [
  ["share", "%", 100],
  ["speed", "mm/s", 1000],
  ["force", "N", 1],
  ["radialForce", "N", 1],
  ["moment", "N m", 1],
  ["torque", "N m", 1],
];

export function fieldDutyOf(field: Field): FieldDuty | null {
  const { nut } = field;
  if (sumOf(nut.tally, "rated") === 0 || sumOf(nut.tally, "observed") === 0) return null;
  const phases = phasesOf(field);
  const columns = COLUMNS.filter(([key]) => phases.some((phase) => phase[key] !== undefined));
  const flowOf = (phase: Phase): string =>
    columns
      .flatMap(([key, unit, scale]) =>
        phase[key] === undefined ? [] : [`${key}: ${digits(phase[key] * scale)} ${unit}`],
      )
      .join(", ");
  const rowOf = (phase: Phase): string[] =>
    columns.map(([key, , scale]) => (phase[key] === undefined ? "" : digits(phase[key] * scale)));
  const notes = ["A phase of 0 % is a peak: it counts for limits, and not for wear.", ...unmatchedParts(field, phases)];
  const yaml = [
    `# The field duty of ${field.axis.id}, from ${duration(sumOf(nut.tally, "observed"))} of observation.`,
    ...notes.map((note) => `# ${note}`),
    "design:",
    ...statedKeys(field).map((line) => `  ${line}`),
    "  duty:",
    ...phases.map((phase) => `    - { ${flowOf(phase)} }`),
  ];
  const csv = [columns.map(([key, unit]) => `${key} [${unit}]`), ...phases.map(rowOf)];
  return {
    designYaml: `${yaml.join("\n")}\n`,
    phasesCsv: csv.map((row) => `${row.join(",")}\r\n`).join(""),
    phaseCount: phases.length,
    notes,
  };
}

function digits(value: number): string {
  return String(Number(value.toPrecision(5)));
}

function phasesOf(field: Field): Phase[] {
  const { axis, nut, usage } = field;
  const observed = sumOf(nut.tally, "observed");
  const steps = loadStepsOf(field);
  const heaviest = steps.reduce((most, step) => (Math.abs(step.load) > Math.abs(most.load) ? step : most));
  const spline = field.parts.find(({ component, tally }) => component.name === "spline" && sumOf(tally, "rated") > 0);
  const force = (load: number): PhaseLoads => (axis.screw ? { force: load } : {});

  const moving = steps.map(({ load, travel, seconds }) => ({
    share: seconds / observed,
    speed: travel / seconds,
    ...force(load),
    // Beside a screw, the spline gets its mean load throughout: what came together was not stored.
    ...(spline && splineLoads(spline, meanTerms(spline), axis.screw ? 1 : load)),
  }));
  const none = spline && splineLoads(spline, [0, 0, 0], 0);
  const standstill = 1 - sum(moving, ({ share }) => share);
  const peakSpeed = Math.max(usage.tally.maxima.speed ?? 0, ...moving.map(({ speed }) => speed));
  const peakLoad = (heaviest.load < 0 ? -1 : 1) * nut.tally.maxima.load!;
  const atPeak = { share: 0, speed: heaviest.travel / heaviest.seconds };
  return [
    ...(spline ? withSplineLife(moving, spline, field) : moving),
    ...(standstill > 1e-9 ? [{ share: standstill, speed: 0 }] : []),
    ...(axis.screw ? [{ ...atPeak, force: peakLoad, ...none }] : []),
    ...(spline ? splinePeaks(spline).map((loads) => ({ ...atPeak, ...force(0), ...loads })) : []),
    { share: 0, speed: peakSpeed, ...force(0), ...none },
  ];
}

/** The cubic means of the radial force, the moment and the torque. */
function meanTerms({ tally }: FieldPart): Terms {
  const meanOf = (term: number): number => Math.cbrt(sumOf(tally, `terms${term}`) / sumOf(tally, "rated"));
  return [meanOf(0), meanOf(1), meanOf(2)];
}

/** In the proportions of `terms`, and together equal to `load` on one nut. */
function splineLoads({ component }: FieldPart, terms: Terms, load: number): PhaseLoads {
  const equivalent = sum(terms.entries(), ([at, term]) => term * component.termFactors![at]!);
  return Object.fromEntries(
    SPLINE_TERMS.map((name, at) => [name, equivalent > 0 ? (terms[at]! * load) / equivalent : 0]),
  );
}

/** The peak load, and each of its terms' own peaks, which need not have come together. */
function splinePeaks(spline: FieldPart): PhaseLoads[] {
  const { load = 0, term0 = 0, term1 = 0, term2 = 0 } = spline.tally.maxima;
  const terms: Terms = [term0, term1, term2];
  const alone = SPLINE_TERMS.flatMap((name, at) =>
    terms[at] ? [{ radialForce: 0, moment: 0, torque: 0, [name]: terms[at] }] : [],
  );
  return [splineLoads(spline, terms, load), ...(alone.length > 1 ? alone : [])];
}

/** One factor on the spline's loads stands for what phases cannot say: heat, and a load factor that goes by speed. */
function withSplineLife(phases: Phase[], spline: FieldPart, field: Field): Phase[] {
  const sized = livesAt(phases, field).spline;
  const factor = sized ? Math.cbrt(sized / lifeHoursOf(spline.component, spline.tally, field.axis)!) : 1;
  return phases.map((phase) => ({
    ...phase,
    ...Object.fromEntries(SPLINE_TERMS.map((name) => [name, phase[name]! * factor])),
  }));
}

function livesAt(phases: Phase[], { axis }: Field): ReturnType<typeof designLifeHours> {
  const design: DesignSpec = {
    duty: phases.map((phase) => ({ ...phase, rotation: 0, lateralAcceleration: 0 })),
    strokeStart: 0,
    environment: "general",
    ambient: 20,
    stiffness: {},
    motor: { powerSafety: 1 },
    deflection: {},
  };
  return designLifeHours({ ...axis, design });
}

function unmatchedParts(field: Field, phases: Phase[]): string[] {
  const sized = livesAt(phases, field);
  return field.parts.flatMap(({ component: { name }, lifeHours = Infinity }) => {
    if (lifeHours === Infinity || Math.abs((sized[name] ?? Infinity) / lifeHours - 1) <= SAME_LIFE) return [];
    const turns = name === "splineBearing" || field.axis.screwSpline;
    const why = turns ? "they leave out the shaft's rotation" : "it was not counted over the same time as the nut";
    return [`The phases do not give the ${PART_NAMES[name]} its field life of ${rounded(lifeHours)} h: ${why}.`];
  });
}

/** Where short strokes cover a longer range, the longest is put at the end at which the shaft's free length is greatest. */
function strokeStartOf({ axis, nut }: Field): number {
  const places = [...(nut.histograms.loadByPosition?.keys() ?? [])];
  const [lowest, highest] = [POSITION_BIN * Math.min(...places), POSITION_BIN * Math.max(...places)];
  const isHeldAtTheTop = (axis.screw?.thrustBearingAt ?? -Infinity) > (lowest + highest) / 2;
  const latest = highest - (nut.tally.maxima.stroke ?? Infinity);
  return isHeldAtTheTop || !(latest > lowest) ? lowest : latest + POSITION_BIN;
}

/** A value outside what its key takes is left out. */
function statedKeys(field: Field): string[] {
  const { axis, nut, origins } = field;
  const rows = sideBySide(field, undefined);
  const measured = (name: string): number | null | undefined => rows.find(({ quantity }) => quantity === name)?.field;
  const keys: [key: string, value: number | null | undefined, unit: string, least: number, most: number][] = [
    ["life", axis.design?.life && targetLifeHours(field, nut.component.name), " h", 1, 1_750_000],
    ["hoursPerDay", hoursPerDayOf(origins), "", 0.01, 24],
    ["stroke", measured("stroke"), " mm", 0.1, 30_000],
    ["strokeStart", 1000 * strokeStartOf(field), " mm", -30_000, 30_000],
    ["acceleration", measured("peakAcceleration"), " m/s2", 0.001, 500],
    ["cyclesPerMinute", measured("cyclesPerMinute"), "", 0.0001, 10_000],
  ];
  return keys.flatMap(([key, value, unit, least, most]) =>
    typeof value === "number" && value >= least && value <= most ? [`${key}: ${digits(value)}${unit}`] : [],
  );
}
