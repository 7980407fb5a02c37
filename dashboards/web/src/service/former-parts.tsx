import type { AxisReport, PartRecord } from "@raceway/api";
import type { ReactNode } from "react";
import { date } from "../wording/calendar.ts";
import { COMPONENT_TITLES } from "../wording/components.ts";
import { distance, force, percent } from "../wording/figures.ts";
import { countedAs } from "../wording/life.ts";

export function FormerParts({ axis, parts }: { axis: AxisReport; parts: PartRecord[] }): ReactNode {
  const former = parts.flatMap(({ removedAt, ...part }) => (removedAt ? [{ ...part, removedAt }] : []));
  if (former.length === 0) return null;
  return (
    <div className="service-list">
      <h3>Former parts</h3>
      <ol className="service-entries">
        {former.map((part) => (
          <li key={`${part.component} ${part.fittedAt} ${part.removedAt}`}>
            <div>
              <p>
                <strong>{COMPONENT_TITLES[part.component]}</strong> {part.model}
              </p>
              <p className="quiet">
                {part.fittedAt ? `${date(part.fittedAt)} to` : "Until"} {date(part.removedAt)}
                {part.reason && ` · ${part.reason}`}
              </p>
              <p>{wearText(part, axis)}</p>
            </div>
          </li>
        ))}
      </ol>
    </div>
  );
}

function wearText({ consumedLife, measuredLife, travelKm, meanLoadN }: PartRecord, axis: AxisReport): string {
  if (travelKm === null) {
    return consumedLife === null ? "Never monitored" : `Life used ${percent(consumedLife)}, estimated`;
  }
  const measured = measuredLife === consumedLife ? "" : ` (${countedAs(axis)} ${percent(measuredLife)})`;
  return `Life used ${percent(consumedLife)}${measured} · travel ${distance(travelKm)} · mean load ${force(meanLoadN)}`;
}
