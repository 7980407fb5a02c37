import type { AxisReport } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { Card } from "../widgets/card.tsx";
import { worstFirst } from "../wording/alarms.ts";
import { AlarmList } from "./alarm-list.tsx";
import { OutOfServiceDialog } from "./dialogs.tsx";
import { SuppressionList, useSuppressions } from "./suppression-list.tsx";

/** Nothing at all while the axis has no alarm, open or set aside. */
export function AxisAlarms({ axis, now }: { axis: AxisReport; now: number }): ReactNode {
  const entries = useSuppressions().filter((entry) =>
    entry.axis === null ? entry.source === axis.source?.name : entry.axis === axis.axis,
  );
  if (entries.length + axis.alarms.length === 0) return null;
  return (
    <Card title="Alarms">
      <SuppressionList entries={entries} now={now} />
      <AlarmList alarms={worstFirst(axis.alarms, now)} now={now} />
    </Card>
  );
}

export function OutOfServiceButton({ axis }: { axis: string }): ReactNode {
  const [asking, setAsking] = useState(false);
  if (!useMay("maintainer")) return null;
  return (
    <>
      <button type="button" onClick={() => setAsking(true)}>
        Take alarms out of service…
      </button>
      {asking && <OutOfServiceDialog owner={{ axis }} onClose={() => setAsking(false)} />}
    </>
  );
}
