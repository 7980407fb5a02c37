import type { Alarm } from "@raceway/api";
import { type MouseEvent, type ReactNode, useId, useRef } from "react";
import { useSubmission } from "../monitor/requests.ts";
import { axisLink } from "../shell/route.ts";
import { StatusBadge } from "../widgets/badges.tsx";
import { useHeldOrder } from "../widgets/held-order.ts";
import { Failure } from "../widgets/notices.tsx";
import { ALARM_TITLES, alarmState, isOpen, isShelved, needsAcknowledging } from "../wording/alarms.ts";
import { ago, dateAndTime } from "../wording/calendar.ts";
import { axisTitle, type NamedAxis } from "../wording/components.ts";
import { counted } from "../wording/figures.ts";

interface ItemProps {
  alarm: Alarm;
  /** Left out on the axis's own page. */
  axis?: NamedAxis;
  now: number;
}

function detailsOf(alarm: Alarm, now: number): string[] {
  return [
    alarmState(alarm),
    `raised ${dateAndTime(alarm.raisedAt)} (${ago(alarm.raisedAt, now)})`,
    alarm.occurrences > 1 && counted(alarm.occurrences, "time"),
    !isOpen(alarm) && alarm.clearedAt && `back to normal ${dateAndTime(alarm.clearedAt)}`,
    alarm.shelved &&
      isShelved(alarm, now) &&
      `shelved until ${dateAndTime(alarm.shelved.until)}: ${alarm.shelved.reason}`,
  ].filter((detail) => typeof detail === "string");
}

function AlarmItem({ alarm, axis, now }: ItemProps): ReactNode {
  const { submit, busy, error } = useSubmission(`alarms/${encodeURIComponent(alarm.id)}/acknowledge`);
  const item = useRef<HTMLLIElement>(null);
  const titleId = useId();
  const open = isOpen(alarm);

  function acknowledge(event: MouseEvent): void {
    // By the second half of a double click, the next alarm's button may have moved under the pointer.
    if (event.detail > 1) return;
    // The button is about to go, and the keyboard's place would go with it.
    item.current?.focus({ preventScroll: true });
    void submit();
  }

  return (
    <li ref={item} tabIndex={-1} className="alarm" data-tone={open ? alarm.severity : "ended"}>
      <StatusBadge status={alarm.severity} filled={needsAcknowledging(alarm, now)} />
      <div className="alarm-text">
        <h3 id={titleId}>
          {ALARM_TITLES[alarm.kind]}
          {axis && (
            <>
              {" "}
              <a href={axisLink(axis.axis)}>{axisTitle(axis)}</a>
            </>
          )}
        </h3>
        <p>{alarm.message}</p>
        {open && (
          <p>
            <strong>What to do:</strong> {alarm.advice}
          </p>
        )}
        <p className="quiet">{detailsOf(alarm, now).join(" · ")}</p>
        <Failure message={alarm.acknowledged ? null : error} />
      </div>
      {!alarm.acknowledged && (
        <button type="button" disabled={busy} aria-describedby={titleId} onClick={acknowledge}>
          Acknowledge
        </button>
      )}
    </li>
  );
}

export function AlarmList({ alarms, axes, now }: { alarms: Alarm[]; axes?: NamedAxis[]; now: number }): ReactNode {
  const [shown, holdHandlers] = useHeldOrder(alarms, ({ id }) => id);
  return (
    <ul className="alarm-list" {...holdHandlers}>
      {shown.map((alarm) => (
        <AlarmItem key={alarm.id} alarm={alarm} axis={axes?.find(({ axis }) => axis === alarm.axis)} now={now} />
      ))}
    </ul>
  );
}
