import type { AxisReport } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { Card } from "../widgets/card.tsx";
import { worstFirst } from "../wording/alarms.ts";
import { AlarmList } from "./alarm-list.tsx";
import { OutOfServiceDialog } from "./dialogs.tsx";
import { SuppressionList, useSuppressions } from "./suppression-list.tsx";

export function AxisAlarms({ axis, now }: { axis: AxisReport; now: number }): ReactNode {
  const [asking, setAsking] = useState(false);
  const entries = useSuppressions().filter((entry) =>
    entry.axis === null ? entry.source === axis.source?.name : entry.axis === axis.axis,
  );
  const aside = (
    <div className="axis-alarms-aside">
      {axis.alarms.length === 0 && <span className="quiet">None is open</span>}
      {useMay("maintainer") && (
        <button type="button" onClick={() => setAsking(true)}>
          Take out of service…
        </button>
      )}
    </div>
  );
  return (
    <Card title="Alarms" aside={aside}>
      <SuppressionList entries={entries} now={now} />
      <AlarmList alarms={worstFirst(axis.alarms, now)} now={now} />
      {asking && <OutOfServiceDialog owner={{ axis: axis.axis }} onClose={() => setAsking(false)} />}
    </Card>
  );
}
