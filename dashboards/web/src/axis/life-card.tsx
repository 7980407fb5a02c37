import type { AxisReport, Forecast } from "@raceway/api";
import type { ReactNode } from "react";
import { Card } from "../widgets/card.tsx";
import { Meter } from "../widgets/meter.tsx";
import { activeSeverity } from "../wording/alarms.ts";
import { date } from "../wording/calendar.ts";
import { COMPONENT_TITLES, type Part } from "../wording/components.ts";
import { capitalised, coveragePercent, distance, hours, percent, quantity } from "../wording/figures.ts";
import { countedAs, isReached, remainingDate, remainingSpan } from "../wording/life.ts";
import { LifeFormula } from "./life-formula.tsx";
import { LifeHistory } from "./life-history.tsx";
import { LoadSpectrum } from "./load-spectrum.tsx";

function Remaining({ forecast }: { forecast: Forecast }): ReactNode {
  const lives = [forecast.reliability90, forecast.reliability99];
  const rows = {
    "Time left": lives.map(remainingSpan),
    "Rated life reached": lives.map(remainingDate),
    "Travel left": lives.map((life) => (isReached(life) ? "none" : distance(life.km, 2))),
    "Observed hours left": lives.map((life) => (isReached(life) ? "none" : hours(life.hours, 2))),
  };
  return (
    <table className="remaining">
      <thead>
        <tr>
          <th scope="col">At a reliability of</th>
          <th scope="col">{percent(0.9)}</th>
          <th scope="col">{percent(0.99)}</th>
        </tr>
      </thead>
      <tbody>
        {Object.entries(rows).map(([title, [usual, strict]]) => (
          <tr key={title}>
            <th scope="row">{title}</th>
            <td>{usual}</td>
            <td>{strict}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function PriorUse({ axis, part: { priorUse, measuredLife } }: { axis: AxisReport; part: Part }): ReactNode {
  if (!priorUse) return null;
  const since = date(priorUse.installedAt);
  return (
    <p className="quiet">
      <strong>{`${capitalised(percent(measuredLife))} ${countedAs(axis)}.`}</strong>{" "}
      {priorUse.consumedLife === null
        ? `Its use before the monitoring, from ${since}, cannot be estimated yet and is not included.`
        : `${capitalised(percent(priorUse.consumedLife))} (hatched) is an estimate of its use before the monitoring, from ${since}.`}
    </p>
  );
}

function basisOf({ reason, basisDays, coverage }: Forecast): string {
  if (reason !== null) return reason;
  return `At the rate of the last ${quantity(basisDays, "days", 2)}, of which ${coveragePercent(coverage)} was observed.`;
}

export function LifeCard({ axis, part, now }: { axis: AxisReport; part: Part; now: number }): ReactNode {
  const used = part.consumedLife;
  return (
    <Card title={`${COMPONENT_TITLES[part.name]} life`} aside={<span className="quiet">{part.model}</span>}>
      <div className="life">
        <div className="stack">
          <p className="lead">
            <span className="lead-figure">{capitalised(percent(used))}</span>{" "}
            <span className="quiet">
              {used !== null && used > 0 && used < 1e-4 && `(${quantity(100 * used, "%", 2)}) `}
              of rated life used, at {percent(axis.reliability)} reliability
            </span>
          </p>
          <Meter
            share={used}
            tone={activeSeverity(axis.alarms, ["life"], part.name)}
            estimated={part.priorUse?.consumedLife}
          />
          <PriorUse axis={axis} part={part} />
          <Remaining forecast={part.remaining} />
          <p className="quiet">
            {basisOf(part.remaining)} This is not a date of failure: nine parts in ten outlast the first column, and 99
            in 100 the second.
          </p>
        </div>
        <div className="stack">
          <h3>Life so far and forecast</h3>
          <LifeHistory axis={axis.axis} part={part} now={now} />
        </div>
        <LoadSpectrum axis={axis.axis} part={part} now={now} />
      </div>
      <LifeFormula axis={axis} part={part} />
    </Card>
  );
}
