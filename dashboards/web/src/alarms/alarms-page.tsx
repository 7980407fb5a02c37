import type { Alarm, Suppression } from "@raceway/api";
import type { ReactNode } from "react";
import { NotificationsCard } from "../notifications/notifications-card.tsx";
import { Card } from "../widgets/card.tsx";
import type { NamedAxis } from "../wording/components.ts";
import { isSetAside } from "../wording/condition.ts";
import { counted } from "../wording/figures.ts";
import { AlarmHistory } from "./alarm-history.tsx";
import { AlarmList } from "./alarm-list.tsx";
import { OpenAlarms, useWorstOf } from "./open-alarms.tsx";
import { SuppressionList, useSuppressions } from "./suppression-list.tsx";

const TITLES = { shelved: "Shelved", "out-of-service": "Out of service" };

interface Props {
  alarms: Alarm[];
  axes: NamedAxis[];
  now: number;
}

function SetAside({
  state,
  all,
  alarms,
  axes,
  now,
}: Props & { state: Suppression["state"]; all: Suppression[] }): ReactNode {
  const entries = all.filter((entry) => entry.state === state);
  const covered = alarms.filter((alarm) => alarm.state === state);
  const [shown, more] = useWorstOf(covered, now);
  if (entries.length === 0 && shown.length === 0) return null;
  const list = (
    <div className="stack">
      <AlarmList alarms={shown} axes={axes} now={now} />
      {more}
    </div>
  );
  return (
    <Card title={TITLES[state]} aside={<span className="quiet">Nobody is told of these</span>}>
      <SuppressionList entries={entries} axes={axes} now={now} />
      {shown.length > 0 && state === "shelved" && list}
      {/* Folded, so that they never push the alarms that need someone off the screen. */}
      {shown.length > 0 && state === "out-of-service" && (
        <details className="alarms-folded">
          <summary>{counted(covered.length, "alarm")} held back</summary>
          {list}
        </details>
      )}
    </Card>
  );
}

export function AlarmsPage({ alarms, axes, now }: Props): ReactNode {
  const suppressions = useSuppressions();
  const aside = { all: suppressions, alarms, axes, now };
  const openIds = alarms.map(({ id }) => id).sort();
  return (
    <>
      <h1>Alarms</h1>
      {/* First, since nothing else brings it to an end. */}
      <SetAside state="out-of-service" {...aside} />
      <OpenAlarms alarms={alarms.filter((alarm) => !isSetAside(alarm))} axes={axes} now={now} />
      <SetAside state="shelved" {...aside} />
      <AlarmHistory axes={axes} revision={openIds.join()} now={now} />
      <NotificationsCard now={now} />
    </>
  );
}
