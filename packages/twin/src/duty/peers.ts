// Duty and life across the axes of one type, from running totals alone.
import type { DutyComparison, PeerQuantity } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { counted, newtons, percent, rounded } from "../figures.ts";
import { median, quantile } from "../friction/order-statistics.ts";
import { sumOf } from "../ledger/tally.ts";
import { meanLoadOf } from "../report/life.ts";
import {
  type Counted,
  fittedParts,
  hoursPerDayOf,
  livesOf,
  meanSpeedOf,
  movingShareOf,
  nutNameOf,
  quotient,
  shown,
} from "./field.ts";
import { lifeRatioOf } from "./life-ratio.ts";

const LEAST_OBSERVED_HOURS = 1;
/** With fewer, two odd machines are the majority's equal. */
const FEWEST_FOR_OUTLIERS = 5;
/** Iglewicz and Hoaglin's modified z-score: 0.6745 · deviation ÷ the median deviation. */
const OUTLYING_DEVIATIONS = 3.5 / 0.6745;

/** Among machines that are all but equal, a difference must also be large enough to matter: `least` times, either way. */
const QUANTITIES: Record<PeerQuantity, { label: string; unit: string; least: number }> = {
  meanLoadN: { label: "Mean load", unit: "N", least: 1.2 },
  peakLoadN: { label: "Peak load", unit: "N", least: 1.5 },
  meanSpeedMmPerS: { label: "Mean speed while moving", unit: "mm/s", least: 1.5 },
  movingPercent: { label: "Share of time moving", unit: "%", least: 1.5 },
  kmPerDay: { label: "Travel a day", unit: "km", least: 1.5 },
  lifeHours: { label: "Life", unit: "h", least: 1.7 },
};

type Peer = DutyComparison["axes"][number];

export function typeOf(axis: AxisSpec): string {
  const { model, dynamicRating } = axis[nutNameOf(axis)]!;
  const lead = axis.screw ? `, lead ${rounded(1000 * axis.screw.lead)} mm` : "";
  return axis.type ?? `${axis.name}, ${model ?? `C ${newtons(dynamicRating)}${lead}`}`;
}

export function comparePeers(type: string, axes: Peer[]): DutyComparison {
  const compared = axes.filter((peer) => peer.compared);
  const columns = (Object.keys(QUANTITIES) as PeerQuantity[])
    .map((quantity) => ({ quantity, peers: compared.filter(({ values }) => values[quantity] !== null) }))
    .filter(({ peers }) => peers.length > 0);
  const spreads = columns.map(({ quantity, peers }) => {
    const { label, unit } = QUANTITIES[quantity];
    const all = peers.map(({ values }) => values[quantity]!);
    const at = (share: number): number => quantile(all, share);
    const figures = {
      lowest: at(0),
      lowerQuartile: at(0.25),
      median: at(0.5),
      upperQuartile: at(0.75),
      highest: at(1),
    };
    return { quantity, label, unit, count: peers.length, ...figures };
  });
  const outliers = columns.flatMap(({ quantity, peers }) => outliersOf(quantity, peers));
  return { type, sentence: summaryOf(axes.length, compared.length, spreads, outliers), axes, spreads, outliers };
}

export function peerOf(member: Counted): Peer {
  const { axis, ledger } = member;
  const parts = fittedParts(member);
  const { tally } = parts[0]!;
  const observedHours = sumOf(tally, "observed") / 3600;
  const hoursPerDay = hoursPerDayOf(ledger.fitted(nutNameOf(axis))!.totals);
  return {
    axis: axis.id,
    name: axis.name,
    machine: axis.machine ?? null,
    observedHours,
    compared: observedHours >= LEAST_OBSERVED_HOURS && sumOf(tally, "travel") > 0,
    values: {
      meanLoadN: meanLoadOf(tally),
      peakLoadN: shown(tally.maxima.load),
      meanSpeedMmPerS: shown(meanSpeedOf(tally), 1000),
      movingPercent: shown(movingShareOf(tally), 100),
      kmPerDay: hoursPerDay ? shown(quotient(sumOf(tally, "travel") / 1000, observedHours), hoursPerDay) : null,
      lifeHours: shown(Math.min(...parts.map(({ lifeHours }) => lifeHours ?? Infinity))),
    },
    lifeRatio: shown(lifeRatioOf(axis, livesOf(parts), hoursPerDay)?.inHours),
  };
}

/** On a logarithmic scale, since half is as far from the usual as double. */
function outliersOf(quantity: PeerQuantity, all: Peer[]): DutyComparison["outliers"] {
  const peers = all.filter(({ values }) => values[quantity]! > 0);
  if (peers.length < FEWEST_FOR_OUTLIERS) return [];
  const { label, unit, least } = QUANTITIES[quantity];
  const usual = median(peers.map(({ values }) => values[quantity]!));
  const deviationOf = ({ values }: Peer): number => Math.abs(Math.log(values[quantity]! / usual));
  const limit = Math.max(Math.log(least), OUTLYING_DEVIATIONS * median(peers.map(deviationOf)));
  return peers
    .filter((peer) => deviationOf(peer) > limit)
    .map(({ axis, name, machine, values }) => {
      const value = values[quantity]!;
      const timesMedian = value / usual;
      const times = timesMedian < 1 ? `${percent(timesMedian)} of` : `${rounded(timesMedian, 2)} times`;
      const who = machine ? `${machine}, ${name}` : axis;
      const sentence = `${who}: its ${label.toLowerCase()} is ${rounded(value)} ${unit}, ${times} the median of ${rounded(usual)} ${unit}.`;
      return { axis, quantity, value, timesMedian, sentence };
    });
}

function summaryOf(
  all: number,
  compared: number,
  spreads: DutyComparison["spreads"],
  outliers: DutyComparison["outliers"],
): string {
  if (all < 2) return "No other axis is of this type. Give axes the same type to compare them.";
  const life = spreads.find(({ quantity, count }) => quantity === "lifeHours" && count > 1);
  const odd = new Set(outliers.map(({ axis }) => axis)).size;
  const found = odd === 0 ? "None stands out." : `${odd} ${odd === 1 ? "stands" : "stand"} out.`;
  return [
    compared === all
      ? `${all} axes are compared.`
      : `Of ${all} axes, ${compared} can be compared, which takes motion and ${counted(LEAST_OBSERVED_HOURS, "hour")} of data.`,
    life && `Their lives range from ${rounded(life.lowest, 2)} to ${rounded(life.highest, 2)} h.`,
    compared < FEWEST_FOR_OUTLIERS ? `It takes ${FEWEST_FOR_OUTLIERS} to tell outliers.` : found,
  ]
    .filter(Boolean)
    .join(" ");
}
