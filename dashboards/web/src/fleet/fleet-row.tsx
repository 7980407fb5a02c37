import { memo, type ReactNode } from "react";
import { axisLink } from "../shell/route.ts";
import { SetAsideTags, StatusBadge, Tag } from "../widgets/badges.tsx";
import { Meter } from "../widgets/meter.tsx";
import { ALARM_TITLES, activeSeverity } from "../wording/alarms.ts";
import { axisTitle, COMPONENT_TITLES, leadingOf, mostUsed } from "../wording/components.ts";
import type { Condition } from "../wording/condition.ts";
import { capitalised, counted, coveragePercent, linearSpeed, percent, rpm } from "../wording/figures.ts";
import { lifeLeftText, lubricationText } from "../wording/life.ts";

function Reasons({ condition: { alarms, setAside, silence, status } }: { condition: Condition }): ReactNode {
  const [worst] = alarms;
  const titles = new Set(alarms.map(({ kind }) => ALARM_TITLES[kind]));
  return (
    <>
      <div className="reason-head">
        <StatusBadge status={status} filled={worst !== undefined && !worst.acknowledged} />
        {worst && <strong>{[...titles].join(", ")}</strong>}
        {worst?.acknowledged && <span className="quiet">acknowledged</span>}
        {worst && !worst.active && <span className="quiet">back to normal</span>}
        <SetAsideTags alarms={setAside} />
      </div>
      {worst && <div className="reason">{worst.message}</div>}
      {silence && <div className="reason">{silence}</div>}
    </>
  );
}

function Speed({ condition: { summary, alarms, silence } }: { condition: Condition }): ReactNode {
  const { rotation, speedMmPerS } = summary;
  if (!rotation) return <div className="gauge-text">{capitalised(linearSpeed(silence ? null : speedMmPerS))}</div>;
  const speed = silence ? null : rotation.speedRpm;
  const limit = rotation.permissibleRpm;
  return (
    <>
      <div className="gauge-text" data-live>
        <span>{capitalised(rpm(speed))}</span>
        <span className="quiet">limit {rpm(limit)}</span>
      </div>
      <Meter
        share={speed === null || !limit ? null : Math.abs(speed) / limit}
        mark={rotation.warningShare}
        tone={activeSeverity(alarms, ["critical-speed", "nut-speed", "bearing-speed"])}
      />
    </>
  );
}

interface Props {
  condition: Condition;
  /** Its machine is named above it. */
  grouped: boolean;
  now: number;
}

function Row({ condition, grouped, now }: Props): ReactNode {
  const { axis, summary, alarms, status, silence } = condition;
  const { parts, governedBy, coverage } = summary;
  const worn = leadingOf(parts, governedBy);
  // Any of these may be nearer its end than the one that governs.
  const uncounted = governedBy === null ? 0 : parts.filter(({ consumedLife }) => consumedLife === null).length;
  const lubricated = parts.filter((part) => part.lubrication);
  const driest = mostUsed(lubricated, (part) => part.lubrication?.used);
  const lubrication = driest?.lubrication;
  return (
    <tr data-tone={status} data-old={silence !== null || undefined}>
      <th scope="row">
        <a href={axisLink(axis.axis)}>{grouped ? axis.name : axisTitle(axis)}</a>
        {summary.simulated && <Tag>Simulated history</Tag>}
      </th>
      <td className="status-cell">
        <Reasons condition={condition} />
      </td>
      <td data-label="Rated life used">
        <div className="gauge-text">{capitalised(percent(worn?.consumedLife ?? null))}</div>
        <Meter share={worn?.consumedLife ?? null} tone={activeSeverity(alarms, ["life"], worn?.name)} />
        {parts.length > 1 && governedBy && <div className="reason">{COMPONENT_TITLES[governedBy]} governs</div>}
      </td>
      <td data-label="Life left">
        {worn && <div>{capitalised(lifeLeftText(worn.daysLeft, summary.reliability))}</div>}
        {coverage !== null && <div className="quiet">{coveragePercent(coverage)} of time observed</div>}
        {uncounted > 0 && <div className="quiet">{counted(uncounted, "part")} unknown</div>}
      </td>
      <td data-label="Lubrication">
        {lubrication && (
          <>
            <div className="gauge-text">
              <span>{capitalised(lubricationText(driest, now))}</span>
              {lubrication.used !== null && <span className="quiet">{percent(lubrication.used)}</span>}
            </div>
            <Meter share={lubrication.used} tone={activeSeverity(alarms, ["relubrication"], driest.name)} />
            {parts.length > 1 && <div className="reason">{COMPONENT_TITLES[driest.name]}</div>}
          </>
        )}
      </td>
      <td data-label="Speed">
        <Speed condition={condition} />
      </td>
    </tr>
  );
}

/** A condition is made anew for each drawing of the page, but from things that change only with news. */
function inputsOf({ condition: { axis, summary, silence, alarms, setAside }, grouped, now }: Props): unknown[] {
  return [axis, summary, silence, grouped, now, ...alarms, ...setAside];
}

export const FleetRow = memo(Row, (before, after) => {
  const [old, current] = [inputsOf(before), inputsOf(after)];
  return old.length === current.length && old.every((input, at) => input === current[at]);
});
