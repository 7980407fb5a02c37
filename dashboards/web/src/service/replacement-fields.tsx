import type { AxisReport, CatalogPart, ComponentName } from "@raceway/api";
import type { ReactNode } from "react";
import { useResource } from "../monitor/requests.ts";
import { COMPONENT_TITLES } from "../wording/components.ts";
import { Choices, Field } from "./fields.tsx";

const REASONS = ["Worn", "Play", "Noise", "Crash", "Preventive"];
const MOST_SUGGESTED = 6;

export interface Replacement {
  reason: string;
  /** Left out: the same as the old one. */
  model?: string | undefined;
}

interface Props {
  axis: AxisReport;
  component: ComponentName;
  value: Replacement;
  onChange: (value: Replacement) => void;
}

export function ReplacementFields({ axis, component, value, onChange }: Props): ReactNode {
  const { screw, spline, screwBearing, splineBearing } = axis.components;
  const isUnit = Boolean(screwBearing && screw && spline && (component === "screw" || component === "spline"));
  const hasBearing = (component === "screw" && screwBearing) || (component === "spline" && splineBearing);
  const reason = { value: value.reason, onChange: (text: string) => onChange({ ...value, reason: text }) };
  const model = { value: value.model ?? "", onChange: (text: string) => onChange({ ...value, model: text }) };
  const configured = axis.components[component]?.model;
  return (
    <>
      <p>
        The {COMPONENT_TITLES[component].toLowerCase()} starts a new life at 0&nbsp;%
        {isUnit ? ", and so does the rest of the screw spline" : hasBearing && ", and so does its nut’s bearing"}. The
        old part’s record is kept under Former parts. A mistake can be voided.
      </p>
      <Field label="Reason" required maxLength={200} {...reason} />
      <Choices label="Usual causes" choices={REASONS} {...reason} />
      <label className="service-check">
        <input
          type="checkbox"
          checked={value.model !== undefined}
          onChange={(event) => onChange({ ...value, model: event.target.checked ? "" : undefined })}
        />
        The new part is of another type than the old one
      </label>
      {value.model !== undefined && (
        <>
          <Field label="New model" required maxLength={200} autoCapitalize="characters" {...model} />
          {model.value.trim() && !component.endsWith("Bearing") && (
            <Suggestions kind={isUnit ? "screwSpline" : component} {...model} />
          )}
          <p className="quiet">
            {configured && `Raceway has ${configured}. `}The life of any other model is unknown until an admin has
            entered it for the axis.
          </p>
        </>
      )}
    </>
  );
}

/** Any name may be typed, so a catalog that does not answer is no fault. */
function Suggestions({ kind, ...model }: { kind: string; value: string; onChange: (text: string) => void }): ReactNode {
  const { data = [] } = useResource<CatalogPart[]>(`catalog?${new URLSearchParams({ kind, q: model.value })}`, 0);
  const names = [...new Set(data.map((part) => part.model))].slice(0, MOST_SUGGESTED);
  return <Choices label="From the catalog" choices={names} {...model} />;
}
