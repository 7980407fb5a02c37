import { type ReactNode, useState } from "react";
import { Card } from "../widgets/card.tsx";
import { counted } from "../wording/figures.ts";
import { JobRow } from "./job-row.tsx";
import type { Planning } from "./planning.ts";
import { type Slot, suppliesOf, type Week } from "./round.ts";

interface Props {
  week: Week;
  /** 0 is this week. */
  index: number;
  /** Its jobs are listed only on request. */
  isFolded: boolean;
  planning: Planning;
}

const REMARKS = {
  "at-once": ["At once", "Overdue, or due before the machine’s next window"],
  between: ["Between windows", "These come due again before the next window"],
} as const;

export function WeekCard({ week, index, isFolded, planning }: Props): ReactNode {
  const [isAsked, setAsked] = useState(false);
  const { jobs, slots } = week;
  const dates = planning.time.week(week.from, week.to);
  const name = ["This week", "Next week"][index];
  const supplies = suppliesOf(jobs);
  const isListed = !isFolded || isAsked;
  return (
    <div className="week" data-unprinted={(index > 0 && (jobs.length === 0 || !isListed)) || undefined}>
      <Card
        title={name ? `${name}, ${dates}` : dates}
        aside={<span className="quiet">{jobs.length > 0 ? counted(jobs.length, "job") : "Nothing is due"}</span>}
      >
        {supplies.length > 0 && (
          <div className="supplies">
            <h3>Take along</h3>
            <ul>
              {supplies.map(({ lubricant, amount }) => (
                <li key={lubricant + amount}>
                  <strong>{lubricant}</strong> {amount}
                </li>
              ))}
            </ul>
            {jobs.some(({ point }) => point?.lubricant.source === "suggested") && (
              <p className="quiet">
                A suggested grease suits the duty, but may not mix with what is in the nut. Check first.
              </p>
            )}
          </div>
        )}
        {isListed && slots.map((slot) => <SlotJobs key={slot.key} slot={slot} planning={planning} />)}
        {!isListed && jobs.length > 0 && (
          <div className="card-actions">
            <button type="button" onClick={() => setAsked(true)}>
              List its jobs
            </button>
          </div>
        )}
      </Card>
    </div>
  );
}

function SlotJobs({ slot: { kind, window, machines }, planning }: { slot: Slot; planning: Planning }): ReactNode {
  const [title, remark] = window
    ? [planning.time.window(window.from, window.to), window.name]
    : REMARKS[kind === "at-once" ? kind : "between"];
  return (
    <div className="slot">
      <h3>
        {title} {remark && <span className="quiet">{remark}</span>}
      </h3>
      {[...machines].map(([machine, jobs]) => (
        <div className="slot-machine" key={machine}>
          <h4>{machine || "Other axes"}</h4>
          <ul>
            {jobs.map((job) => (
              <JobRow key={job.id} job={job} planning={planning} />
            ))}
          </ul>
        </div>
      ))}
    </div>
  );
}
