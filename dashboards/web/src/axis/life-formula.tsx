import type { AxisReport, ComponentName } from "@raceway/api";
import type { ReactNode } from "react";
import { Facts } from "../widgets/card.tsx";
import { date } from "../wording/calendar.ts";
import { type Part, staticSafetyText } from "../wording/components.ts";
import { distance, force, hours, percent, quantity, significant, UNKNOWN } from "../wording/figures.ts";
import { countedAs, equivalentLoad } from "../wording/life.ts";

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

function FlankFormula({ part: { name, ratings } }: { part: Part }): ReactNode {
  return (
    <>
      <p>
        {name === "screw"
          ? "Every revolution of the screw in its nut adds damage D to the flanks of the groove, by the cube of the load F that each carries, preload included."
          : "The bearing carries the screw’s axial force. Each of its revolutions adds damage D to its two sides, by the cube of the load F that each carries, with its own preload and any radial load. A set that is stronger one way has a C for each side."}
      </p>
      <p className="formula">
        D = Σ (load factor × F ÷ C)³ × revolutions ÷ 10⁶
        <br />
        life used = {FLANK_SUMS[ratings.method ?? ""] ?? "D"} ÷ reliability factor
      </p>
    </>
  );
}

function SplineFormula({ part: { ratings } }: { part: Part }): ReactNode {
  return (
    <>
      <p>
        A spline wears by travel, and its rating C is for 50 km. Radial load, moment and torque make one equivalent load
        P, on the most loaded nut. The contact factor is below 1 for nuts that touch; the temperature factor is 1 up to
        100 °C.
      </p>
      <p className="formula">
        P = radial load + K × moment + k<sub>T</sub> × torque
        <br />
        life used = Σ (load factor × P ÷ (temperature factor × contact factor × C))³ × travel ÷ 50 km ÷ reliability
        factor
      </p>
      {ratings.loadFactor === null && (
        <p>
          The load factor follows the speed of each sample: from 1 at rest, through 1.2 at 0.25 m/s, 1.5 at 1 m/s and 2
          at 2 m/s, to 3.5 from 3 m/s.
        </p>
      )}
    </>
  );
}

function SplineBearingFormula(): ReactNode {
  return (
    <>
      <p>
        The bearing wears by the revolutions of the spline nut, however far the shaft slides. It carries a moment as a
        couple across its diameter. The axial load counts on a rotary spline and a screw spline, but not beside a
        separate screw, whose own bearings take it.
      </p>
      <p className="formula">
        P = axial load + radial load + 2 × moment ÷ bearing diameter
        <br />
        life used = Σ (load factor × P ÷ C)³ × revolutions ÷ 10⁶ ÷ reliability factor
      </p>
    </>
  );
}

const FORMULAS: Record<ComponentName, (props: { part: Part }) => ReactNode> = {
  screw: FlankFormula,
  support: FlankFormula,
  screwBearing: FlankFormula,
  spline: SplineFormula,
  splineBearing: SplineBearingFormula,
};

function WorkedBack({ part }: { part: Part }): ReactNode {
  const { loadFactor, contactFactor, dynamicRatingN, reliabilityFactor } = part.ratings;
  const steady = equivalentLoad(part);
  if (steady === null) return null;
  const load = loadFactor === null ? force(steady) : `${plain(loadFactor)} × ${force(steady)}`;
  const rating =
    contactFactor === null ? force(dynamicRatingN) : `(${plain(contactFactor)} × ${force(dynamicRatingN)})`;
  const running =
    part.name === "spline" ? `${quantity(part.travelKm, "km")} ÷ 50 km` : `${plain(part.revolutions)} ÷ 10⁶`;
  return (
    <>
      <p>
        Worked back from that sum, this axis’s duty wears the part as a steady {force(steady)} would
        {loadFactor === null && ", load factor included"}:
      </p>
      <p className="formula">
        ({load} ÷ {rating})³ × {running} ÷ {plain(reliabilityFactor)} ≈ <strong>{plain(part.measuredLife)}</strong> of
        the rated life
      </p>
    </>
  );
}

function WithPriorUse({ axis, part }: { axis: AxisReport; part: Part }): ReactNode {
  const { priorUse, measuredLife, consumedLife } = part;
  if (!priorUse) return null;
  return (
    <>
      <p>
        The part was installed on {date(priorUse.installedAt)}, before the monitoring began. Its prior use is{" "}
        {priorUse.basis}.
      </p>
      {priorUse.consumedLife !== null && (
        <p className="formula">
          {plain(priorUse.consumedLife)} estimated + {measuredLife === null ? "nothing" : plain(measuredLife)}{" "}
          {countedAs(axis)} ≈ <strong>{plain(consumedLife)}</strong> of the rated life
        </p>
      )}
    </>
  );
}

type Row = [label: string, value: string];

/** Only what this kind of part has: a spline's missing lead is not an unknown one. */
function givenRows({ name, ratings }: Part, { reliability, loadSource }: AxisReport): Row[] {
  const hasFlanks = FORMULAS[name] === FlankFormula;
  const rows: (Row | false)[] = [
    [`Dynamic rating C${name === "spline" ? ", for 50 km" : ""}`, force(ratings.dynamicRatingN)],
    ["Static rating C₀", force(ratings.staticRatingN)],
    name === "screw" && ["Lead", quantity(ratings.leadMm, "mm", 4)],
    name !== "splineBearing" && ["Preload", ratings.preloadN === 0 ? "none" : force(ratings.preloadN)],
    ["Load factor", ratings.loadFactor === null ? "by speed" : plain(ratings.loadFactor)],
    name === "spline" && ["Contact factor", plain(ratings.contactFactor)],
    ["Reliability factor", `${plain(ratings.reliabilityFactor)} for ${percent(reliability)}`],
    hasFlanks && ["Method", ratings.method ?? UNKNOWN],
    hasFlanks && ["Load from", loadSource ? LOAD_SOURCES[loadSource] : UNKNOWN],
  ];
  return rows.filter((row) => row !== false);
}

function countedRows(part: Part): Row[] {
  const rows: (Row | false)[] = [
    ["Since", part.countedSince ? date(part.countedSince) : UNKNOWN],
    ["Travel", distance(part.travelKm)],
    part.name !== "spline" && ["Revolutions", plain(part.revolutions)],
    ["Mean load (cubic)", force(part.meanLoadN)],
    ["Peak load", force(part.peakLoadN)],
    ["Static safety", staticSafetyText(part)],
    ["Whole life at this duty", distance(part.ratedLifeKm, 2)],
    ["In observed hours", hours(part.ratedLifeHours, 2)],
  ];
  return rows.filter((row) => row !== false);
}

export function LifeFormula({ axis, part }: { axis: AxisReport; part: Part }): ReactNode {
  const Formula = FORMULAS[part.name];
  return (
    <details>
      <summary>How this was calculated</summary>
      <div className="stack">
        <Formula part={part} />
        <WorkedBack part={part} />
        <WithPriorUse axis={axis} part={part} />
        <div className="inputs">
          <div>
            <h3>Given</h3>
            <Facts rows={givenRows(part, axis)} />
          </div>
          <div>
            <h3>Counted</h3>
            <Facts rows={countedRows(part)} />
          </div>
        </div>
      </div>
    </details>
  );
}
