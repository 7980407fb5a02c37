// The figures behind a duty report's charts.
import type { LoadSpeedMap, PartDuty, StrokeLengths } from "@raceway/api";
import { designProfile } from "@raceway/sizing";
import type { Strokes } from "../components/component.ts";
import { PART_NAMES } from "../components/names.ts";
import { counted, millimetres, newtons, percent, rounded } from "../figures.ts";
import { Histogram } from "../ledger/histogram.ts";
import { sumOf } from "../ledger/tally.ts";
import { screwAnglePerMetre } from "../motion/rotations.ts";
import { damageMapOf } from "../report/damage-map.ts";
import { meanLoadOf } from "../report/life.ts";
import { capitalised } from "./basis.ts";
import { loadSpeedCells, strokeEdges, sum } from "./bins.ts";
import { type Field, type FieldPart, lifeFigures, type NutName, shown } from "./field.ts";
import { type BinShare, bandsOf, binSharesOf } from "./load-bands.ts";

const SPEED_LIMITS = { "critical-speed": "Critical speed", "nut-speed": "Nut speed", "bearing-speed": "Bearing speed" };
/** The wear is concentrated if its share is this many times that of the running. */
const CONCENTRATED = 1.25;
/** Of the travel. The rest is in strokes that a gap, or the end of the data, cut off. */
const MOSTLY_COMPLETED = 0.9;

export function partDutyOf(part: FieldPart, field: Field): PartDuty {
  const { component, tally, histograms } = part;
  const { strokes } = component;
  const running = strokes ? "travel" : "revolutions";
  const bins = binSharesOf(histograms.load ?? new Histogram(), component);
  return {
    component: component.name,
    label: capitalised(PART_NAMES[component.name]),
    model: component.model ?? null,
    running,
    meanLoadN: meanLoadOf(tally),
    peakLoadN: shown(tally.maxima.load),
    staticSafety: part.isRated ? component.staticSafety(tally) : null,
    ...lifeFigures(part.lifeHours, part, field),
    designLifeHours: shown(designProfile(field.axis)?.lives[component.name]),
    spectrum: bandsOf(bins),
    concentration: concentrationOf(bins, running),
    loadSpeed: strokes ? loadSpeedMapOf(part, strokes, field) : null,
    damageAlongStroke: strokes ? alongStroke(strokes, histograms.loadByPosition ?? new Histogram()) : null,
  };
}

/** The fewest of the heaviest loads that cause half of the wear. */
function concentrationOf(bins: BinShare[], running: string): PartDuty["concentration"] {
  const from = (least: number): BinShare[] => bins.filter(({ bin }) => Math.abs(bin) >= least);
  const heaviest = bins
    .map(({ bin }) => Math.abs(bin))
    .sort((a, b) => b - a)
    .map(from)
    .find((some) => sum(some, (bin) => bin.damageShare) >= 0.5);
  if (!heaviest) return null;
  const travelShare = sum(heaviest, (bin) => bin.travelShare);
  const damageShare = sum(heaviest, (bin) => bin.damageShare);
  const aboveN = Math.min(...heaviest.map(({ load }) => Math.abs(load)));
  const sentence =
    damageShare >= CONCENTRATED * travelShare
      ? `${nearestPercent(travelShare)} of the ${running} ${running === "travel" ? "causes" : "cause"} ${nearestPercent(damageShare)} of the wear, at loads from about ${newtons(aboveN)}.`
      : `The wear is spread about evenly over the ${running}: no small share of it stands out.`;
  return { travelShare, damageShare, aboveN, sentence };
}

function nearestPercent(share: number): string {
  return `${rounded(100 * share, 2)} %`;
}

function loadSpeedMapOf(part: FieldPart, strokes: Strokes, { axis, parts }: Field): LoadSpeedMap | null {
  const cells = loadSpeedCells(part).map((cell) => ({
    ...cell,
    damage: strokes.wearingLoad(cell.meanLoad) ** 3 * cell.travel,
  }));
  if (cells.length === 0) return null;
  const [travel, damage] = [sum(cells, (cell) => cell.travel), sum(cells, (cell) => cell.damage)];
  const name = part.component.name as NutName;
  const profile = designProfile(axis);
  const design = profile?.nuts[name];
  const { staticLoadLimitN, bucklingLoadN } = part.component.ratings();
  const support = name === "screw" ? parts.find(({ component }) => component.name === "support") : undefined;
  const loadLimits: [string, number | null | undefined][] = [
    ["Static load", staticLoadLimitN],
    ["Buckling", bucklingLoadN],
    ["Support bearing", support?.component.ratings().staticLoadLimitN],
  ];
  // Only the screw's rotation follows from the travel speed.
  const speedLimits = parts
    .flatMap(({ component }) => component.speedLimits())
    .filter(({ rotation }) => rotation === "screw")
    .map(({ kind, permissible }) => ({
      label: SPEED_LIMITS[kind],
      speedMmPerS: (1000 * permissible(0, Number.NaN)) / screwAnglePerMetre(axis),
      isDesign: false,
    }));
  return {
    cells: cells.map((cell) => ({
      fromN: cell.load.from,
      toN: cell.load.to,
      fromMmPerS: 1000 * cell.speed.from,
      toMmPerS: 1000 * cell.speed.to,
      travelShare: cell.travel / travel,
      damageShare: damage > 0 ? cell.damage / damage : 0,
    })),
    loadLimits: [
      ...loadLimits.flatMap(([label, loadN]) => (loadN ? [{ label, loadN, isDesign: false }] : [])),
      ...(design?.peakLoad ? [{ label: "Design peak", loadN: design.peakLoad, isDesign: true }] : []),
    ],
    speedLimits: [
      ...speedLimits,
      ...(profile?.peakSpeed ? [{ label: "Design peak", speedMmPerS: 1000 * profile.peakSpeed, isDesign: true }] : []),
    ],
    designPoints: (design?.points ?? []).map(({ load, speed }) => ({ loadN: load, speedMmPerS: 1000 * speed })),
  };
}

function alongStroke(strokes: Strokes, byPosition: Histogram): PartDuty["damageAlongStroke"] {
  const map = damageMapOf(strokes, byPosition);
  if (!map) return null;
  const { fromMm, stepMm, shares } = map;
  const width = Math.max(1, Math.round(shares.length / 5));
  const stretches = shares.map((_, at) => sum(shares.slice(at, at + width), (share) => share));
  const most = Math.max(...stretches);
  const start = Math.min(stretches.indexOf(most), shares.length - width);
  const [from, to] = [start, start + width].map((step) => rounded(fromMm + step * stepMm, 5));
  const sentence =
    most >= (CONCENTRATED * width) / shares.length
      ? `${nearestPercent(most)} of the wear falls between ${from} and ${to} mm, which is ${nearestPercent(width / shares.length)} of the length in use.`
      : `The wear is spread about evenly over the ${rounded(shares.length * stepMm)} mm in use.`;
  return { ...map, sentence };
}

export function strokeLengthsOf({ axis, nut, usage }: Field): StrokeLengths {
  const strokes = usage.histograms.stroke ?? new Histogram();
  const shortest = nut.component.strokes?.shortest;
  const marks = { shortBelowMm: shown(shortest, 1000), designMm: shown(axis.design?.stroke, 1000) };
  const bins = [...strokes].filter(([, [count]]) => count > 0).sort(([a], [b]) => a - b);
  if (bins.length === 0) return { ...marks, bands: [], sentence: "No stroke has ended in a reversal." };

  const [count, completed] = [sum(bins, ([, sums]) => sums[0]), sum(bins, ([, sums]) => sums[1])];
  const travel = Math.max(completed, sumOf(usage.tally, "travel"));
  const first = bins[0]![0];
  const bands = Array.from({ length: bins.at(-1)![0] - first + 1 }, (_, at) => {
    const [inBin = 0, length = 0] = strokes.get(first + at) ?? [];
    const { from, to } = strokeEdges(first + at);
    return {
      fromMm: 1000 * from,
      toMm: 1000 * to,
      count: inBin,
      countShare: inBin / count,
      travelShare: length / travel,
    };
  });
  const [, [usualCount, usualTravel]] = bins.reduce((most, bin) => (bin[1][1] > most[1][1] ? bin : most));
  const short = sum(bins, ([, [inBin, length]]) => (length / inBin < (shortest ?? 0) ? inBin : 0));
  const isTelling = completed >= travel / 2;
  const sentence = [
    completed < MOSTLY_COMPLETED * travel &&
      `Only ${counted(count, "stroke")} ended in a reversal, with ${nearestPercent(completed / travel)} of the travel. The rest was cut off by a gap or by the end of the data, and is not in the chart.`,
    isTelling &&
      `Strokes of about ${millimetres(usualTravel / usualCount)} make up ${nearestPercent(usualTravel / travel)} of the travel.`,
    isTelling &&
      short > 0 &&
      `${percent(short / count)} of the completed strokes are under ${millimetres(shortest!)}, too short to take the balls all the way round.`,
  ];
  return { ...marks, bands, sentence: sentence.filter(Boolean).join(" ") };
}
