import "@raceway/report/report.css";
import "./duty.css";
import type { DutyComparison, DutyReport, PartDuty } from "@raceway/api";
import {
  Assumptions,
  Basis,
  Candidates,
  DesignBesideField,
  DesignBlock,
  Difference,
  PartCharts,
  PartLives,
  Peers,
  periodText,
  Strokes,
  Variations,
  Verdict,
} from "@raceway/report";
import { type ReactNode, useState } from "react";
import { axisPath, useResource } from "../monitor/requests.ts";
import { Field } from "../service/fields.tsx";
import { axisLink, dutyLink } from "../shell/route.ts";
import { Icon } from "../widgets/icon.tsx";
import { Failure, LoadState } from "../widgets/notices.tsx";
import { dateAndTime } from "../wording/calendar.ts";
import { axisTitle, type NamedAxis } from "../wording/components.ts";
import { Choice } from "./choice.tsx";
import { PERIODS, type Period, periodQuery, withQuery } from "./period.ts";
import { useAnswer } from "./use-answer.ts";
import { WhatIfForm } from "./what-if-form.tsx";

type Query = Record<string, string>;

function Download({ path, period, children }: { path: string; period: Query; children: string }): ReactNode {
  return (
    <a className="button" href={`api/v1/${withQuery(path, period)}`} download>
      {children}
    </a>
  );
}

function AcrossMachines({ report: { axis, createdAt } }: { report: DutyReport }): ReactNode {
  const peers = useResource<DutyComparison>(axisPath(axis, "duty", "peers"), createdAt);
  return peers.data ? <Peers peers={peers.data} own={axis} linkTo={dutyLink} /> : <LoadState resource={peers} />;
}

function Sections({ report, part, period }: { report: DutyReport; part?: PartDuty; period: Query }): ReactNode {
  const { axis, whatIf, fieldDuty } = report;
  return (
    <>
      <Verdict verdict={report.verdict} />
      <div className="duty-columns">
        <DesignBesideField rows={report.comparison} />
        <Difference report={report} />
        <PartLives report={report} />
        <Basis report={report} />
      </div>
      <div className="duty-columns">
        {part && <PartCharts part={part} />}
        <Strokes strokes={report.strokes} />
      </div>
      <div className="duty-columns">
        {whatIf && part && <WhatIfForm key={part.component} report={report} part={part} period={period} />}
        <Variations report={report} />
        {whatIf && <Candidates whatIf={whatIf} />}
        <AcrossMachines report={report} />
      </div>
      {fieldDuty && (
        <DesignBlock duty={fieldDuty}>
          <div className="card-actions">
            <Download path={axisPath(axis, "duty", "design.yaml")} period={period}>
              Download design block
            </Download>
            <Download path={axisPath(axis, "duty", "phases.csv")} period={period}>
              Download CSV
            </Download>
          </div>
        </DesignBlock>
      )}
      <Assumptions report={report} />
    </>
  );
}

export function DutyPage({ axis, now }: { axis: NamedAxis; now: number }): ReactNode {
  const [period, setPeriod] = useState<Period>({ choice: "all", from: "", to: "" });
  const [component, setComponent] = useState("");
  const [refreshes, setRefreshes] = useState(0);
  const query = periodQuery(period, now);
  const {
    data: report,
    error,
    isStale,
  } = useAnswer<DutyReport>(withQuery(axisPath(axis.axis, "duty"), query), refreshes);
  const part = report?.parts.find((one) => one.component === component) ?? report?.parts[0];
  const field = (key: keyof Period) => ({
    value: period[key],
    onChange: (value: string) => setPeriod({ ...period, [key]: value }),
  });

  return (
    <>
      <div className="page-head">
        <div className="axis-head">
          <a href={axisLink(axis.axis)} className="back">
            <Icon name="back" />
            Axis
          </a>
          <h1>Duty of {axisTitle(axis)}</h1>
        </div>
        <div className="page-actions">
          <button type="button" onClick={() => setRefreshes(refreshes + 1)}>
            Refresh
          </button>
          {report && (
            <Download path={axisPath(axis.axis, "duty.html")} period={query}>
              Download report
            </Download>
          )}
        </div>
      </div>
      <div className="duty-fields duty-filter">
        <Choice label="Period" options={PERIODS} {...field("choice")} />
        {period.choice === "dates" && (
          <>
            <Field label="From (UTC)" type="date" max={period.to} {...field("from")} />
            <Field label="To (UTC)" type="date" min={period.from} {...field("to")} />
          </>
        )}
        {report && part && report.parts.length > 1 && (
          <Choice
            label="Part in the charts"
            value={part.component}
            options={report.parts.map((one) => [one.component, one.label])}
            onChange={setComponent}
          />
        )}
      </div>
      <Failure message={error ? `${error} Change the period, or refresh.` : null} />
      {!error && (
        <p className="quiet" role="status">
          {report && !isStale
            ? `${periodText(report.basis) ?? "No data in this period"}. Calculated at ${dateAndTime(report.createdAt)}.`
            : "Loading…"}
        </p>
      )}
      {report && (
        <div className="duty" aria-busy={isStale}>
          <Sections report={report} part={part} period={query} />
        </div>
      )}
    </>
  );
}
