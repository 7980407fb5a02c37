import type { ReactNode } from "react";
import type { Axis } from "./axis.ts";

/** Each differs from the others in shape or shade, so that it survives a grey printer. */
export type Mark =
  "hollow" | "solid" | "shade" | "outline" | "limit" | "limit-dotted" | "limit-dashed" | "reference" | "dot" | "ring";

/** Charts are laid out in percentages: they fit any width with no script, and their text keeps its size. */
export function part(fraction: number): string {
  return `${Number((100 * fraction).toFixed(2))}%`;
}

function Swatch({ mark, isUpright }: { mark: Mark; isUpright: boolean }): ReactNode {
  const isLine = mark === "reference" || mark.startsWith("limit");
  const isPoint = mark === "dot" || mark === "ring";
  return (
    <svg width="20" height="12" aria-hidden="true">
      {isLine && !isUpright && <line className={mark} x1="0" x2="20" y1="6" y2="6" />}
      {isLine && isUpright && <line className={mark} x1="10" x2="10" y1="-1" y2="14" />}
      {isPoint && <circle className={mark} cx="10" cy="6" r="4" />}
      {!isLine && !isPoint && <rect className={mark} x="4" y="1" width="12" height="10" />}
    </svg>
  );
}

export type Key = [mark: Mark, meaning: string, direction?: "upright"];

export function Legend({ keys }: { keys: Key[] }): ReactNode {
  return (
    <ul className="keys">
      {keys.map(([mark, meaning, direction]) => (
        <li key={meaning}>
          <Swatch mark={mark} isUpright={direction === "upright"} />
          {meaning}
        </li>
      ))}
    </ul>
  );
}

interface Frame {
  x: Axis;
  y: Axis;
}

interface PlotProps extends Frame {
  /** What the chart says, for those who cannot see it. */
  alternative: string;
  keys: Key[];
  isTall?: boolean;
  children: ReactNode;
}

export function Plot({ x, y, alternative, keys, isTall, children }: PlotProps): ReactNode {
  return (
    <figure className="plot" data-tall={isTall}>
      <p className="axis-label">{y.label}</p>
      <div className="plot-area">
        <svg role="img" aria-label={alternative} width="100%" height="100%">
          {y.ticks.map(({ value, text }) => {
            const level = part(1 - y.at(value));
            return (
              <g key={value}>
                <line className="grid" x1="0" x2="100%" y1={level} y2={level} />
                <text x="-6" y={level} dy="0.35em" textAnchor="end">
                  {text}
                </text>
              </g>
            );
          })}
          {x.ticks.map(({ value, text }) => {
            const place = part(x.at(value));
            return (
              <g key={value}>
                <line className="baseline" x1={place} x2={place} y1="100%" y2="102.5%" />
                <text x={place} y="100%" dy="1.6em" textAnchor="middle">
                  {text}
                </text>
              </g>
            );
          })}
          <line className="baseline" x1="0" x2="100%" y1="100%" y2="100%" />
          {children}
        </svg>
      </div>
      <p className="axis-label across">{x.label}</p>
      <Legend keys={keys} />
    </figure>
  );
}

type Span = [from: number, to: number];

interface BoxProps extends Frame {
  mark: Mark;
  across: Span;
  up: Span;
  /** The part of its width to fill, from 0 to 1. */
  slot?: Span;
  opacity?: number;
  /** Shown under the pointer. */
  tip: string;
}

export function Box({ x, y, mark, across, up, slot = [0, 1], opacity, tip }: BoxProps): ReactNode {
  const [left, width] = [x.at(across[0]), x.at(across[1]) - x.at(across[0])];
  const height = y.at(up[1]) - y.at(up[0]);
  if (!(width > 0 && height > 0)) return null;
  return (
    <rect
      className={mark}
      x={part(left + slot[0] * width)}
      width={part((slot[1] - slot[0]) * width)}
      y={part(1 - y.at(up[1]))}
      height={part(height)}
      fillOpacity={opacity}
    >
      <title>{tip}</title>
    </rect>
  );
}

export function Level({ y, value, mark }: { y: Axis; value: number; mark: Mark }): ReactNode {
  const level = part(1 - y.at(value));
  return <line className={mark} x1="0" x2="100%" y1={level} y2={level} />;
}

export function Upright({ x, value, mark }: { x: Axis; value: number; mark: Mark }): ReactNode {
  const place = part(x.at(value));
  return <line className={mark} x1={place} x2={place} y1="0" y2="100%" />;
}

export function Point({ x, y, at, mark, tip }: Frame & { at: Span; mark: Mark; tip: string }): ReactNode {
  return (
    <circle className={mark} cx={part(x.at(at[0]))} cy={part(1 - y.at(at[1]))} r={mark === "ring" ? 5 : 3.5}>
      <title>{tip}</title>
    </circle>
  );
}
