import type { Alarm } from "@raceway/api";
import type { ReactNode } from "react";
import { useResource } from "../monitor/requests.ts";
import { Card } from "../widgets/card.tsx";
import { LoadState } from "../widgets/notices.tsx";
import { isOpen, worstFirst } from "../wording/alarms.ts";
import type { NamedAxis } from "../wording/components.ts";
import { AlarmList } from "./alarm-list.tsx";

function endOf({ clearedAt, acknowledgedAt, raisedAt }: Alarm): number {
  return Math.max(Date.parse(clearedAt ?? raisedAt), Date.parse(acknowledgedAt ?? raisedAt));
}

export function AlarmsPage({ alarms, axes, now }: { alarms: Alarm[]; axes: NamedAxis[]; now: number }): ReactNode {
  const openIds = alarms.map(({ id }) => id).sort();
  const all = useResource<Alarm[]>("alarms?state=all", openIds.join());
  const ended = all.data?.filter((alarm) => !isOpen(alarm)).sort((a, b) => endOf(b) - endOf(a));
  return (
    <>
      <h1>Alarms</h1>
      <Card title="Open">
        {alarms.length > 0 ? (
          <AlarmList alarms={worstFirst(alarms, now)} axes={axes} now={now} />
        ) : (
          <p className="quiet">No alarm is open. One stays here until it is back to normal and acknowledged.</p>
        )}
      </Card>
      <Card title="Recently ended">
        <LoadState resource={all} />
        {ended?.length === 0 && <p className="quiet">No alarm has ended yet.</p>}
        {ended && ended.length > 0 && <AlarmList alarms={ended} axes={axes} now={now} />}
      </Card>
    </>
  );
}
