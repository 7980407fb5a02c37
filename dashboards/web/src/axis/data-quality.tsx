import type { AxisReport } from "@raceway/api";
import type { ReactNode } from "react";
import { signalsLink } from "../shell/route.ts";
import { Card, Facts } from "../widgets/card.tsx";
import { ago } from "../wording/calendar.ts";
import { coveragePercent, distance, hours, quantity, whole } from "../wording/figures.ts";

export function Assumptions({ axis: { warnings } }: { axis: AxisReport }): ReactNode {
  return (
    <Card title="Warnings and assumptions">
      {warnings.length === 0 ? (
        <p className="quiet">None.</p>
      ) : (
        <ul className="entries">
          {warnings.map(({ code, message }) => (
            <li key={`${code} ${message}`}>{message}</li>
          ))}
        </ul>
      )}
    </Card>
  );
}

export function DataQuality({ axis, now }: { axis: AxisReport; now: number }): ReactNode {
  const { source, latest, samples } = axis;
  return (
    <Card title="Data quality" aside={<a href={signalsLink(axis.axis)}>See its signals</a>}>
      <Facts
        rows={[
          ["Source", source ? `${source.name}, ${source.state}` : "none"],
          ["Last data", latest ? ago(latest.receivedAt, now) : "none since the start"],
          ["Sample period", quantity(axis.samplePeriodMs, "ms")],
          ["Coverage", coveragePercent(axis.coverage)],
          ["Observed", `${hours(axis.observedSeconds / 3600)}, moving ${hours(axis.movingSeconds / 3600)}`],
          ["Gaps", axis.gapSeconds > 0 ? hours(axis.gapSeconds / 3600) : "none"],
          ["Travel", distance(axis.travelKm)],
          ["Imported travel", axis.importedKm > 0 ? distance(axis.importedKm) : "none"],
          ["Simulated travel", axis.simulatedKm > 0 ? distance(axis.simulatedKm) : "none"],
          ["Samples counted", whole(samples.accepted)],
          ["Repeats ignored", whole(samples.duplicate)],
          ["Rejected", whole(samples.rejected)],
          ["Position jumps", whole(axis.jumps)],
        ]}
      />
    </Card>
  );
}
