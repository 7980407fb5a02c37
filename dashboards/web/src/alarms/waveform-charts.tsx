import type { Alarm, Waveform } from "@raceway/api";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import uPlot from "uplot";
import { type Line, plotOptions } from "../charts/plot-options.ts";
import { type Column, withHoles } from "../charts/series.ts";
import { useTheme } from "../shell/theme.ts";
import { significant } from "../wording/figures.ts";

const REACH_SECONDS = 2;
const WATCHED: Record<string, string> = { rpm: "Speed", N: "Force", "°C": "Temperature", "%": "Load" };
const SIGNALS = [
  ["positionMm", "Position (mm)"],
  ["speedMmPerS", "Speed (mm/s)"],
  ["forceN", "Force (N)"],
  ["temperatureC", "Temperature (°C)"],
] as const;

interface Props {
  label: string;
  offsetMs: number[];
  values: Column;
  limit?: Column;
}

/** The dashboard's chart, over the seconds from an alarm's onset. */
function OnsetChart({ label, offsetMs, values, limit }: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [reading, setReading] = useState<string | null>(null);
  const theme = useTheme();
  const data = useMemo((): [number[], ...Column[]] => {
    const steps = offsetMs.slice(1).map((time, row) => time - (offsetMs[row] ?? time));
    const periodMs = steps.sort((a, b) => a - b)[steps.length >> 1] ?? null;
    const [times, line] = withHoles(offsetMs, values, periodMs);
    return [times.map((time) => time / 1000), line, ...(limit ? [withHoles(offsetMs, limit, periodMs)[1]] : [])];
  }, [offsetMs, values, limit]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the colours are read from the theme in force
  useEffect(() => {
    const host = frame.current;
    if (!host) return;
    const lines: Line[] = data.length > 2 ? [{ label }, { label: "Limit", severity: "alarm" }] : [{ label }];
    const options = plotOptions({ yLabel: label, lines, limits: [] }, host, () => undefined);
    const [x, y] = options.axes ?? [];
    const read = (row: number): string => {
      const [time, value, most] = data
        .map((column) => column[row] ?? null)
        .map((one) => (one === null ? "unknown" : significant(one, 4)));
      return `${time} s: ${value}${most ? `, limit ${most}` : ""}`;
    };
    const plot = new uPlot(
      {
        ...options,
        scales: { ...options.scales, x: { time: false, range: [-REACH_SECONDS, REACH_SECONDS] } },
        axes: [{ ...x, label: "Time from the onset (s)" }, { ...y }],
        hooks: { setCursor: [({ cursor: { idx } }) => setReading(idx == null ? null : read(idx))] },
      },
      data,
      host,
    );
    const sizing = new ResizeObserver(() => plot.setSize({ width: host.clientWidth, height: host.clientHeight }));
    sizing.observe(host);
    return () => {
      sizing.disconnect();
      plot.destroy();
    };
  }, [data, label, theme]);

  return (
    <div className="chart" role="img" aria-label={`${label} around the onset${limit ? ", with its limit" : ""}`}>
      <div ref={frame} className="chart-plot" />
      {reading && <span className="chart-point">{reading}</span>}
    </div>
  );
}

export function WaveformCharts({ alarm, waveform }: { alarm: Alarm; waveform: Waveform }): ReactNode {
  const { unit, offsetMs } = waveform;
  const watched = unit && `${WATCHED[unit] ?? "Value"} (${unit})`;
  const known = SIGNALS.filter(
    ([signal]) =>
      waveform[signal].some((value) => value !== null) && (alarm.kind !== "temperature" || signal !== "temperatureC"),
  );
  return (
    <div className="waveform">
      {watched && (
        <div className="figure">
          <p className="legend">
            <span>{watched}</span>
            <span data-tone="alarm">Limit</span>
          </p>
          <OnsetChart label={watched} offsetMs={offsetMs} values={waveform.value} limit={waveform.limit} />
        </div>
      )}
      <div className="waveform-signals">
        {known.map(([signal, label]) => (
          <OnsetChart key={signal} label={label} offsetMs={offsetMs} values={waveform[signal]} />
        ))}
      </div>
    </div>
  );
}
