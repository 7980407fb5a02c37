import type { PlannedJob, PlannedPoint } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { axisLink } from "../shell/route.ts";
import { Icon } from "../widgets/icon.tsx";
import { axisTitle, COMPONENT_TITLES } from "../wording/components.ts";
import { factorsText } from "../wording/lubrication.ts";
import { DutyEffect } from "./duty-effect.tsx";
import type { Done, Planning } from "./planning.ts";

type Part = Pick<PlannedJob, "axis" | "axisName" | "machine" | "component">;

function titleOf({ axis, axisName, machine }: Part): string {
  return axisTitle({ axis, name: axisName, machine });
}

export function PartName({ part }: { part: Part }): ReactNode {
  return (
    <span className="job-name">
      <a href={axisLink(part.axis)}>{titleOf(part)}</a>
      <span className="quiet">{COMPONENT_TITLES[part.component]}</span>
    </span>
  );
}

export function DoneButton({
  part,
  action,
  onDone,
}: { part: Part } & Pick<Done, "action"> & Pick<Planning, "onDone">): ReactNode {
  if (!onDone) return null;
  const { axis, component } = part;
  const label = `Done: ${titleOf(part)}, ${COMPONENT_TITLES[component].toLowerCase()} ${action}`;
  return (
    <button type="button" className="job-done" aria-label={label} onClick={() => onDone({ axis, component, action })}>
      {action === "replaced" ? "Replaced" : "Done"}
    </button>
  );
}

export function Urgent({ tone, children }: { tone: "alarm" | "warning"; children: ReactNode }): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      <Icon name={tone} />
      {children}
    </span>
  );
}

/** Its content is drawn only once it is open, since a round may have thousands. */
export function Disclosure({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details className="why" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {open && <div className="why-body">{children}</div>}
    </details>
  );
}

export function PointReasons({ point, time }: { point: PlannedPoint } & Pick<Planning, "time">): ReactNode {
  const { lubrication, lubricant, doubt } = point;
  const { lastLubricatedAt } = lubrication;
  const factors = factorsText(lubrication);
  return (
    <>
      <p>
        {lastLubricatedAt
          ? `Last lubricated on ${time.date(lastLubricatedAt)}.`
          : "No lubrication is on record, so the count began with the monitoring. It may have been due sooner."}{" "}
        {doubt}
      </p>
      <DutyEffect lubrication={lubrication} date={time.date} />
      {factors && <p>Quantity: {factors}.</p>}
      {lubricant.source === "suggested" && <p>{lubricant.caution}</p>}
    </>
  );
}
