import type { AxisReport } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { AxisAlarms, OutOfServiceButton } from "../alarms/axis-alarms.tsx";
import { EMPTY_TREND } from "../charts/series.ts";
import { ImportsCard } from "../imports/imports-card.tsx";
import { useTrend } from "../monitor/use-trend.ts";
import { ServiceCard } from "../service/service-card.tsx";
import { backToFleetLink, dutyLink, editLink } from "../shell/route.ts";
import { SetAsideTags, StatusBadge, Tag } from "../widgets/badges.tsx";
import { Icon } from "../widgets/icon.tsx";
import { PublishHint, SourcesDown } from "../widgets/notices.tsx";
import { DEVICE_ZONE } from "../wording/calendar.ts";
import { axisTitle, leadingPart, type Part, partsOf } from "../wording/components.ts";
import type { Condition } from "../wording/condition.ts";
import { AxisDrawing } from "./axis-drawing.tsx";
import { Assumptions, DataQuality } from "./data-quality.tsx";
import { FrictionCard } from "./friction-card.tsx";
import { LifeCard } from "./life-card.tsx";
import { ShaftStress, SpeedLimits, ThermalGrowth } from "./limit-cards.tsx";
import { LiveCharts } from "./live-charts.tsx";
import { LubricationCard } from "./lubrication-card.tsx";
import { PartsTable } from "./parts-table.tsx";

/** On a phone, a `late` one follows the others. */
function Chapter({ title, late, children }: { title: string; late?: boolean; children: ReactNode }): ReactNode {
  return (
    <div className="chapter" data-late={late}>
      <p className="chapter-title">{title}</p>
      {children}
    </div>
  );
}

/** Apart from the page, because the trend comes more often than the report. */
function Motion({ axis, open, old, now }: { axis: AxisReport; open?: Part; old: boolean; now: number }): ReactNode {
  const trend = useTrend(axis.axis);
  const nuts = partsOf(axis).filter(({ name }) => name === "screw" || name === "spline");
  const nut = nuts.find(({ name }) => name === open?.name) ?? nuts[0];
  return (
    <>
      {nut && <AxisDrawing axis={axis} part={nut} path={trend.data ?? EMPTY_TREND} old={old} now={now} />}
      <Chapter title="The last two minutes" late>
        <LiveCharts axis={axis} old={old} trend={trend} />
      </Chapter>
    </>
  );
}

export function AxisPage({ axis, condition, now }: { axis: AxisReport; condition: Condition; now: number }): ReactNode {
  const { status, alarms, setAside, silence, summary } = condition;
  const mayEdit = useMay("admin");
  const parts = partsOf(axis);
  // Chosen once: were it to follow the governing part, it could change under someone who is recording a greasing.
  const [open, setOpen] = useState(() => leadingPart(axis)?.name);
  const part = parts.find(({ name }) => name === open) ?? parts[0];

  return (
    <>
      <div className="page-head">
        <div className="axis-head">
          <a href={backToFleetLink()} className="back">
            <Icon name="back" />
            Fleet
          </a>
          <h1>{axisTitle(axis)}</h1>
          <StatusBadge status={status} filled={alarms[0]?.acknowledged === false} />
          <SetAsideTags alarms={setAside} />
          {axis.simulatedKm > 0 && <Tag>Simulated history</Tag>}
        </div>
        <div className="page-actions">
          <a className="button" href={dutyLink(axis.axis)}>
            Duty
          </a>
          <OutOfServiceButton axis={axis.axis} />
          {mayEdit && (
            <a className="button" href={editLink(axis.axis)}>
              Edit
            </a>
          )}
        </div>
      </div>
      <SourcesDown axes={[summary]} />
      {silence && !summary.sourceDown && (
        <p className="hint">
          <strong>{silence}.</strong> <PublishHint />
        </p>
      )}
      <AxisAlarms axis={axis} now={now} />
      <Motion axis={axis} open={part} old={silence !== null} now={now} />
      <Chapter title="Life and upkeep">
        <PartsTable axis={axis} open={part?.name} onOpen={setOpen} now={now} />
        {part && <LifeCard key={part.name} axis={axis} part={part} now={now} />}
        <div className="upkeep">
          {part?.lubrication && (
            <LubricationCard
              key={part.name}
              axis={axis}
              component={part.name}
              lubrication={part.lubrication}
              now={now}
            />
          )}
          <ServiceCard axis={axis} now={now} />
        </div>
        <p className="quiet">Dates are in {DEVICE_ZONE}, this device’s time zone. The planner uses the plant’s.</p>
      </Chapter>
      <Chapter title="Checks and data" late>
        <div className="checks">
          <SpeedLimits axis={axis} />
          <ShaftStress axis={axis} />
          <ThermalGrowth axis={axis} old={silence !== null} />
          <FrictionCard axis={axis} />
        </div>
        <div className="records">
          <Assumptions axis={axis} />
          <DataQuality axis={axis} now={now} />
        </div>
        <ImportsCard axis={axis} now={now} />
      </Chapter>
    </>
  );
}
