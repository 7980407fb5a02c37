import type { DamageMap } from "@raceway/api";
import type { ReactNode } from "react";
import { percent, quantity } from "../wording/figures.ts";
import { damageStretches, stretchText } from "../wording/stroke.ts";

export const STRIP_HEIGHT = 46;
const BAND = 10;

function shade(shareOfMost: number): string {
  return `color-mix(in srgb, var(--heat) ${Math.round(12 + 88 * shareOfMost)}%, var(--surface))`;
}

/** Rises from y = 0. More damage is both taller and stronger in shade. */
export function HeatStrip({ map, xOf }: { map: DamageMap; xOf: (mm: number) => number }): ReactNode {
  const most = Math.max(...map.shares);
  return damageStretches(map).map(({ fromMm, toMm, values: [share] }) => {
    if (!share) return null;
    const height = BAND + ((STRIP_HEIGHT - BAND) * share) / most;
    const width = xOf(toMm) - xOf(fromMm);
    return (
      <rect
        key={fromMm}
        x={xOf(fromMm)}
        y={-height}
        width={width - Math.min(1, width / 8)}
        height={height}
        style={{ fill: shade(share / most) }}
      >
        <title>{`${stretchText(fromMm, toMm)}: ${percent(share)} of the damage`}</title>
      </rect>
    );
  });
}

export function HeatScale({ map: { shares, stepMm } }: { map: DamageMap }): ReactNode {
  return (
    <p className="heat-scale quiet">
      Damage per {quantity(stepMm, "mm")}: 0
      <span aria-hidden="true">
        {[0, 0.25, 0.5, 0.75, 1].map((step) => (
          <span key={step} style={{ height: `${25 + 75 * step}%`, background: shade(step) }} />
        ))}
      </span>
      <span className="visually-hidden">to</span>
      {percent(Math.max(...shares))}
    </p>
  );
}
