import type { AxisReport, ComponentName, LubricationReport, ServiceRequest } from "@raceway/api";
import { type ReactNode, type SubmitEvent, useEffect, useId, useRef, useState } from "react";
import { axisPath, useSubmission } from "../monitor/requests.ts";
import { Failure } from "../widgets/notices.tsx";
import { axisTitle, COMPONENT_TITLES } from "../wording/components.ts";
import { jobName } from "../wording/lubrication.ts";

interface Props {
  axis: AxisReport;
  component: ComponentName;
  lubrication: LubricationReport;
  lastLubricant: string;
  onClose: (saved: boolean) => void;
}

export function LubricationDialog({ axis, component, lubrication, lastLubricant, onClose }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const { submit, busy, error } = useSubmission(axisPath(axis.axis, "service"));
  // Taken once: reports keep arriving while someone types.
  const [offered] = useState({
    grams: Number(lubrication.refillGrams?.toPrecision(2)) || "",
    lubricant: lastLubricant,
  });

  useEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
  }, []);

  async function save(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const field = (name: string): string | undefined => String(form.get(name)).trim() || undefined;
    const grams = field("grams");
    const request: ServiceRequest = {
      action: "lubricated",
      component,
      grams: grams === undefined ? undefined : Number(grams),
      lubricant: field("lubricant"),
      note: field("note"),
    };
    if (await submit(request)) dialog.current?.close("saved");
  }

  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      onCancel={(event) => busy && event.preventDefault()}
      onClose={(event) => onClose(event.currentTarget.returnValue === "saved")}
    >
      <form className="stack" onSubmit={save}>
        <h2 id={titleId}>Record {jobName(lubrication)}</h2>
        <p className="quiet">
          {axisTitle(axis)}, {COMPONENT_TITLES[component].toLowerCase()}. Its intervals start again from now.
        </p>
        <label>
          Quantity (g)
          <input name="grams" type="number" inputMode="decimal" min="0.01" step="any" defaultValue={offered.grams} />
        </label>
        <label>
          Lubricant
          <input name="lubricant" maxLength={200} defaultValue={offered.lubricant} />
        </label>
        <label>
          Note
          <textarea name="note" rows={2} maxLength={2000} />
        </label>
        <Failure message={error} />
        <div className="dialog-actions">
          <button type="button" disabled={busy} onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" className="primary" aria-disabled={busy}>
            {busy ? "Saving…" : "Save"}
          </button>
        </div>
      </form>
    </dialog>
  );
}
