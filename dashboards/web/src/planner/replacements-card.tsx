import type { Plan, PlannedReplacement } from "@raceway/api";
import type { ReactNode } from "react";
import { Card } from "../widgets/card.tsx";
import { percent } from "../wording/figures.ts";
import { spanText } from "../wording/lubrication.ts";
import type { Planning } from "./planning.ts";
import { DoneButton, PartName, Urgent } from "./row-parts.tsx";

export function ReplacementsCard({ plan, planning }: { plan: Plan; planning: Planning }): ReactNode {
  const { replacements, madeAt } = plan;
  const { time, onDone } = planning;

  function orderText({ orderBy, consumedLife }: PlannedReplacement): ReactNode {
    if (consumedLife >= 1) return <Urgent tone="alarm">Past its rated life</Urgent>;
    if (orderBy === null || orderBy <= madeAt) return <Urgent tone="warning">Order now</Urgent>;
    return `Order by ${time.date(orderBy)}`;
  }

  return (
    <div data-unprinted={replacements.length === 0 || undefined}>
      <Card
        title="Parts to order"
        aside={replacements.length === 0 && <span className="quiet">None in these weeks</span>}
      >
        {replacements.length > 0 && (
          <ul>
            {replacements.map((each) => (
              <li className="job" key={each.id}>
                <PartName part={each} />
                <span className="job-supply">
                  {each.orderName ? <strong>{each.orderName}</strong> : "No order name: set the part’s orderName"}
                </span>
                <span className="job-due">{orderText(each)}</span>
                <DoneButton part={each} action="replaced" onDone={onDone} />
                <p className="job-note quiet">
                  {percent(each.consumedLife)} of its rated life is used
                  {each.dueAt && `, and the rest will be by about ${time.date(each.dueAt)}`}. Lead time:{" "}
                  {spanText(each.leadTimeDays)}.
                </p>
              </li>
            ))}
          </ul>
        )}
      </Card>
    </div>
  );
}
