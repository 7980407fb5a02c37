import type { DutyReport, DutyRow, DutyVerdict } from "@raceway/api";
import type { ReactNode } from "react";
import { coveragePercent, distance, hours, percent, quantity, UNKNOWN } from "../figures.ts";
import { inUnit, times } from "../wording.ts";
import { Notes, Section, Table, Terms } from "./section.tsx";

export function Verdict({ verdict }: { verdict: DutyVerdict }): ReactNode {
  return (
    <section className="verdict" aria-label="Verdict" data-tone={verdict.status === "exceeded" ? "warning" : undefined}>
      <p>
        <strong>{verdict.headline}</strong>
        {verdict.explanation}
      </p>
      <Notes sentences={verdict.qualifications} />
    </section>
  );
}

/** Each reason is given once below the table, and numbered in the cells that it explains. */
export function DesignBesideField({ rows }: { rows: DutyRow[] }): ReactNode {
  const hasDesign = rows.some(({ design }) => design !== null);
  const missing = rows.flatMap((row) => [hasDesign ? row.designMissing : null, row.fieldMissing]);
  const reasons = [...new Set(missing.filter((reason) => reason !== null))];
  const cell = (value: number | null, unit: string, reason: string | null, absent: string): ReactNode =>
    value === null ? (
      <td className="absent">
        {absent}
        {reason !== null && <sup>&nbsp;{reasons.indexOf(reason) + 1}</sup>}
      </td>
    ) : (
      <td>{inUnit(value, unit)}</td>
    );
  return (
    <Section title={hasDesign ? "Design beside field" : "The duty in the field"}>
      <Table heads={hasDesign ? ["Quantity", "Design", "Field", "Field ÷ design"] : ["Quantity", "Field"]}>
        {rows.map((row) => (
          <tr key={row.quantity} data-marked={row.exceeded || undefined}>
            <th scope="row">{row.label}</th>
            {hasDesign && cell(row.design, row.unit, row.designMissing, "not given")}
            {cell(row.field, row.unit, row.fieldMissing, UNKNOWN)}
            {hasDesign && (
              <td>
                {row.exceeded && <span className="flag">{row.quantity === "life" ? "shorter" : "harder"}</span>}{" "}
                {row.ratio !== null && times(row.ratio)}
              </td>
            )}
          </tr>
        ))}
      </Table>
      {reasons.length > 0 && (
        <p className="note">
          {reasons.map((reason, index) => (
            <span key={reason} className="reason">
              <sup>{index + 1}</sup>&nbsp;{reason}{" "}
            </span>
          ))}
        </p>
      )}
    </Section>
  );
}

function samplingText(periodMs: number | null): string {
  return periodMs
    ? `${quantity(1000 / periodMs, "Hz")} (${quantity(periodMs, "ms")})`
    : `${UNKNOWN}: too few recent samples`;
}

export function Basis({ report: { basis } }: { report: DutyReport }): ReactNode {
  const { coverage, travelKm, simulatedShare, importedShare } = basis;
  const rows = [
    { label: "Observed", value: hours(basis.observedSeconds / 3600) },
    { label: "Moving", value: hours(basis.movingSeconds / 3600) },
    { label: "Travel", value: travelKm > 0 && travelKm < 1e-3 ? quantity(1e6 * travelKm, "mm") : distance(travelKm) },
    { label: "Coverage", value: coverage === null ? `${UNKNOWN}: no data` : coveragePercent(coverage) },
    { label: "Sampling rate", value: samplingText(basis.samplePeriodMs) },
    ...(simulatedShare ? [{ label: "Simulated travel", value: percent(simulatedShare) }] : []),
    ...(importedShare ? [{ label: "Imported travel", value: percent(importedShare) }] : []),
  ];
  return (
    <Section title="The data">
      <Terms rows={rows} />
    </Section>
  );
}

export function Assumptions({ report }: { report: DutyReport }): ReactNode {
  return (
    <Section title="Assumptions">
      <Terms rows={report.assumptions} isProse />
      <Notes sentences={[...report.warnings.map(({ message }) => message), ...report.caveats]} />
    </Section>
  );
}
