import type { DamageMap, FrictionReport, Layout } from "@raceway/api";
import { percent, whole, withUnit } from "./figures.ts";

/** A stretch of the stroke, with one value for each line of its chart. */
export interface Stretch {
  fromMm: number;
  toMm: number;
  values: (number | null)[];
}

export function stretchText(fromMm: number, toMm: number): string {
  return `${whole(fromMm)} to ${withUnit(whole(toMm), "mm")}`;
}

export function damageStretches({ fromMm, stepMm, shares }: DamageMap): Stretch[] {
  return shares.map((share, i) => ({ fromMm: fromMm + i * stepMm, toMm: fromMm + (i + 1) * stepMm, values: [share] }));
}

/** The shortest stretch that took half of the damage. The highest bar would say little where many are nearly as high. */
export function damageSummary({ fromMm, stepMm, shares }: DamageMap): string {
  const at = (step: number): number => fromMm + step * stepMm;
  for (let width = 1; width < shares.length; width++) {
    const sums = shares.slice(width - 1).map((_, first) => shares.slice(first, first + width).reduce((a, b) => a + b));
    const most = Math.max(...sums);
    const first = sums.indexOf(most);
    if (most >= 0.5) {
      return `${percent(most)} of the damage fell from ${stretchText(at(first), at(first + width))}.`;
    }
  }
  return `All of the damage fell from ${stretchText(at(0), at(shares.length))}.`;
}

const SHAFTS = { screw: "Ball screw", spline: "Ball spline", "screw-spline": "Screw spline" };

export function layoutText({ kind, mounting, overhung, spanMm, inclineDeg }: Layout): string {
  const incline = Math.round(Math.abs(inclineDeg));
  const facts = [
    SHAFTS[kind],
    overhung ? "seen from the shaft, which slides in its nuts" : (mounting ?? "mounting not set"),
    spanMm !== null && `span ${withUnit(whole(spanMm), "mm")}`,
    incline > 0 && (incline === 90 ? "vertical" : `inclined ${incline}°`),
  ];
  return `${facts.filter(Boolean).join(", ")}; only the stroke is to scale.`;
}

export const FRICTION_TITLES: Record<FrictionReport["status"], string> = {
  ok: "Near the baseline",
  risen: "Risen",
  dropped: "Dropped",
  "not-enough-data": "Not judged yet",
};

export function frictionStretches({ places }: FrictionReport): Stretch[] {
  return places.map(({ fromMm, toMm, forward, backward }) => ({ fromMm, toMm, values: [forward, backward] }));
}

/** To the nearest per cent: rounded down, a healthy screw would flicker between 99 and 100. */
export function ofBaseline(ratio: number): string {
  return withUnit(whole(100 * ratio), "%");
}

/** The place that is furthest from the baseline, on the side that the status points to. */
export function frictionSummary({ status, places }: FrictionReport): string | null {
  const sign = status === "dropped" ? -1 : 1;
  const [extreme] = places
    .flatMap((place) =>
      (["forward", "backward"] as const).flatMap((way) =>
        place[way] === null ? [] : { ...place, way, ratio: place[way] },
      ),
    )
    .sort((a, b) => sign * (b.ratio - a.ratio));
  if (!extreme) return null;
  const { ratio, way, fromMm, toMm } = extreme;
  return `${sign > 0 ? "Highest" : "Lowest"}: ${ofBaseline(ratio)}, going ${way} between ${whole(fromMm)} and ${withUnit(whole(toMm), "mm")}.`;
}
