import type { Plan, PlannedPoint } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { Card } from "../widgets/card.tsx";
import { counted, UNKNOWN } from "../wording/figures.ts";
import { pulseText, refillText, spanText } from "../wording/lubrication.ts";
import type { Planning } from "./planning.ts";
import { lubricantText, partKey } from "./round.ts";
import { Disclosure, DoneButton, PartName, PointReasons } from "./row-parts.tsx";

const LISTED_AT_FIRST = 12;

interface Props {
  title: string;
  remark: string;
  points: PlannedPoint[];
  planning: Planning;
}

/** The lubrication points that the weeks do not account for, so that none goes missing. */
export function PointCards({ plan: { points, jobs }, planning }: { plan: Plan; planning: Planning }): ReactNode {
  const planned = new Set(jobs.filter(({ action }) => action === "lubricated").map(partKey));
  const onRound = points.filter(({ care }) => care === "round");
  const later = onRound.filter((point) => !point.doubt && !planned.has(partKey(point)));
  return (
    <>
      <PointCard
        title="Too little data for a date"
        remark="These may be due at any time. Record the last lubrication, and check that data arrives."
        points={onRound.filter(({ doubt }) => doubt)}
        planning={planning}
      />
      <PointCard
        title="Pumps and daily routine"
        remark="These join the round only when they are overdue."
        points={points.filter(({ care }) => care !== "round")}
        planning={planning}
      />
      <div data-unprinted>
        <PointCard
          title="Due later"
          remark="These need nothing in the weeks shown."
          points={later.sort((a, b) => (a.dueAt ?? "9").localeCompare(b.dueAt ?? "9"))}
          planning={planning}
        />
      </div>
    </>
  );
}

function PointCard({ title, remark, points, planning }: Props): ReactNode {
  const [limit, setLimit] = useState(LISTED_AT_FIRST);
  if (points.length === 0) return null;
  return (
    <Card title={title} aside={<span className="quiet">{counted(points.length, "point")}</span>}>
      <p className="quiet">{remark}</p>
      <ul>
        {points.slice(0, limit).map((point) => (
          <PointRow key={partKey(point)} point={point} planning={planning} />
        ))}
      </ul>
      {points.length > limit && (
        <div className="card-actions">
          <button type="button" onClick={() => setLimit(Infinity)}>
            List all {points.length}
          </button>
        </div>
      )}
    </Card>
  );
}

function PointRow({ point, planning: { time, onDone } }: { point: PlannedPoint; planning: Planning }): ReactNode {
  const { care, dueAt, doubt, lubrication } = point;
  const refill = refillText(lubrication);
  const pulse = pulseText(lubrication);
  const every = lubrication.everyDays === null ? "" : `, a refill every ${spanText(lubrication.everyDays)}`;
  const due = dueAt ? `Due ${time.date(dueAt)}${doubt ? " at the latest" : ""}` : "No date";
  return (
    <li className="job">
      <PartName part={point} />
      <span className="job-supply">
        {refill === UNKNOWN ? "Quantity unknown" : refill} · {lubricantText(point)}
      </span>
      <span className="job-due">{care === "round" ? due : `${care === "pump" ? "Pump" : "By hand"}${every}`}</span>
      <DoneButton part={point} action="lubricated" onDone={onDone} />
      {(pulse || doubt) && <p className="job-note">{[pulse && `Pulse ${pulse}.`, doubt].filter(Boolean).join(" ")}</p>}
      <Disclosure title={care === "round" ? "Why this date" : "Why this interval"}>
        <PointReasons point={point} time={time} />
      </Disclosure>
    </li>
  );
}
