import type { AxisReport } from "@raceway/api";
import type { ReactNode } from "react";
import { Card, Facts } from "../widgets/card.tsx";
import { LabelledMeter } from "../widgets/meter.tsx";
import { activeSeverity } from "../wording/alarms.ts";
import { percent, quantity, rpm } from "../wording/figures.ts";
import { limitTitle, mayMove, warningShare } from "../wording/speed.ts";

export function SpeedLimits({ axis }: { axis: AxisReport }): ReactNode {
  const { limits } = axis.speed;
  if (limits.length === 0) return null;
  return (
    <Card title="Speed limits">
      <ul className="stack">
        {limits.map((limit) => {
          const { kind, component, peakRpm, permissibleRpm } = limit;
          return (
            <LabelledMeter
              key={`${kind} ${component}`}
              label={limitTitle(limit)}
              share={peakRpm === null ? null : peakRpm / permissibleRpm}
              mark={warningShare(axis)}
              tone={activeSeverity(axis.alarms, [kind], component)}
            >
              {peakRpm === null ? "no rotation seen; limit" : `${rpm(peakRpm)} of`} {rpm(permissibleRpm)}
            </LabelledMeter>
          );
        })}
      </ul>
      <p className="quiet">
        The highest speed so far of what each one limits.
        {limits.some(mayMove) &&
          " The critical speed is at the longest reach and heaviest payload seen, which the peak need not have met."}
      </p>
    </Card>
  );
}

export function ShaftStress({ axis: { shaft, alarms } }: { axis: AxisReport }): ReactNode {
  if (!shaft) return null;
  const shares = { "Bending stress": shaft.bending, "Torsional stress": shaft.torsion, Twist: shaft.twist };
  const worst = Math.max(...Object.values(shares).map((share) => share ?? 0));
  const tone = activeSeverity(alarms, ["shaft-stress"]);
  return (
    <Card title="Spline shaft">
      <ul className="stack">
        {Object.entries(shares).map(([label, share]) => (
          <LabelledMeter
            key={label}
            label={label}
            share={share}
            tone={(share ?? 0) >= Math.min(1, worst) ? tone : undefined}
          >
            {percent(share)}
          </LabelledMeter>
        ))}
      </ul>
      <p className="quiet">
        The highest so far, as a share of what is permissible. Both stresses combine moment and torque.
      </p>
    </Card>
  );
}

export function ThermalGrowth({ axis, old }: { axis: AxisReport; old: boolean }): ReactNode {
  const { latestMm, peakMm } = axis.thermalGrowth;
  if (peakMm === null) return null;
  return (
    <Card title="Thermal growth">
      <Facts
        rows={[
          ["Now", quantity(old ? null : latestMm, "mm", 2)],
          ["Highest so far", quantity(peakMm, "mm", 2)],
        ]}
      />
      <p className="quiet">Of the screw over its span, from 20 °C, if all of it is as warm as the sensor.</p>
    </Card>
  );
}
