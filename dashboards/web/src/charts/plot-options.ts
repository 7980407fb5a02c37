import type { Severity } from "@raceway/api";
import uPlot from "uplot";
import { DAY_MS, date, dateAndTime, timeOfDay } from "../wording/calendar.ts";
import { quantity, significant } from "../wording/figures.ts";
import { stretchText } from "../wording/stroke.ts";
import { type Column, topOfScale } from "./series.ts";

export interface Limit {
  value: number;
  label: string;
  /** Left out for a level that is only there to compare with. */
  severity?: Severity;
}

export interface Line {
  label: string;
  dashed?: boolean;
  dotted?: boolean;
  faint?: boolean;
  /** Makes it a limit that moves. */
  severity?: Severity;
}

export interface ChartShape {
  /** With the unit. */
  yLabel: string;
  lines: Line[];
  limits: Limit[];
  /** How much time is shown at least, up to the newest point. Left out, the chart is along the stroke. */
  spanMs?: number;
  /** The vertical scale reaches at least this far, so that noise does not fill the chart. */
  leastTop?: number;
}

const dayTick = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short" });
const monthTick = new Intl.DateTimeFormat("en-GB", { month: "short", year: "numeric" });

function timeTick(time: number, stepMs: number): string {
  if (stepMs >= 365 * DAY_MS) return String(new Date(time).getFullYear());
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
    ctx.strokeStyle = token(severity ? `--${severity}-line` : "--edge");
    ctx.lineWidth = (severity ? 1.5 : 1) * ratio;
    ctx.setLineDash(severity === "warning" ? [5 * ratio, 4 * ratio] : []);
    ctx.beginPath();
    ctx.moveTo(bbox.left, y);
    ctx.lineTo(bbox.left + bbox.width, y);
    ctx.stroke();
  }
  ctx.restore();
}

/** What the horizontal axis stands for. */
interface Abscissa {
  scale: uPlot.Scale;
  label: string;
  /** The least room for a tick. */
  tickEms: number;
  tick: (value: number, step: number) => string;
  /** The point at this index in words, or null where it has no value. */
  read: (data: uPlot.AlignedData, index: number) => string | null;
}

function overTime({ lines, yLabel }: ChartShape, spanMs: number): Abscissa {
  const readTime = spanMs < 3_600_000 ? timeOfDay : spanMs < 7 * DAY_MS ? dateAndTime : date;
  return {
    scale: {
      range: ({ data: [times] }) => {
        const last = times[times.length - 1] ?? 0;
        return [Math.min(times[0] ?? last, last - spanMs), last];
      },
    },
    label: readTime === timeOfDay ? "Time" : "Date",
    tickEms: readTime === date ? 5 : 6.5,
    tick: timeTick,
    read([times, ...columns], index) {
      const found = (severity?: Severity): number | null | undefined =>
        columns.find((column, i) => lines[i]?.severity === severity && column[index] != null)?.[index];
      const [time, value, limit] = [times[index], found(), found("alarm")];
      if (time == null || value == null) return null;
      return `${readTime(time)} · ${yLabel}: ${significant(value)}${limit == null ? "" : `, limit ${significant(limit)}`}`;
    },
  };
}

/** For the lines that `strokeLines` makes. */
function alongStroke({ lines }: ChartShape): Abscissa {
  return {
    scale: { time: false, range: (_, min, max) => [min, Math.ceil(max)] },
    label: "Position (mm)",
    tickEms: 4,
    tick: (position) => significant(position, 6),
    read([positions, ...columns], index) {
      const start = index - (index % 2);
      const values = lines.flatMap(({ label }, i) => {
        const value = columns[i]?.[index];
        return value == null ? [] : `${label.toLowerCase()} ${quantity(value, "%")}`;
      });
      if (values.length === 0) return null;
      return `${stretchText(positions[start] ?? 0, positions[start + 1] ?? 0)}: ${values.join(", ")}`;
    },
  };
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
  const x = shape.spanMs === undefined ? alongStroke(shape) : overTime(shape, shape.spanMs);

  return {
    width: host.clientWidth,
    height: host.clientHeight,
    ms: 1,
    padding: [em / 2, 2 * em, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    scales: {
      x: x.scale,
      y: {
        range: ({ data: [, ...columns] }, min) => {
          const ofLimits = (wanted: boolean): Column[] =>
            (columns as Column[]).filter((_, i) => (shape.lines[i]?.severity !== undefined) === wanted);
          const reach = topOfScale(ofLimits(false), ofLimits(true));
          const top = Math.max(reach, shape.leastTop ?? 0, ...shape.limits.map(({ value }) => value));
          return [1.1 * Math.min(0, min ?? 0), 1.1 * top || 1];
        },
      },
    },
    axes: [
      {
        ...axis,
        label: x.label,
        size: 2 * em,
        space: x.tickEms * em,
        values: (_plot, ticks, _axis, _space, step) => ticks.map((value) => x.tick(value, step)),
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
      ...shape.lines.map(({ label, dashed, dotted, faint, severity }) => ({
        label,
        stroke: token(severity ? `--${severity}-line` : faint ? "--edge" : "--trace"),
        width: severity ? 1 : faint ? 3 : 1.5,
        dash: (dashed ? [4, 3] : dotted ? [1.5, 3] : undefined)?.map((length) => length * uPlot.pxRatio),
        // A point with no neighbour makes no line, and would vanish.
        points: {
          show: false,
          size: 5,
          fill: token(severity ? `--${severity}-line` : "--trace"),
          filter: (plot: uPlot, series: number) => {
            const values = Array.from(plot.data[series] ?? []);
            return values.flatMap((value, i) => (value != null && (values[i - 1] ?? values[i + 1]) == null ? i : []));
          },
        },
      })),
    ],
    hooks: {
      draw: [(plot) => drawLimits(plot, shape.limits, token)],
      setCursor: [({ cursor: { idx }, data }) => onPoint(idx == null ? null : x.read(data, idx))],
    },
  };
}
