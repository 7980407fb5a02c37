import type { DutyReport, PartDuty, WhatIf } from "@raceway/api";
import { Rerating, Section } from "@raceway/report";
import { type ReactNode, useState } from "react";
import { useSettled } from "../configuration/use-settled.ts";
import { axisPath } from "../monitor/requests.ts";
import { Field } from "../service/fields.tsx";
import { Failure } from "../widgets/notices.tsx";
import { Choice } from "./choice.tsx";
import { withQuery } from "./period.ts";
import { useAnswer } from "./use-answer.ts";

const AS_FITTED = "As fitted";
const METHODS = ["iso3408", "larger-direction", "pooled"];

interface Props {
  report: DutyReport;
  part: PartDuty;
  period: Record<string, string>;
}

export function WhatIfForm({ report, part, period }: Props): ReactNode {
  const [typed, setTyped] = useState({ model: "", preload: "", loadFactor: "", method: "" });
  const field = (key: keyof typeof typed) => ({
    value: typed[key],
    onChange: (value: string) => setTyped({ ...typed, [key]: value }),
  });
  // The report lists catalog parts for the nut that it compares. For any other part, a model is typed.
  const models = part.component === report.component ? (report.whatIf?.models ?? []) : [];
  const { label: _, ...picked } = models.find(({ label }) => label === typed.model) ?? { label: "" };
  const changes = Object.entries({ ...typed, ...picked }).filter(([, value]) => value?.trim());
  const query = { ...period, component: part.component, ...Object.fromEntries(changes) };
  const path = withQuery(axisPath(report.axis, "duty", "what-if"), query);
  const settled = useSettled(path);
  const { data, error, isStale } = useAnswer<WhatIf>(settled, report.createdAt);
  const choices = (values: string[]): [string, string][] => [
    ["", AS_FITTED],
    ...values.map((value): [string, string] => [value, value]),
  ];

  return (
    <Section title="Try a change">
      <p className="note">Rates the recorded duty again for the {part.label.toLowerCase()}. Nothing is saved.</p>
      <div className="duty-fields">
        {models.length > 0 ? (
          <Choice label="Catalog part" options={choices(models.map(({ label }) => label))} {...field("model")} />
        ) : (
          <Field label="Catalog part" placeholder={AS_FITTED} maxLength={100} {...field("model")} />
        )}
        <Field label="Preload" placeholder="500 N or 5 %" maxLength={100} {...field("preload")} />
        <Field label="Load factor" placeholder={AS_FITTED} maxLength={100} {...field("loadFactor")} />
        {part.component !== "spline" && <Choice label="Method" options={choices(METHODS)} {...field("method")} />}
      </div>
      <Failure message={error ?? null} />
      <div className="stack" aria-live="polite" aria-busy={isStale || settled !== path}>
        {data && <Rerating option={data} />}
        {data && changes.length > 0 && <pre>{data.configuration}</pre>}
      </div>
    </Section>
  );
}
