import type { AcknowledgeManyResult, Alarm, AlarmKind } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { send } from "../monitor/requests.ts";
import { ALARM_TITLES } from "../wording/alarms.ts";
import { counted } from "../wording/figures.ts";
import { ActionDialog } from "./action-dialog.tsx";

const HOUR_MS = 3_600_000;
const SHELVINGS = { "1 hour": 1, "8 hours": 8, "1 day": 24, "3 days": 72, "1 week": 168, "30 days": 720 };

export function alarmPath(id: string, ...rest: string[]): string {
  return ["alarms", encodeURIComponent(id), ...rest].join("/");
}

function Reason(): ReactNode {
  return (
    <label>
      Reason
      <textarea name="reason" rows={2} maxLength={2000} required />
    </label>
  );
}

/** `alarms` are as they were seen when the dialog opened: what has come or grown since is not acknowledged. */
export function AcknowledgeDialog({ alarms, onClose }: { alarms: Alarm[]; onClose: () => void }): ReactNode {
  async function acknowledge({ note }: Record<string, string>): Promise<void> {
    const body = { alarms: alarms.map(({ id, severity }) => ({ id, severity })), note };
    const { acknowledged, refused } = await send<AcknowledgeManyResult>("POST", "alarms/acknowledge", body);
    const [first] = refused;
    if (first) throw new Error(`Acknowledged ${acknowledged.length}, but not ${refused.length}. ${first.reason}`);
  }
  return (
    <ActionDialog
      title={`Acknowledge ${counted(alarms.length, "alarm")}`}
      explanation="This says that you have seen them. One that is active stays listed until it is back to normal."
      action="Acknowledge"
      perform={acknowledge}
      onClose={onClose}
    >
      <label>
        Note (optional)
        <textarea name="note" rows={2} maxLength={2000} />
      </label>
    </ActionDialog>
  );
}

export function ShelveDialog({ alarm, now, onClose }: { alarm: Alarm; now: number; onClose: () => void }): ReactNode {
  const [hours, setHours] = useState("8");
  const shelve = async ({ reason, end = "" }: Record<string, string>): Promise<unknown> => {
    const until = new Date(hours ? now + Number(hours) * HOUR_MS : end).toISOString();
    return send("POST", alarmPath(alarm.id, "shelve"), { until, reason });
  };
  return (
    <ActionDialog
      title={`Shelve: ${ALARM_TITLES[alarm.kind]}`}
      explanation="Nobody is told of it meanwhile, also if it goes and comes back. If it is active at the end, it needs acknowledging again."
      action="Shelve"
      perform={shelve}
      onClose={onClose}
    >
      <Reason />
      <label>
        For
        <select value={hours} onChange={(event) => setHours(event.target.value)}>
          {Object.entries(SHELVINGS).map(([label, value]) => (
            <option key={label} value={value}>
              {label}
            </option>
          ))}
          <option value="">Until a time…</option>
        </select>
      </label>
      {!hours && (
        <label>
          Until
          <input name="end" type="datetime-local" max="9999-12-31T23:59" required />
        </label>
      )}
    </ActionDialog>
  );
}

interface OutOfServiceProps {
  owner: { axis: string } | { source: string };
  kind?: AlarmKind;
  onClose: () => void;
}

export function OutOfServiceDialog({ owner, kind, onClose }: OutOfServiceProps): ReactNode {
  return (
    <ActionDialog
      title="Take out of service"
      explanation="Nobody is told of these alarms until someone returns them to service. Wear is still counted."
      action="Take out of service"
      perform={({ kind, reason }) =>
        send("POST", "alarms/out-of-service", { ...owner, kind: kind || undefined, reason })
      }
      onClose={onClose}
    >
      {"axis" in owner && (
        <label>
          Alarms
          <select name="kind" defaultValue={kind ?? ""}>
            <option value="">All of this axis</option>
            <KindOptions />
          </select>
        </label>
      )}
      <Reason />
    </ActionDialog>
  );
}

export function KindOptions(): ReactNode {
  return Object.entries(ALARM_TITLES).map(([kind, title]) => (
    <option key={kind} value={kind}>
      {title}
    </option>
  ));
}
