import type { AxisReport, Trend } from "@raceway/api";
import type { ReactNode } from "react";
import { Chart } from "../charts/chart.tsx";
import type { Line } from "../charts/plot-options.ts";
import { type Column, EMPTY_TREND, TREND_WINDOW_MS, withHoles } from "../charts/series.ts";
import type { Resource } from "../monitor/requests.ts";
import { Card } from "../widgets/card.tsx";
import { LoadState } from "../widgets/notices.tsx";
import { capitalised } from "../wording/figures.ts";
import { type Gauge, gaugesOf } from "./gauges.ts";

interface Props {
  axis: AxisReport;
  /** The values are no longer live. */
  old: boolean;
  trend: Resource<Trend>;
}

function LiveChart({ axis, old, gauge, trend }: Props & { gauge: Gauge }): ReactNode {
  const { signal, title, yLabel, format, latest, leastTop, limits, movingLimit, note } = gauge;
  const steps = trend.data ?? EMPTY_TREND;
  const drawn = (column: Column): [number[], Column] => withHoles(steps.timeMs, column, axis.samplePeriodMs);
  const [times, values] = drawn(steps[signal]);
  const moving: { line: Line; column: Column }[] = movingLimit
    ? [{ line: { label: movingLimit, severity: "alarm" }, column: drawn(steps.permissibleRpm)[1] }]
    : [];

  return (
    <Card title={title} aside={<span className="live-figure">{capitalised(format(old ? null : latest))}</span>}>
      {values.some((value) => value !== null) ? (
        <Chart
          data={[times, values, ...moving.map(({ column }) => column)]}
          yLabel={yLabel}
          lines={[{ label: title }, ...moving.map(({ line }) => line)]}
          limits={limits}
          leastTop={leastTop}
          spanMs={TREND_WINDOW_MS / 4}
          description={`${title} over the last two minutes of data.`}
        />
      ) : (
        <div className="chart chart-empty">
          <LoadState resource={trend} />
          {trend.data && !trend.error && (
            <p className="quiet">
              {steps.timeMs.length === 0 ? "No live data." : `No ${title.toLowerCase()} is known from these samples.`}
            </p>
          )}
        </div>
      )}
      <p className="quiet chart-note">
        {(old || trend.error) && steps.timeMs.length > 0 && <strong>Not live. </strong>}
        {note}
      </p>
    </Card>
  );
}

export function LiveCharts({ axis, old, trend }: Props): ReactNode {
  return (
    <div className="live-charts" data-old={old || undefined}>
      {gaugesOf(axis, trend.data ?? EMPTY_TREND).map((gauge) => (
        <LiveChart key={gauge.signal} axis={axis} old={old} gauge={gauge} trend={trend} />
      ))}
    </div>
  );
}
