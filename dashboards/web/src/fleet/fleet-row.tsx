import type { ReactNode } from "react";
import { axisLink } from "../shell/route.ts";
import { StatusBadge, Tag } from "../widgets/badges.tsx";
import { Meter } from "../widgets/meter.tsx";
import { ALARM_TITLES, activeSeverity } from "../wording/alarms.ts";
import { axisTitle, type Part, partsOf } from "../wording/components.ts";
import type { Condition } from "../wording/condition.ts";
import { capitalised, coveragePercent, percent, rpm } from "../wording/figures.ts";
import { outlook } from "../wording/life.ts";
import { dueText } from "../wording/lubrication.ts";

function mostUsed(parts: Part[], share: (part: Part) => number | null | undefined): Part | undefined {
  return parts.toSorted((a, b) => (share(b) ?? -1) - (share(a) ?? -1))[0];
}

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
  const { permissibleRpm, warningRpm } = axis.speed;
  const speed = silence ? null : (axis.latest?.speedRpm ?? null);
  const ofLimit = (value: number | null): number | null =>
    value === null || !permissibleRpm ? null : Math.abs(value) / permissibleRpm;
  return (
    <>
      <div className="gauge-text">
        <span>{capitalised(rpm(speed))}</span>
        <span className="quiet">limit {rpm(permissibleRpm)}</span>
      </div>
      <Meter
        share={ofLimit(speed)}
        mark={ofLimit(warningRpm)}
        tone={activeSeverity(axis.alarms, ["critical-speed", "nut-speed"])}
      />
    </>
  );
}

export function FleetRow({ condition, now }: { condition: Condition; now: number }): ReactNode {
  const { axis, status, silence } = condition;
  const parts = partsOf(axis);
  const worn = mostUsed(parts, (part) => part.consumedLife);
  const lubrication = mostUsed(parts, (part) => part.lubrication?.used)?.lubrication;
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
        <Meter share={worn?.consumedLife ?? null} tone={activeSeverity(axis.alarms, ["life"])} />
      </td>
      <td data-label="Life left">
        {worn && <div>{capitalised(outlook(worn, axis.reliability).text)}</div>}
        {coverage !== null && <div className="quiet">{coveragePercent(coverage)} of time observed</div>}
      </td>
      <td data-label="Lubrication">
        {lubrication && (
          <>
            <div className="gauge-text">
              <span>{capitalised(dueText(lubrication, now))}</span>
              {lubrication.used !== null && <span className="quiet">{percent(lubrication.used)}</span>}
            </div>
            <Meter share={lubrication.used} tone={activeSeverity(axis.alarms, ["relubrication"])} />
          </>
        )}
      </td>
      <td data-label="Speed">
        <Speed condition={condition} />
      </td>
    </tr>
  );
}
