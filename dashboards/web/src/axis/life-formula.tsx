import type { AxisReport, ComponentName } from "@raceway/api";
import type { ReactNode } from "react";
import { Facts } from "../widgets/card.tsx";
import { date } from "../wording/calendar.ts";
import type { Part } from "../wording/components.ts";
import { distance, force, hours, percent, quantity, significant, UNKNOWN } from "../wording/figures.ts";
import { equivalentLoad } from "../wording/life.ts";

const FLANK_SUMS: Record<string, ReactNode> = {
  iso3408: (
    <>
      (D₁<sup>10/9</sup> + D₂<sup>10/9</sup>)<sup>9/10</sup>
    </>
  ),
  "larger-direction": "max(D₁, D₂)",
  pooled: "D of the loaded flank",
};

const LOAD_SOURCES = {
  force: "measured force",
  torque: "motor torque",
  motion: "motion and mass",
};

function plain(value: number | null): string {
  return value === null ? UNKNOWN : significant(value);
}

function ScrewFormula({ part }: { part: Part }): ReactNode {
  const { ratings, revolutions, consumedLife } = part;
  const steady = equivalentLoad(part);
  return (
    <>
      <p>
        Every revolution adds damage D to the flanks of the groove, by the cube of the load F that each carries, preload
        included.
      </p>
      <p className="formula">
        D = Σ (load factor × F ÷ C)³ × revolutions ÷ 10⁶
        <br />
        life used = {FLANK_SUMS[ratings.method ?? ""] ?? "D"} ÷ reliability factor
      </p>
      {steady !== null && (
        <>
          <p>Worked back from that sum, this axis’s duty wears the screw as a steady {force(steady)} would:</p>
          <p className="formula">
            ({plain(ratings.loadFactor)} × {force(steady)} ÷ {force(ratings.dynamicRatingN)})³ × {plain(revolutions)} ÷
            10⁶ ÷ {plain(ratings.reliabilityFactor)} ≈ <strong>{plain(consumedLife)}</strong> of the rated life
          </p>
        </>
      )}
    </>
  );
}

const FORMULAS: Record<ComponentName, (props: { part: Part }) => ReactNode> = { screw: ScrewFormula };

export function LifeFormula({ axis, part }: { axis: AxisReport; part: Part }): ReactNode {
  const { ratings } = part;
  const Formula = FORMULAS[part.name];
  return (
    <details>
      <summary>How this was calculated</summary>
      <div className="stack">
        <Formula part={part} />
        <div className="inputs">
          <div>
            <h3>Given</h3>
            <Facts
              rows={[
                ["Dynamic rating C", force(ratings.dynamicRatingN)],
                ["Static rating C₀", force(ratings.staticRatingN)],
                ["Lead", quantity(ratings.leadMm, "mm", 4)],
                ["Preload", force(ratings.preloadN)],
                ["Load factor", plain(ratings.loadFactor)],
                ["Reliability factor", `${plain(ratings.reliabilityFactor)} for ${percent(axis.reliability)}`],
                ["Method", ratings.method ?? UNKNOWN],
                ["Load from", axis.loadSource ? LOAD_SOURCES[axis.loadSource] : UNKNOWN],
              ]}
            />
          </div>
          <div>
            <h3>Counted</h3>
            <Facts
              rows={[
                ["Since", part.countedSince ? date(part.countedSince) : UNKNOWN],
                ["Travel", distance(part.travelKm)],
                ["Revolutions", plain(part.revolutions)],
                ["Mean load (cubic)", force(part.meanLoadN)],
                ["Peak load", force(part.peakLoadN)],
                ["Static safety", plain(part.staticSafety)],
                ["Whole life at this duty", distance(part.ratedLifeKm, 2)],
                ["In observed hours", hours(part.ratedLifeHours, 2)],
              ]}
            />
          </div>
        </div>
      </div>
    </details>
  );
}
