import type { Layout } from "@raceway/api";
import { type ReactNode, useId } from "react";

/** Everything here is drawn about y = 0, the shaft's centre line. */
const RADIUS = 11;
export const NUT_RADIUS = 22;
const BLOCK = 30;

type End = "fixed" | "supported" | "free" | "payload" | "unknown";

/** The fixed end is drawn at the low positions, unless the configuration puts the thrust bearing at the high ones. */
export function endsOf({ mounting, overhung, thrustBearingAtMm }: Layout, middleMm: number): [End, End] {
  if (overhung) return ["payload", "free"];
  const [first = "unknown", second = "unknown"] = (mounting?.split("-") ?? []) as End[];
  return thrustBearingAtMm !== null && thrustBearingAtMm > middleMm ? [second, first] : [first, second];
}

/** A fixed end has a pair of bearings, and a supported one a single bearing. */
function ShaftEnd({ end, x }: { end: End; x: number }): ReactNode {
  if (end === "unknown") return null;
  const rows = end === "fixed" ? [-7, 7] : end === "supported" ? [0] : [];
  const half = end === "supported" ? 9 : 16;
  return (
    <g transform={`translate(${x})`}>
      {end === "payload" && <rect className="housing" x={-half} y={-20} width={2 * half} height={40} rx={3} />}
      {rows.length > 0 && (
        <>
          <path className="housing" d={`M${-half} ${-BLOCK + 5}h${2 * half}V${BLOCK - 5}h5v5H${-half - 5}v-5h5z`} />
          <rect className="steel" x={-half} y={-7} width={2 * half} height={14} />
        </>
      )}
      {rows.flatMap((cx) =>
        [-13, 13].map((cy) => <circle key={`${cx} ${cy}`} className="ball" cx={cx} cy={cy} r={5} />),
      )}
      <text y={-BLOCK - 3} textAnchor="middle">
        {end}
      </text>
    </g>
  );
}

export function Shaft({
  layout,
  ends,
  from,
  to,
}: {
  layout: Layout;
  ends: [End, End];
  from: number;
  to: number;
}): ReactNode {
  const thread = useId();
  const body = { x: from, y: -RADIUS, width: to - from, height: 2 * RADIUS, rx: 2 };
  return (
    <>
      <pattern id={thread} y={-RADIUS} width={10} height={2 * RADIUS} patternUnits="userSpaceOnUse">
        <path className="groove" d={`M1 ${2 * RADIUS}L9 0`} />
      </pattern>
      <rect className="steel" {...body} />
      {layout.kind !== "spline" && <rect {...body} fill={`url(#${thread})`} />}
      {layout.kind !== "screw" && <path className="groove" d={`M${from} -4H${to}M${from} 4H${to}`} />}
      <ShaftEnd end={ends[0]} x={from} />
      <ShaftEnd end={ends[1]} x={to} />
    </>
  );
}

/** About x = 0, side by side. */
export function Nuts({ count, width }: { count: number; width: number }): ReactNode {
  const each = width / count;
  return Array.from({ length: count }, (_, at) => at * each - width / 2).map((x) => (
    <g key={x}>
      <rect x={x + 1} y={-NUT_RADIUS + 5} width={each - 2} height={2 * NUT_RADIUS - 10} rx={3} />
      <rect x={x + 1} y={-NUT_RADIUS} width={Math.min(9, each / 3)} height={2 * NUT_RADIUS} rx={2} />
    </g>
  ));
}
