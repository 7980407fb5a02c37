import type { AcknowledgeManyResult, Alarm, AlarmKind } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { send } from "../monitor/requests.ts";
import { FormDialog } from "../widgets/form-dialog.tsx";
import { ALARM_TITLES } from "../wording/alarms.ts";
import { DEVICE_ZONE } from "../wording/calendar.ts";
import { counted } from "../wording/figures.ts";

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
  async function acknowledge({ note }: Record<string, string>): Promise<string[]> {
    const body = { alarms: alarms.map(({ id, severity }) => ({ id, severity })), note };
    const { acknowledged, refused } = await send<AcknowledgeManyResult>("POST", "alarms/acknowledge", body);
    const [first] = refused;
    if (first) throw new Error(`Acknowledged ${acknowledged.length}, but not ${refused.length}. ${first.reason}`);
    return [];
  }
  return (
    <FormDialog
      title={`Acknowledge ${counted(alarms.length, "alarm")}`}
      subject="This says that you have seen them. One that is active stays listed until it is back to normal."
      verb="Acknowledge"
      onSubmit={acknowledge}
      onClose={onClose}
    >
      <label>
        Note (optional)
        <textarea name="note" rows={2} maxLength={2000} />
      </label>
    </FormDialog>
  );
}

export function ShelveDialog({ alarm, now, onClose }: { alarm: Alarm; now: number; onClose: () => void }): ReactNode {
  const [hours, setHours] = useState("8");
  const shelve = async ({ reason, end = "" }: Record<string, string>): Promise<string[]> => {
    const until = new Date(hours ? now + Number(hours) * HOUR_MS : end).toISOString();
    await send("POST", alarmPath(alarm.id, "shelve"), { until, reason });
    return [];
  };
  return (
    <FormDialog
      title={`Shelve: ${ALARM_TITLES[alarm.kind]}`}
      subject="Nobody is told of it meanwhile, even if it comes back. Afterwards, an active alarm needs acknowledging again."
      verb="Shelve"
      onSubmit={shelve}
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
          Until ({DEVICE_ZONE})
          <input name="end" type="datetime-local" max="9999-12-31T23:59" required />
        </label>
      )}
    </FormDialog>
  );
}

interface OutOfServiceProps {
  owner: { axis: string } | { source: string };
  kind?: AlarmKind;
  onClose: () => void;
}

export function OutOfServiceDialog({ owner, kind, onClose }: OutOfServiceProps): ReactNode {
  async function takeOut({ kind, reason }: Record<string, string>): Promise<string[]> {
    await send("POST", "alarms/out-of-service", { ...owner, kind: kind || undefined, reason });
    return [];
  }
  return (
    <FormDialog
      title="Take out of service"
      subject="Nobody is told of these alarms until someone returns them to service. Wear is still counted."
      verb="Take out of service"
      onSubmit={takeOut}
      onClose={onClose}
    >
      {"axis" in owner && (
        <label>
          Alarms
          <select name="kind" defaultValue={kind ?? ""}>
            <option value="">All of this axis</option>
            <KindOptions except="store-fault" />
          </select>
        </label>
      )}
      <Reason />
    </FormDialog>
  );
}

export function KindOptions({ except }: { except?: Alarm["kind"] }): ReactNode {
  const kinds = Object.entries(ALARM_TITLES).filter(([kind]) => kind !== except);
  return kinds.map(([kind, title]) => (
    <option key={kind} value={kind}>
      {title}
    </option>
  ));
}
