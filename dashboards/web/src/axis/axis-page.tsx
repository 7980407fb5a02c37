import type { AxisReport, ServiceEntry } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { AlarmList } from "../alarms/alarm-list.tsx";
import { axisPath, useResource } from "../monitor/requests.ts";
import { ServiceLog } from "../service/service-log.tsx";
import { editLink, FLEET_LINK } from "../shell/route.ts";
import { StatusBadge, Tag } from "../widgets/badges.tsx";
import { Card } from "../widgets/card.tsx";
import { Icon } from "../widgets/icon.tsx";
import { PublishHint, SourcesDown } from "../widgets/notices.tsx";
import { worstFirst } from "../wording/alarms.ts";
import { axisTitle, leadingPart, partsOf } from "../wording/components.ts";
import { conditionOf } from "../wording/condition.ts";
import { Assumptions, DataQuality } from "./data-quality.tsx";
import { FrictionCard } from "./friction-card.tsx";
import { LifeCard } from "./life-card.tsx";
import { ShaftStress, SpeedLimits, ThermalGrowth } from "./limit-cards.tsx";
import { LiveCharts } from "./live-charts.tsx";
import { LubricationCard } from "./lubrication-card.tsx";
import { PartsTable } from "./parts-table.tsx";

export function AxisPage({ axis, now }: { axis: AxisReport; now: number }): ReactNode {
  const { status, alarms, silence } = conditionOf(axis, now);
  const mayEdit = useMay("admin");
  const parts = partsOf(axis);
  // Chosen once: were it to follow the governing part, it could change under someone who is recording a greasing.
  const [open, setOpen] = useState(() => leadingPart(axis)?.name);
  const part = parts.find(({ name }) => name === open) ?? parts[0];
  // Entries made elsewhere show in the report, or else within a minute.
  const serviced = parts.map((part) => `${part.countedSince} ${part.lubrication?.lastLubricatedAt}`);
  const revision = [Math.floor(now / 60_000), ...serviced].join();
  const log = useResource<ServiceEntry[]>(axisPath(axis.axis, "service"), revision);

  return (
    <>
      <div className="axis-head">
        <a href={FLEET_LINK} className="back">
          <Icon name="back" />
          Fleet
        </a>
        <h1>{axisTitle(axis)}</h1>
        <StatusBadge status={status} filled={alarms[0]?.acknowledged === false} />
        {axis.simulatedKm > 0 && <Tag>Simulated history</Tag>}
        {mayEdit && (
          <a className="button" href={editLink(axis.axis)}>
            Edit
          </a>
        )}
      </div>
      <SourcesDown axes={[axis]} />
      {silence && axis.source?.state !== "down" && (
        <p className="hint">
          <strong>{silence}.</strong> <PublishHint />
        </p>
      )}
      {axis.alarms.length > 0 && (
        <Card title="Open alarms">
          <AlarmList alarms={worstFirst(axis.alarms, now)} now={now} />
        </Card>
      )}
      <LiveCharts axis={axis} old={silence !== null} />
      <PartsTable axis={axis} open={part?.name} onOpen={setOpen} now={now} />
      {part && (
        <div key={part.name} className="part">
          <LifeCard axis={axis} part={part} now={now} />
          {part.lubrication && (
            <LubricationCard axis={axis} component={part.name} lubrication={part.lubrication} now={now} />
          )}
        </div>
      )}
      <div className="checks">
        <SpeedLimits axis={axis} />
        <ShaftStress axis={axis} />
        <ThermalGrowth axis={axis} old={silence !== null} />
        <FrictionCard axis={axis} />
      </div>
      <div className="records">
        <ServiceLog log={log} />
        <Assumptions axis={axis} />
        <DataQuality axis={axis} now={now} />
      </div>
    </>
  );
}
