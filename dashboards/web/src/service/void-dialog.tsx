import type { ServiceEntry } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { axisPath, send } from "../monitor/requests.ts";
import { FormDialog } from "../widgets/form-dialog.tsx";
import { dateAndTime } from "../wording/calendar.ts";
import { Choices, Field, useTypedName } from "./fields.tsx";
import { entryTitle, VOID_CONSEQUENCES } from "./wording.ts";

const REASONS = ["Wrong axis", "Wrong values", "Entered twice", "Not done"];

export function VoidDialog({ entry, onClose }: { entry: ServiceEntry; onClose: (saved: boolean) => void }): ReactNode {
  const [reason, setReason] = useState("");
  const name = useTypedName();

  async function save(): Promise<string[]> {
    await send("POST", axisPath(entry.axis, "service", entry.id, "void"), { reason, by: name.by });
    return [];
  }

  return (
    <FormDialog
      title="Void an entry"
      subject={`${entryTitle(entry)}, ${dateAndTime(entry.time)}`}
      verb="Void entry"
      onSubmit={save}
      onClose={onClose}
    >
      <p>It stays in the log, struck out. {VOID_CONSEQUENCES[entry.action]}</p>
      <Field label="Reason" required maxLength={500} value={reason} onChange={setReason} />
      <Choices label="Usual mistakes" choices={REASONS} value={reason} onChange={setReason} />
      {name.field}
    </FormDialog>
  );
}
