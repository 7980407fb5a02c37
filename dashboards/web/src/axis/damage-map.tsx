import type { AxisReport } from "@raceway/api";
import type { ReactNode } from "react";
import { Chart } from "../charts/chart.tsx";
import { strokeLines } from "../charts/series.ts";
import { axisPath, useResource } from "../monitor/requests.ts";
import { LoadState } from "../widgets/notices.tsx";
import type { Part } from "../wording/components.ts";
import { damageStretches, damageSummary } from "../wording/stroke.ts";

const REFRESH_MS = 30_000;

/** The map is not in the reports that the monitor pushes, so it is fetched: now and then, and when the count starts anew. */
export function DamageMap({ axis, part, now }: { axis: string; part: Part; now: number }): ReactNode {
  const revision = [Math.floor(now / REFRESH_MS), part.countedSince, Boolean(part.consumedLife)].join();
  const report = useResource<AxisReport>(axisPath(axis), revision);
  const map = report.data?.components[part.name]?.damageMap;
  return (
    <div className="stack damage-map">
      <h3>Damage along the stroke</h3>
      {map ? (
        <>
          <Chart
            data={strokeLines(damageStretches(map))}
            yLabel={`Share per ${map.stepMm} mm (%)`}
            lines={[{ label: "Share of the damage", filled: true }]}
            limits={[]}
            description="The share of the damage at each position of the nut."
          />
          <p className="quiet">
            {damageSummary(map)} This shows where to inspect. It does not replace the catalog life, and does not change
            it.
          </p>
        </>
      ) : (
        <div className="chart chart-empty">
          <LoadState resource={report} />
          {report.data && !report.error && (
            <p className="quiet">This appears once the axis has moved under load and sent its position.</p>
          )}
        </div>
      )}
    </div>
  );
}
