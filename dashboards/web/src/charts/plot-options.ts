import type { Severity } from "@raceway/api";
import uPlot from "uplot";
import { DAY_MS, date, dateAndTime, timeOfDay } from "../wording/calendar.ts";
import { significant } from "../wording/figures.ts";

export interface Limit {
  value: number;
  label: string;
  severity: Severity;
}

export interface ChartShape {
  /** With the unit. */
  yLabel: string;
  lines: { label: string; dashed?: boolean }[];
  limits: Limit[];
  /** How much time is shown at least, up to the newest point. */
  spanMs: number;
  /** The vertical scale reaches at least this far, so that noise does not fill the chart. */
  leastTop?: number;
}

const dayTick = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short" });
const monthTick = new Intl.DateTimeFormat("en-GB", { month: "short", year: "numeric" });

function timeTick(time: number, stepMs: number): string {
  if (stepMs >= 28 * DAY_MS) return monthTick.format(time);
  if (stepMs < 60_000) return timeOfDay(time);
  const clock = timeOfDay(time).slice(0, 5);
  return stepMs >= DAY_MS || clock === "00:00" ? dayTick.format(time) : clock;
}

function drawLimits(plot: uPlot, limits: Limit[], token: (name: string) => string): void {
  const { ctx, bbox } = plot;
  const ratio = uPlot.pxRatio;
  ctx.save();
  for (const { value, severity } of limits) {
    const y = Math.round(plot.valToPos(value, "y", true));
    ctx.strokeStyle = token(`--${severity}-line`);
    ctx.lineWidth = 1.5 * ratio;
    ctx.setLineDash(severity === "warning" ? [5 * ratio, 4 * ratio] : []);
    ctx.beginPath();
    ctx.moveTo(bbox.left, y);
    ctx.lineTo(bbox.left + bbox.width, y);
    ctx.stroke();
  }
  ctx.restore();
}

/** `onPoint` gets the point under the pointer in words, or null when the pointer leaves. */
export function plotOptions(
  shape: ChartShape,
  host: HTMLElement,
  onPoint: (text: string | null) => void,
): uPlot.Options {
  const style = getComputedStyle(host);
  const token = (name: string): string => style.getPropertyValue(name).trim();
  const em = Number.parseFloat(style.fontSize);
  const font = `${em}px ${style.fontFamily}`;
  const axis: uPlot.Axis = {
    font,
    labelFont: font,
    labelSize: 1.5 * em,
    stroke: token("--quiet"),
    grid: { stroke: token("--grid"), width: 1 },
    ticks: { show: false },
  };
  const readTime = shape.spanMs < 3_600_000 ? timeOfDay : shape.spanMs < 7 * DAY_MS ? dateAndTime : date;

  return {
    width: host.clientWidth,
    height: host.clientHeight,
    ms: 1,
    padding: [em / 2, 2 * em, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    scales: {
      x: {
        range: ({ data: [times] }) => {
          const last = times[times.length - 1] ?? 0;
          return [Math.min(times[0] ?? last, last - shape.spanMs), last];
        },
      },
      y: {
        range: (_, min, max) => {
          const top = Math.max(max ?? 0, shape.leastTop ?? 0, ...shape.limits.map(({ value }) => value));
          return [1.1 * Math.min(0, min ?? 0), 1.1 * top || 1];
        },
      },
    },
    axes: [
      {
        ...axis,
        label: readTime === timeOfDay ? "Time" : "Date",
        size: 2 * em,
        space: 6.5 * em,
        values: (_plot, ticks, _axis, _space, step) => ticks.map((time) => timeTick(time, step)),
      },
      {
        ...axis,
        label: shape.yLabel,
        space: 2.5 * em,
        size: (_, labels) => em * (1 + 0.6 * Math.max(5, ...(labels ?? []).map((label) => label.length))),
        values: (_, ticks) => ticks.map((value) => significant(value, 4)),
      },
    ],
    series: [
      {},
      ...shape.lines.map(({ label, dashed }) => ({
        label,
        stroke: token("--trace"),
        width: 1.5,
        dash: dashed ? [4 * uPlot.pxRatio, 3 * uPlot.pxRatio] : undefined,
        // A point with no neighbour makes no line, and would vanish.
        points: {
          show: false,
          size: 5,
          fill: token("--trace"),
          filter: (plot: uPlot, series: number) => {
            const values = Array.from(plot.data[series] ?? []);
            return values.flatMap((value, i) => (value != null && (values[i - 1] ?? values[i + 1]) == null ? i : []));
          },
        },
      })),
    ],
    hooks: {
      draw: [(plot) => drawLimits(plot, shape.limits, token)],
      setCursor: [
        ({ cursor: { idx }, data: [times, ...lines] }) => {
          const value = idx == null ? null : lines.map((line) => line[idx]).find((found) => found != null);
          const time = idx == null ? null : times[idx];
          onPoint(value == null || time == null ? null : `${readTime(time)} · ${shape.yLabel}: ${significant(value)}`);
        },
      ],
    },
  };
}
