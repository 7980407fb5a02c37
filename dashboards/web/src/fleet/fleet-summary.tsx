import type { Alarm, AxisEntry, AxisSummary, PartSummary } from "@raceway/api";
import type { ReactNode } from "react";
import { ALARMS_LINK, axisLink } from "../shell/route.ts";
import { axisTitle, COMPONENT_TITLES } from "../wording/components.ts";
import { type Condition, isSetAside } from "../wording/condition.ts";
import { capitalised, counted, whole } from "../wording/figures.ts";
import { lifeLeftText, lubricationDays, lubricationText } from "../wording/life.ts";

interface Job {
  axis: AxisEntry;
  summary: AxisSummary;
  part: PartSummary;
  days: number | null;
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

function Soonest({ title, jobs, textOf }: { title: string; jobs: Job[]; textOf: (job: Job) => string }): ReactNode {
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
    <Tile title={title} figure={textOf(first)}>
      <a href={axisLink(first.axis.axis)}>{axisTitle(first.axis)}</a>
      {first.summary.parts.length > 1 && `, ${COMPONENT_TITLES[first.part.name].toLowerCase()}`}
      {others.length > 0 && ` and ${others.length} more`}
      {undated > 0 && `; ${undated} without a date`}
    </Tile>
  );
}

export function FleetSummary({ fleet, open, now }: { fleet: Condition[]; open: Alarm[]; now: number }): ReactNode {
  const alarms = open.filter((alarm) => !isSetAside(alarm));
  const setAside = open.length - alarms.length;
  const tally = (["alarm", "warning"] as const)
    .map((severity) => ({ severity, count: alarms.filter((alarm) => alarm.severity === severity).length }))
    .flatMap(({ severity, count }) => (count > 0 ? counted(count, severity) : []));
  const waiting = alarms.filter(({ acknowledged }) => !acknowledged).length;
  const silent = fleet.filter(({ silence }) => silence !== null).length;
  const lives = fleet.flatMap(({ axis, summary }) =>
    summary.parts.map((part) => ({ axis, summary, part, days: part.daysLeft })),
  );
  const lubrications = lives
    .filter(({ part }) => part.lubrication)
    .map((job) => ({ ...job, days: lubricationDays(job.part, now) }));

  return (
    <dl className="tiles">
      <Tile title="Open alarms" figure={tally.join(", ") || "none"}>
        {waiting > 0 ? <a href={ALARMS_LINK}>{whole(waiting)} to acknowledge</a> : "Nothing to acknowledge"}
        {setAside > 0 && `; ${whole(setAside)} shelved or out of service`}
      </Tile>
      <Soonest title="Next lubrication" jobs={lubrications} textOf={({ part }) => lubricationText(part, now)} />
      <Soonest
        title="Shortest life left"
        jobs={lives}
        textOf={({ days, summary }) => lifeLeftText(days, summary.reliability)}
      />
      <Tile title="Sending data" figure={`${whole(fleet.length - silent)} of ${counted(fleet.length, "axis", "axes")}`}>
        {silent > 0 ? `${whole(silent)} silent` : "None is silent"}
      </Tile>
    </dl>
  );
}
