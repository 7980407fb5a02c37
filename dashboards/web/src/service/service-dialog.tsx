import type { AxisReport, ComponentName, ServiceRequest } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { axisPath, useResource } from "../monitor/requests.ts";
import { FormDialog } from "../widgets/form-dialog.tsx";
import { Cautions, LoadState } from "../widgets/notices.tsx";
import { DEVICE_ZONE } from "../wording/calendar.ts";
import { axisTitle, COMPONENT_TITLES } from "../wording/components.ts";
import { Field, NoteField, useTypedName } from "./fields.tsx";
import { type Replacement, ReplacementFields } from "./replacement-fields.tsx";
import { sendEntry } from "./send-entry.ts";
import { localMinute, newKey, positiveNumber } from "./typed.ts";
import { useMixing } from "./use-mixing.ts";

interface Props {
  /** The axis's id. The dialog loads what else it needs. */
  axis: string;
  component: ComponentName;
  action: "lubricated" | "inspected" | "replaced";
  onClose: (saved: boolean) => void;
}

export function ServiceDialog({ axis: id, component, action, onClose }: Props): ReactNode {
  const report = useResource<AxisReport>(axisPath(id), 0);
  const axis = report.data;
  const part = axis?.components[component];
  const isOil = part?.lubrication?.type === "oil";
  const isLubrication = action === "lubricated";
  const refill = isOil ? part?.lubrication?.refillCm3 : part?.lubrication?.refillGrams;

  // One key for the dialog's life: pressing Save again after a lost answer enters nothing twice.
  const [key] = useState(newKey);
  const [amount = refill ? String(Number(refill.toPrecision(2))) : "", setAmount] = useState<string>();
  const [lubricant = part?.lastLubricant ?? part?.lubrication?.lubricant ?? "", setLubricant] = useState<string>();
  const [replacement, setReplacement] = useState<Replacement>({ reason: "" });
  const [note, setNote] = useState("");
  const [when, setWhen] = useState<string>();
  const name = useTypedName();

  const time = when && Number.isFinite(Date.parse(when)) ? new Date(when).toISOString() : undefined;
  const query = new URLSearchParams({ component, lubricant, ...(time && { time }) });
  const mixing = useMixing(part && isLubrication ? `${axisPath(id, "service", "mixing")}?${query}` : undefined);

  async function save(): Promise<string[] | false> {
    const request: ServiceRequest = { action, component, time, by: name.by, note };
    if (isLubrication)
      Object.assign(request, { lubricant, [isOil ? "cm3" : "grams"]: positiveNumber("Quantity", amount) });
    if (action === "replaced") Object.assign(request, replacement);
    if (await mixing.findsMore()) return false;
    const warnings = await sendEntry(id, { ...request, key });
    return warnings.filter((message) => !mixing.warnings.includes(message));
  }

  const job = { lubricated: isOil ? "oiling" : "greasing", inspected: "inspection", replaced: "replacement" }[action];
  return (
    <FormDialog
      title={`Record ${job}`}
      subject={`${axis ? axisTitle(axis) : id}, ${COMPONENT_TITLES[component].toLowerCase()}`}
      verb={axis && (mixing.warnings.length > 0 ? "Save anyway" : "Save")}
      onSubmit={save}
      onClose={onClose}
    >
      <LoadState resource={report} />
      {axis && (
        <>
          {isLubrication && (
            <div>
              <div className="service-pair">
                <Field
                  label={`Quantity (${isOil ? "cm³" : "g"})`}
                  inputMode="decimal"
                  value={amount}
                  onChange={setAmount}
                />
                <Field label="Lubricant" maxLength={200} value={lubricant} onChange={setLubricant} />
              </div>
              <div role="status">
                <Cautions messages={mixing.warnings} />
              </div>
            </div>
          )}
          {action === "replaced" && (
            <ReplacementFields axis={axis} component={component} value={replacement} onChange={setReplacement} />
          )}
          <NoteField value={note} onChange={setNote} />
          {name.field}
          <label className="service-check">
            <input
              type="checkbox"
              checked={when !== undefined}
              onChange={(event) => setWhen(event.target.checked ? localMinute(Date.now()) : undefined)}
            />
            It was done earlier
          </label>
          {when !== undefined && (
            <Field label={`When (${DEVICE_ZONE})`} type="datetime-local" required value={when} onChange={setWhen} />
          )}
        </>
      )}
    </FormDialog>
  );
}
