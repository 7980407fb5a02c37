import type { ReactNode } from "react";
import { axisLink } from "../shell/route.ts";
import { StatusBadge, Tag } from "../widgets/badges.tsx";
import { Meter } from "../widgets/meter.tsx";
import { ALARM_TITLES, activeSeverity } from "../wording/alarms.ts";
import { axisTitle, COMPONENT_TITLES, leadingPart, mostUsed, partsOf, uncountedParts } from "../wording/components.ts";
import type { Condition } from "../wording/condition.ts";
import { capitalised, counted, coveragePercent, linearSpeed, percent, rpm } from "../wording/figures.ts";
import { outlook } from "../wording/life.ts";
import { dueText } from "../wording/lubrication.ts";
import { rotates, warningShare } from "../wording/speed.ts";

function Reasons({ condition: { alarms, silence, status } }: { condition: Condition }): ReactNode {
  const [worst] = alarms;
  const titles = new Set(alarms.map(({ kind }) => ALARM_TITLES[kind]));
  return (
    <>
      <div className="reason-head">
        <StatusBadge status={status} filled={worst !== undefined && !worst.acknowledged} />
        {worst && <strong>{[...titles].join(", ")}</strong>}
        {worst?.acknowledged && <span className="quiet">acknowledged</span>}
        {worst && !worst.active && <span className="quiet">back to normal</span>}
      </div>
      {worst && <div className="reason">{worst.message}</div>}
      {silence && <div className="reason">{silence}</div>}
    </>
  );
}

function Speed({ condition: { axis, silence } }: { condition: Condition }): ReactNode {
  const latest = silence ? null : axis.latest;
  if (!rotates(axis)) return <div className="gauge-text">{capitalised(linearSpeed(latest?.speedMmPerS ?? null))}</div>;
  const speed = latest?.speedRpm ?? null;
  const limit = latest?.permissibleRpm ?? axis.speed.permissibleRpm;
  return (
    <>
      <div className="gauge-text">
        <span>{capitalised(rpm(speed))}</span>
        <span className="quiet">limit {rpm(limit)}</span>
      </div>
      <Meter
        share={speed === null || !limit ? null : Math.abs(speed) / limit}
        mark={warningShare(axis)}
        tone={activeSeverity(axis.alarms, ["critical-speed", "nut-speed", "bearing-speed"])}
      />
    </>
  );
}

export function FleetRow({ condition, now }: { condition: Condition; now: number }): ReactNode {
  const { axis, status, silence } = condition;
  const parts = partsOf(axis);
  const worn = leadingPart(axis);
  const uncounted = uncountedParts(axis).length;
  const lubricated = parts.filter((part) => part.lubrication);
  const driest = mostUsed(lubricated, (part) => part.lubrication?.used);
  const lubrication = driest?.lubrication;
  const coverage = worn?.remaining.coverage ?? axis.coverage;
  return (
    <tr data-tone={status} data-old={silence !== null || undefined}>
      <th scope="row">
        <a href={axisLink(axis.axis)}>{axisTitle(axis)}</a>
        {axis.simulatedKm > 0 && <Tag>Simulated history</Tag>}
      </th>
      <td className="status-cell">
        <Reasons condition={condition} />
      </td>
      <td data-label="Rated life used">
        <div className="gauge-text">{capitalised(percent(worn?.consumedLife ?? null))}</div>
        <Meter share={worn?.consumedLife ?? null} tone={activeSeverity(axis.alarms, ["life"], worn?.name)} />
        {parts.length > 1 && axis.governedBy && (
          <div className="reason">{COMPONENT_TITLES[axis.governedBy]} governs</div>
        )}
      </td>
      <td data-label="Life left">
        {worn && <div>{capitalised(outlook(worn, axis.reliability).text)}</div>}
        {coverage !== null && <div className="quiet">{coveragePercent(coverage)} of time observed</div>}
        {uncounted > 0 && <div className="quiet">{counted(uncounted, "part")} unknown</div>}
      </td>
      <td data-label="Lubrication">
        {lubrication && (
          <>
            <div className="gauge-text">
              <span>{capitalised(dueText(lubrication, now))}</span>
              {lubrication.used !== null && <span className="quiet">{percent(lubrication.used)}</span>}
            </div>
            <Meter share={lubrication.used} tone={activeSeverity(axis.alarms, ["relubrication"], driest.name)} />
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
