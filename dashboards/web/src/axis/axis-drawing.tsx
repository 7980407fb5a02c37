import type { AxisReport, DamageMap, Layout } from "@raceway/api";
import { type ReactNode, useEffect, useRef, useState } from "react";
import "../styles/drawing.css";
import { ticksOf } from "../charts/ticks.ts";
import { axisPath, useResource } from "../monitor/requests.ts";
import { Card } from "../widgets/card.tsx";
import { LoadState } from "../widgets/notices.tsx";
import { useWidth } from "../widgets/use-width.ts";
import { COMPONENT_TITLES, type Part } from "../wording/components.ts";
import { significant, whole, withUnit } from "../wording/figures.ts";
import { damageSummary, layoutText } from "../wording/stroke.ts";
import { HeatScale, HeatStrip, STRIP_HEIGHT } from "./heat-strip.tsx";
import { advance, type Path, positionAt } from "./playback.ts";
import { endsOf, NUT_RADIUS, Nuts, Shaft } from "./shaft.tsx";

const REFRESH_MS = 30_000;
const CENTRE_Y = 46;
const RULER_Y = CENTRE_Y + 38 + STRIP_HEIGHT;
const END_X = 36;
const LEAST_STROKE_MM = 20;

type Range = [fromMm: number, toMm: number];

/** Every position seen so far. It only grows, so that the drawing does not breathe with the last two minutes. */
function useStroke(positions: number[]): Range | null {
  const [seen, setSeen] = useState<Range | null>(null);
  if (positions.length === 0) return seen;
  const [from, to] = [Math.min(...positions, ...(seen ?? [])), Math.max(...positions, ...(seen ?? []))];
  if (from !== seen?.[0] || to !== seen[1]) setSeen([from, to]);
  return [from, Math.max(to, from + LEAST_STROKE_MM)];
}

interface Motion {
  path: Path;
  /** The newest position, which a nut that is not animated stands at. */
  latestMm: number | null;
  old: boolean;
}

/** Moved frame by frame outside React, which draws the rest a few times a second. */
function MovingNut({ children, ...props }: Motion & { xOf: (mm: number) => number; children: ReactNode }): ReactNode {
  const nut = useRef<SVGGElement>(null);
  const current = useRef(props);
  useEffect(() => {
    current.current = props;
  });
  useEffect(() => {
    const reduced = window.matchMedia("(prefers-reduced-motion: reduce)");
    let shownMs: number | undefined;
    let lastFrameMs = 0;
    let placed = "";
    let frame = requestAnimationFrame(function place(frameMs) {
      const { path, latestMm, old, xOf } = current.current;
      const newestMs = path.timeMs.at(-1);
      const plays = newestMs !== undefined && !old && !reduced.matches;
      shownMs = plays ? advance(shownMs, frameMs - lastFrameMs, newestMs) : undefined;
      lastFrameMs = frameMs;
      const mm = (shownMs === undefined ? null : positionAt(path, shownMs)) ?? latestMm ?? positionAt(path, Infinity);
      const transform = mm === null ? placed : `translate(${xOf(mm).toFixed(1)})`;
      if (transform !== placed) nut.current?.setAttribute("transform", transform);
      placed = transform;
      frame = requestAnimationFrame(place);
    });
    return () => cancelAnimationFrame(frame);
  }, []);
  return (
    <g ref={nut} className="nut">
      {children}
    </g>
  );
}

interface PictureProps extends Motion {
  layout: Layout;
  map: DamageMap | null;
  stroke: Range | null;
  placed: boolean;
  width: number;
}

function Picture({ layout, map, stroke, placed, width, ...motion }: PictureProps): ReactNode {
  const [fromMm, toMm] = stroke ?? [0, 1];
  const room = width - 2 * END_X - 44;
  const nutsMm = layout.nuts * (layout.nutLengthMm ?? 0);
  const nutWidth = Math.min(Math.max((room * nutsMm) / (toMm - fromMm + nutsMm), 30 * layout.nuts), room / 4);
  const left = (width - room + nutWidth) / 2;
  const xOf = (mm: number): number => left + ((room - nutWidth) * (mm - fromMm)) / (toMm - fromMm);
  const nuts = <Nuts count={layout.nuts} width={nutWidth} />;
  return (
    <svg
      viewBox={`0 0 ${width} ${stroke ? RULER_Y + 36 : CENTRE_Y + 36}`}
      role="img"
      aria-label={`Drawing: ${layoutText(layout)}`}
    >
      {stroke && (
        <g transform={`translate(0 ${RULER_Y})`}>
          {map && <HeatStrip map={map} xOf={xOf} />}
          <path className="ruler" d={`M${xOf(fromMm)} 0H${xOf(toMm)}`} />
          {ticksOf(fromMm, toMm, room / 70).map((mm) => (
            <g key={mm} transform={`translate(${xOf(mm)})`}>
              <path className="ruler" d="M0 0v4" />
              <text y={17} textAnchor="middle">
                {significant(mm, 7)}
              </text>
            </g>
          ))}
          <text x={width / 2} y={33} textAnchor="middle">
            Position (mm)
          </text>
        </g>
      )}
      <g transform={`translate(0 ${CENTRE_Y})`}>
        <Shaft layout={layout} ends={endsOf(layout, (fromMm + toMm) / 2)} from={END_X} to={width - END_X} />
        {placed ? (
          <MovingNut {...motion} xOf={xOf}>
            <path className="pointer" d={`M0 ${NUT_RADIUS - 5}V${RULER_Y - CENTRE_Y}`} />
            {nuts}
          </MovingNut>
        ) : (
          <g className="nut" data-unknown transform={`translate(${width / 2})`}>
            {nuts}
          </g>
        )}
      </g>
    </svg>
  );
}

interface Props {
  axis: AxisReport;
  /** The screw or spline whose damage is shown. */
  part: Part;
  path: Path;
  old: boolean;
  now: number;
}

export function AxisDrawing({ axis, part, path, old, now }: Props): ReactNode {
  // The damage map is not in the reports that the monitor pushes: it is fetched now and then, and when the count starts anew.
  const revision = [Math.floor(now / REFRESH_MS), part.countedSince, Boolean(part.measuredLife)].join();
  const map = useResource<AxisReport>(axisPath(axis.axis), revision).data?.components[part.name]?.damageMap ?? null;
  const layout = useResource<Layout>(axisPath(axis.axis, "layout"), revision);
  const [host, width] = useWidth();
  const latestMm = axis.latest?.positionMm ?? null;
  const positions = [...path.positionMm, latestMm].filter((mm) => mm !== null);
  const stroke = useStroke(map ? [...positions, map.fromMm, map.fromMm + map.shares.length * map.stepMm] : positions);
  const placed = positions.length > 0;

  return (
    <Card
      title="Position and wear"
      aside={
        <span className="live-figure">{old || latestMm === null ? "Unknown" : withUnit(whole(latestMm), "mm")}</span>
      }
    >
      <div ref={host} className="drawing" data-old={old || undefined}>
        <LoadState resource={layout} />
        {layout.data && width > 0 && (
          <Picture layout={layout.data} {...{ map, stroke, placed, width, path, latestMm, old }} />
        )}
      </div>
      <div className="drawing-notes">
        <p className="quiet">
          {placed && old && <strong>Not live: the nut stands where it was last seen. </strong>}
          {!placed && (
            <strong>
              {axis.latest
                ? "This axis sends no position, so neither its nut nor its wear can be placed. "
                : "No live position. "}
            </strong>
          )}
          {map &&
            `${axis.components.screw && axis.components.spline ? `${COMPONENT_TITLES[part.name]}: ` : ""}${damageSummary(map)} Inspect there; it does not replace the catalog life. `}
          {layout.data && layoutText(layout.data)}
          {placed && !old && <span className="replay-note"> The nut lags by about 1.5&nbsp;s.</span>}
        </p>
        {map && <HeatScale map={map} />}
      </div>
    </Card>
  );
}
