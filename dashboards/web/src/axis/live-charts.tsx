import type { AxisReport, Severity, Trend } from "@raceway/api";
import { type ReactNode, useMemo } from "react";
import { Chart } from "../charts/chart.tsx";
import type { Limit } from "../charts/plot-options.ts";
import { EMPTY_TREND, TREND_WINDOW_MS, withHoles } from "../charts/series.ts";
import type { Resource } from "../monitor/requests.ts";
import { useTrend } from "../monitor/use-trend.ts";
import { Card } from "../widgets/card.tsx";
import { LoadState } from "../widgets/notices.tsx";
import { partsOf } from "../wording/components.ts";
import { capitalised, celsius, force, rpm } from "../wording/figures.ts";

type Signal = Exclude<keyof Trend, "timeMs">;

interface Gauge {
  signal: Signal;
  title: string;
  yLabel: string;
  format: (value: number | null) => string;
  leastTop: number;
  limits: Limit[];
  note: string;
}

function limit(name: string, value: number | null, severity: Severity, format: Gauge["format"]): Limit[] {
  return value === null ? [] : [{ value, severity, label: `${name} ${format(value)}` }];
}

function highest(peak: number | null, format: Gauge["format"]): string {
  return peak === null ? "" : `Highest so far: ${format(peak)}.`;
}

function speedGauge({ speed }: AxisReport): Gauge {
  const name = speed.limitedBy === "nut-speed" ? "Nut speed limit" : "Critical speed limit";
  const limits = [
    ...limit(name, speed.permissibleRpm, "alarm", rpm),
    ...limit("Warning", speed.warningRpm, "warning", rpm),
  ];
  const note = `${highest(speed.peakRpm, rpm)}${limits.length === 0 ? " No limit is known." : ""}`;
  return { signal: "speedRpm", title: "Speed", yLabel: "Screw speed (rpm)", format: rpm, leastTop: 100, limits, note };
}

/** A load limit is often tens of times the load. Drawn in, it would flatten the line, so it is then given in words. */
function loadGauge(axis: AxisReport): Gauge {
  const screw = axis.components.screw;
  const peak = screw?.peakLoadN ?? null;
  const [lowest] = partsOf(axis)
    .flatMap(({ ratings }) => [
      ...limit("Static load limit", ratings.staticLoadLimitN, "alarm", force),
      ...limit("Buckling limit", ratings.bucklingLoadN, "alarm", force),
    ])
    .sort((a, b) => a.value - b.value);
  const near = lowest !== undefined && peak !== null && lowest.value < 4 * peak;
  const note = `${highest(peak, force)}${lowest && peak !== null && !near ? ` ${lowest.label}, above the scale.` : ""}`;
  const limits = near ? [lowest] : [];
  return { signal: "forceN", title: "Load", yLabel: "Axial force (N)", format: force, leastTop: 100, limits, note };
}

function temperatureGauge({ temperature: { peakC, warningC, alarmC } }: AxisReport): Gauge {
  return {
    signal: "temperatureC",
    title: "Temperature",
    yLabel: "Temperature (°C)",
    format: celsius,
    leastTop: 40,
    limits: [...limit("Alarm", alarmC, "alarm", celsius), ...limit("Warning", warningC, "warning", celsius)],
    note: highest(peakC, celsius),
  };
}

interface Props {
  axis: AxisReport;
  /** The values are no longer live. */
  old: boolean;
}

function LiveChart({ axis, old, gauge, trend }: Props & { gauge: Gauge; trend: Resource<Trend> }): ReactNode {
  const { signal, title, yLabel, format, leastTop, limits, note } = gauge;
  const steps = trend.data ?? EMPTY_TREND;
  const data = useMemo(() => {
    // Limits hold in both directions, so speed and force are drawn without their sign.
    const values = steps[signal].map((value) =>
      value === null || signal === "temperatureC" ? value : Math.abs(value),
    );
    return withHoles(steps.timeMs, values, axis.samplePeriodMs);
  }, [steps, signal, axis.samplePeriodMs]);
  const latest = old ? null : (axis.latest?.[signal] ?? null);
  const current = format(latest === null || signal === "temperatureC" ? latest : Math.abs(latest));

  return (
    <Card title={title} aside={<span className="live-figure">{capitalised(current)}</span>}>
      {data[1].some((value) => value !== null) ? (
        <Chart
          data={data}
          yLabel={yLabel}
          lines={[{ label: title }]}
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
      <p className="quiet">
        {(old || trend.error) && steps.timeMs.length > 0 && <strong>Not live. </strong>}
        {note}
      </p>
    </Card>
  );
}

export function LiveCharts({ axis, old }: Props): ReactNode {
  const trend = useTrend(axis.axis);
  return (
    <div className="live-charts" data-old={old || undefined}>
      {[speedGauge(axis), loadGauge(axis), temperatureGauge(axis)].map((gauge) => (
        <LiveChart key={gauge.signal} axis={axis} old={old} gauge={gauge} trend={trend} />
      ))}
    </div>
  );
}
