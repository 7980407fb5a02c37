import type { AxisReport, FrictionReport } from "@raceway/api";
import type { ReactNode } from "react";
import { Chart } from "../charts/chart.tsx";
import { strokeLines } from "../charts/series.ts";
import { Card } from "../widgets/card.tsx";
import { FRICTION_TITLES, frictionStretches, frictionSummary, ofBaseline } from "../wording/stroke.ts";

const LINES = [{ label: "Forward" }, { label: "Backward", dashed: true }];
const BASELINE = [{ value: 100, label: "Baseline" }];

function AlongTheStroke({ friction }: { friction: FrictionReport }): ReactNode {
  const summary = frictionSummary(friction);
  if (summary === null) {
    return (
      <div className="chart chart-empty">
        <p className="quiet">Friction appears here after some free moves at a steady speed.</p>
      </div>
    );
  }
  return (
    <>
      <Chart
        data={strokeLines(frictionStretches(friction))}
        yLabel="Of the baseline (%)"
        lines={LINES}
        limits={BASELINE}
        description="Friction against its baseline along the stroke, forward and backward."
      />
      <p className="quiet">
        {friction.ratio !== null && `On average ${ofBaseline(friction.ratio)} of the baseline. `}
        {summary}
        {friction.status === "dropped" && " A lasting drop suggests lost preload: measure the backlash."}
      </p>
    </>
  );
}

export function FrictionCard({ axis: { friction, components } }: { axis: AxisReport }): ReactNode {
  if (friction) {
    return (
      <Card title="Friction" aside={<span className="live-figure">{FRICTION_TITLES[friction.status]}</span>}>
        <AlongTheStroke friction={friction} />
      </Card>
    );
  }
  return (
    components.screw && (
      <Card title="Friction">
        <p className="quiet">
          Not followed: there is no baseline. Record some free moves with the motor’s torque, and run{" "}
          <code>raceway calibrate</code>. Dry running and lost preload then show here.
        </p>
      </Card>
    )
  );
}
