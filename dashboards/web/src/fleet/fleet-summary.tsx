import type { AxisReport } from "@raceway/api";
import type { ReactNode } from "react";
import { ALARMS_LINK, axisLink } from "../shell/route.ts";
import { axisTitle, COMPONENT_TITLES, type Part, partsOf } from "../wording/components.ts";
import type { Condition } from "../wording/condition.ts";
import { capitalised, counted } from "../wording/figures.ts";
import { outlook } from "../wording/life.ts";
import { daysUntilDue, dueText } from "../wording/lubrication.ts";

interface Job {
  axis: AxisReport;
  part: Part;
  days: number | null;
  text: string;
}

function Tile({ title, figure, children }: { title: string; figure: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt>{title}</dt>
      <dd className="tile-figure">{capitalised(figure)}</dd>
      <dd className="quiet">{children}</dd>
    </div>
  );
}

function Soonest({ title, jobs }: { title: string; jobs: Job[] }): ReactNode {
  const least = Math.min(...jobs.map(({ days }) => days ?? Number.POSITIVE_INFINITY));
  const [first, ...others] = jobs.filter(({ days }) => days === least);
  const undated = jobs.filter(({ days }) => days === null).length;
  if (!first) {
    return (
      <Tile title={title} figure="not enough data">
        A date needs more running time
      </Tile>
    );
  }
  return (
    <Tile title={title} figure={first.text}>
      <a href={axisLink(first.axis.axis)}>{axisTitle(first.axis)}</a>
      {partsOf(first.axis).length > 1 && `, ${COMPONENT_TITLES[first.part.name].toLowerCase()}`}
      {others.length > 0 && ` and ${others.length} more`}
      {undated > 0 && `; ${undated} without a date`}
    </Tile>
  );
}

export function FleetSummary({ fleet, now }: { fleet: Condition[]; now: number }): ReactNode {
  const alarms = fleet.flatMap((condition) => condition.alarms);
  const tally = (["alarm", "warning"] as const)
    .map((severity) => ({ severity, count: alarms.filter((alarm) => alarm.severity === severity).length }))
    .flatMap(({ severity, count }) => (count > 0 ? counted(count, severity) : []));
  const waiting = alarms.filter(({ acknowledged }) => !acknowledged).length;
  const silent = fleet.filter(({ silence }) => silence !== null).length;
  const parts = fleet.flatMap(({ axis }) => partsOf(axis).map((part) => ({ axis, part })));
  const lubrications = parts.flatMap(({ axis, part }) => {
    const { lubrication } = part;
    return lubrication ? { axis, part, days: daysUntilDue(lubrication, now), text: dueText(lubrication, now) } : [];
  });

  return (
    <dl className="tiles">
      <Tile title="Open alarms" figure={tally.join(", ") || "none"}>
        {waiting > 0 ? <a href={ALARMS_LINK}>{waiting} to acknowledge</a> : "Nothing to acknowledge"}
      </Tile>
      <Soonest title="Next lubrication" jobs={lubrications} />
      <Soonest
        title="Shortest life left"
        jobs={parts.map(({ axis, part }) => ({ axis, part, ...outlook(part, axis.reliability) }))}
      />
      <Tile title="Sending data" figure={`${fleet.length - silent} of ${counted(fleet.length, "axis", "axes")}`}>
        {silent > 0 ? `${silent} silent` : "None is silent"}
      </Tile>
    </dl>
  );
}
