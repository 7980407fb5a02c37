import type { AxisReport, ComponentName, PriorUseEstimate } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { FormDialog } from "../widgets/form-dialog.tsx";
import { axisTitle, COMPONENT_TITLES } from "../wording/components.ts";
import { Field, NoteField, useTypedName } from "./fields.tsx";
import { sendEntry } from "./send-entry.ts";
import { localMinute, newKey, positiveNumber, typedNumber } from "./typed.ts";

type Kind = PriorUseEstimate["kind"];

const KINDS: [Kind, string][] = [
  ["as-measured", "It worked much as it does now"],
  ["travel", "I know how far it ran"],
  ["life-share", "I have a figure for the life used"],
];

interface Props {
  axis: AxisReport;
  component: ComponentName;
  /** Where the log has it. */
  fittedAt: string | undefined;
  onClose: (saved: boolean) => void;
}

export function PriorUseDialog({ axis, component, fittedAt, onClose }: Props): ReactNode {
  const fittedOn = fittedAt ? localMinute(fittedAt).slice(0, 10) : "";
  const [key] = useState(newKey);
  const [day, setDay] = useState(fittedOn);
  const [kind, setKind] = useState<Kind>("as-measured");
  const [typed, setTyped] = useState({ scale: "100", travel: "", load: "", share: "" });
  const [note, setNote] = useState("");
  const name = useTypedName();

  function estimate(): PriorUseEstimate {
    if (kind === "as-measured") return { kind, scale: (positiveNumber("Workload", typed.scale) ?? 100) / 100 };
    if (kind === "life-share") return { kind, share: (typedNumber("Life used", typed.share) ?? Number.NaN) / 100 };
    const travelKm = positiveNumber("Travel", typed.travel) ?? Number.NaN;
    return { kind, travelKm, meanLoadN: positiveNumber("Mean load", typed.load) };
  }

  async function save(): Promise<string[]> {
    // The morning of the day of a replacement would be the old part's.
    const time = day === fittedOn ? fittedAt : new Date(`${day}T00:00`).toISOString();
    return sendEntry(axis.axis, {
      action: "prior-use",
      component,
      time,
      priorUse: estimate(),
      by: name.by,
      note,
      key,
    });
  }

  const figure = (label: string, field: keyof typeof typed, required = true): ReactNode => (
    <Field
      label={label}
      inputMode="decimal"
      required={required}
      value={typed[field]}
      onChange={(text) => setTyped({ ...typed, [field]: text })}
    />
  );
  return (
    <FormDialog
      title="Estimate prior use"
      subject={`${axisTitle(axis)}, ${COMPONENT_TITLES[component].toLowerCase()}`}
      verb="Save"
      onSubmit={save}
      onClose={onClose}
    >
      <p>
        For a part that ran before the monitoring began. The estimate adds to its consumed life, and is shown apart from
        what was measured.{axis.components[component]?.priorUse && " It takes the place of the last one."}
      </p>
      <Field
        label="Installed on"
        type="date"
        required
        min="1971-01-01"
        max={localMinute(Date.now()).slice(0, 10)}
        value={day}
        onChange={setDay}
      />
      <fieldset aria-label="What is known">
        {KINDS.map(([one, text]) => (
          <label key={one} className="service-check">
            <input type="radio" name="kind" checked={one === kind} onChange={() => setKind(one)} />
            {text}
          </label>
        ))}
      </fieldset>
      {kind === "as-measured" && figure("Workload then (% of today’s hours)", "scale")}
      {kind === "life-share" && figure("Life used (%)", "share")}
      {kind === "travel" && (
        <>
          {figure("Travel (km)", "travel")}
          {figure("Mean load (N), if it was not today’s", "load", false)}
        </>
      )}
      <NoteField value={note} onChange={setNote} />
      {name.field}
    </FormDialog>
  );
}
