import type { AxisReport, ComponentName, LubricationReport } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { DutyEffect } from "../planner/duty-effect.tsx";
import { ServiceDialog } from "../service/service-dialog.tsx";
import { Tag } from "../widgets/badges.tsx";
import { Card, Facts } from "../widgets/card.tsx";
import { LabelledMeter } from "../widgets/meter.tsx";
import { activeSeverity } from "../wording/alarms.ts";
import { date, dateAndTime, roughDate } from "../wording/calendar.ts";
import { COMPONENT_TITLES } from "../wording/components.ts";
import { capitalised, distance, percent } from "../wording/figures.ts";
import {
  daysUntilDue,
  dueText,
  factorsText,
  intervalsOf,
  jobName,
  LUBRICANT_TITLES,
  pulseText,
  refillText,
  spanText,
} from "../wording/lubrication.ts";

interface Props {
  axis: AxisReport;
  component: ComponentName;
  lubrication: LubricationReport;
  now: number;
}

export function LubricationCard({ axis, component, lubrication, now }: Props): ReactNode {
  const [step, setStep] = useState<"idle" | "entering" | "recorded">("idle");
  const { dueAt, lastLubricatedAt, severeShare, countedKm, travelKm, advice } = lubrication;
  const tone = activeSeverity(axis.alarms, ["relubrication"], component);
  const job = jobName(lubrication);
  const mayRecord = useMay("maintainer");
  const lubricant = lubrication.lubricant ?? axis.components[component]?.lastLubricant;
  const facts: [string, string | null | undefined][] = [
    ["At this duty", lubrication.everyDays === null ? null : `every ${spanText(lubrication.everyDays)}`],
    ["Lubricant", lubricant],
    [`${LUBRICANT_TITLES[lubrication.type]} to add`, refillText(lubrication)],
    ["Made up of", factorsText(lubrication)],
    ["Pulse", pulseText(lubrication)],
    [`Last ${job}`, lastLubricatedAt ? dateAndTime(lastLubricatedAt) : "none on record"],
  ];

  return (
    <Card title={`${COMPONENT_TITLES[component]} lubrication`}>
      <p className="lead">
        <span className="lead-figure">{capitalised(dueText(lubrication, now))}</span>{" "}
        {dueAt && <span className="quiet">{roughDate(dueAt, daysUntilDue(lubrication, now) ?? 0)}</span>}
      </p>
      <ul className="stack" aria-label="Intervals; the first to run out makes it due">
        {intervalsOf(lubrication).map(({ title, share, text, governs }) => (
          <LabelledMeter
            key={title}
            label={
              <>
                {title} {governs && <Tag>Governs</Tag>}
              </>
            }
            share={share}
            tone={governs ? tone : undefined}
          >
            <span className={governs ? undefined : "quiet"}>{text}</span>
          </LabelledMeter>
        ))}
      </ul>
      <Facts rows={facts.filter((fact): fact is [string, string] => Boolean(fact[1]))} />
      {!lastLubricatedAt && (
        <p className="quiet">Until one is recorded, the count runs from the start of monitoring.</p>
      )}
      {countedKm > 1.005 * travelKm && (
        <p className="quiet">
          {capitalised(percent(severeShare))} of the {distance(travelKm)} travelled was outside the catalog’s
          conditions, and counts more.
        </p>
      )}
      {advice && <p>{advice}</p>}
      <details className="why">
        <summary>How the duty sets the interval</summary>
        <DutyEffect lubrication={lubrication} date={date} />
      </details>
      <div className="card-actions">
        {mayRecord && (
          <button type="button" className="primary" onClick={() => setStep("entering")}>
            Record {job}
          </button>
        )}
        <span role="status">{step === "recorded" && `${capitalised(job)} recorded.`}</span>
      </div>
      {step === "entering" && (
        <ServiceDialog
          axis={axis.axis}
          component={component}
          action="lubricated"
          onClose={(saved) => {
            setStep(saved ? "recorded" : "idle");
          }}
        />
      )}
    </Card>
  );
}
