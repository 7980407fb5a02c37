import type { Alarm } from "@raceway/api";
import { type MouseEvent, memo, type ReactNode, useId, useRef, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { useSubmission } from "../monitor/requests.ts";
import { axisLink, SOURCES_LINK } from "../shell/route.ts";
import { StatusBadge, Tag } from "../widgets/badges.tsx";
import { useHeldOrder } from "../widgets/held-order.ts";
import { Failure } from "../widgets/notices.tsx";
import { ALARM_TITLES, alarmState, isOpen, needsAcknowledging, valueAndLimit } from "../wording/alarms.ts";
import { ago, dateAndTime } from "../wording/calendar.ts";
import { axisTitle, type NamedAxis } from "../wording/components.ts";
import { counted } from "../wording/figures.ts";
import { AlarmDetails } from "./alarm-details.tsx";
import { AcknowledgeDialog, alarmPath, OutOfServiceDialog, ShelveDialog } from "./dialogs.tsx";

type Ask = (dialog: "acknowledge" | "shelve" | "out-of-service", alarm: Alarm) => void;

interface ItemProps {
  alarm: Alarm;
  /** The axis's title. Null for one that has left the configuration, and left out on the axis's own page. */
  title: string | null | undefined;
  age: string;
  waits: boolean;
  ask: Ask;
}

function factsOf(alarm: Alarm, age: string): string[] {
  return [
    alarmState(alarm),
    `raised ${dateAndTime(alarm.raisedAt)} (${age})`,
    alarm.occurrences > 1 && counted(alarm.occurrences, "time"),
    !isOpen(alarm) && alarm.clearedAt && `back to normal ${dateAndTime(alarm.clearedAt)}`,
    alarm.acknowledgedBy && `acknowledged by ${alarm.acknowledgedBy}`,
    alarm.state === "shelved" && alarm.shelved && `shelved until ${dateAndTime(alarm.shelved.until)}`,
    alarm.outOfService && "out of service",
  ].filter((fact) => typeof fact === "string");
}

/** Whose alarm it is, as a link where there is a page for it. */
export function Owner({ axis, source, title }: Pick<Alarm, "axis" | "source"> & Pick<ItemProps, "title">): ReactNode {
  if (axis === null && source === null) return <span>The monitor</span>;
  if (axis === null) return <a href={SOURCES_LINK}>Source {source}</a>;
  if (title === null) return <span>{axis} (no longer configured)</span>;
  return title !== undefined && <a href={axisLink(axis)}>{title}</a>;
}

export function titlesOf(axes: NamedAxis[] | undefined): (id: string | null) => ItemProps["title"] {
  const titles = new Map<string | null, string>(axes?.map((axis) => [axis.axis, axisTitle(axis)]));
  return (id) => axes && (titles.get(id) ?? null);
}

function Item({ alarm, title, age, waits, ask }: ItemProps): ReactNode {
  const { submit, busy, error } = useSubmission(alarmPath(alarm.id, "acknowledge"));
  const [expanded, setExpanded] = useState(false);
  const item = useRef<HTMLLIElement>(null);
  const titleId = useId();
  const open = isOpen(alarm);
  const mayHandle = useMay("maintainer") && open && !alarm.outOfService;
  const figures = valueAndLimit(alarm);

  function acknowledge(event: MouseEvent): void {
    // By the second half of a double click, the next alarm's button may have moved under the pointer.
    if (event.detail > 1) return;
    // The button is about to go, and the keyboard's place would go with it.
    item.current?.focus({ preventScroll: true });
    void submit({ severity: alarm.severity });
  }
  const asking = (dialog: Parameters<Ask>[0], label: string): ReactNode => (
    <button type="button" aria-describedby={titleId} onClick={() => ask(dialog, alarm)}>
      {label}
    </button>
  );

  return (
    <li
      ref={item}
      tabIndex={-1}
      className="alarm"
      data-calm={!open || alarm.shelved || alarm.outOfService ? "" : undefined}
    >
      <StatusBadge status={alarm.severity} filled={waits} />
      <div className="alarm-text">
        <h3 id={titleId}>
          {ALARM_TITLES[alarm.kind]} <Owner axis={alarm.axis} source={alarm.source} title={title} />
          {figures && " "}
          {figures && <span className="alarm-figures">{figures}</span>}
          {open && !alarm.active && (
            <>
              {" "}
              <Tag>Back to normal</Tag>
            </>
          )}
        </h3>
        <p>{alarm.message}</p>
        {(open || expanded) && (
          <p>
            <strong>What to do:</strong> {alarm.advice}
          </p>
        )}
        <p className="quiet">{factsOf(alarm, age).join(" · ")}</p>
        <Failure message={alarm.acknowledged ? null : error} />
      </div>
      <div className="alarm-actions">
        {mayHandle && !alarm.acknowledged && (
          <button type="button" disabled={busy} aria-describedby={titleId} onClick={acknowledge}>
            Acknowledge
          </button>
        )}
        {mayHandle && !alarm.shelved && asking("shelve", "Shelve…")}
        <button
          type="button"
          aria-expanded={expanded}
          aria-describedby={titleId}
          onClick={() => setExpanded(!expanded)}
        >
          Details
        </button>
      </div>
      {expanded && (
        <div className="alarm-details">
          <AlarmDetails alarm={alarm}>
            {mayHandle && !alarm.acknowledged && asking("acknowledge", "Acknowledge with a note…")}
            {mayHandle && alarm.shelved && asking("shelve", "Change the shelving…")}
            {mayHandle && alarm.kind !== "store-fault" && asking("out-of-service", "Take out of service…")}
          </AlarmDetails>
        </div>
      )}
    </li>
  );
}

/** Every report brings its alarms as new objects. `ask` only sets state, so any render's will do. */
const AlarmItem = memo(Item, (before, after) => JSON.stringify(before) === JSON.stringify(after));

export function AlarmList({ alarms, axes, now }: { alarms: Alarm[]; axes?: NamedAxis[]; now: number }): ReactNode {
  const [shown, holdHandlers] = useHeldOrder(alarms, ({ id }) => id);
  // Held here, so that a dialog outlasts its alarm's place in the list.
  const [asked, setAsked] = useState<{ dialog: Parameters<Ask>[0]; alarm: Alarm } | null>(null);
  const close = (): void => setAsked(null);
  const titleOf = titlesOf(axes);
  return (
    <>
      {shown.length > 0 && (
        <ul className="alarm-list" {...holdHandlers}>
          {shown.map((alarm) => (
            <AlarmItem
              key={alarm.id}
              alarm={alarm}
              title={titleOf(alarm.axis)}
              age={ago(alarm.raisedAt, now)}
              waits={needsAcknowledging(alarm, now)}
              ask={(dialog, alarm) => setAsked({ dialog, alarm })}
            />
          ))}
        </ul>
      )}
      {asked?.dialog === "acknowledge" && <AcknowledgeDialog alarms={[asked.alarm]} onClose={close} />}
      {asked?.dialog === "shelve" && <ShelveDialog alarm={asked.alarm} now={now} onClose={close} />}
      {asked?.dialog === "out-of-service" && (
        <OutOfServiceDialog
          owner={asked.alarm.axis === null ? { source: asked.alarm.source ?? "" } : { axis: asked.alarm.axis }}
          kind={asked.alarm.kind}
          onClose={close}
        />
      )}
    </>
  );
}
