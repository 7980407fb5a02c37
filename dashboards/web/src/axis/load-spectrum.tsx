import type { LoadBand, Spectrum } from "@raceway/api";
import type { ReactNode } from "react";
import { ticksOf } from "../charts/ticks.ts";
import { axisPath, useResource } from "../monitor/requests.ts";
import { LoadState } from "../widgets/notices.tsx";
import { useWidth } from "../widgets/use-width.ts";
import type { Part } from "../wording/components.ts";
import { percent, significant } from "../wording/figures.ts";
import { bandText, spectrumSummary } from "../wording/spectrum.ts";

const REFRESH_MS = 60_000;
const [LEFT, TOP, BOTTOM, HEIGHT] = [44, 8, 168, 208];

interface BarsProps {
  bands: LoadBand[];
  running: string;
  loadName: string;
}

function Bars({ bands, running, loadName }: BarsProps): ReactNode {
  const [host, width] = useWidth();
  const [fromN, toN] = [bands[0]?.fromN ?? 0, bands.at(-1)?.toN ?? 1];
  const top = 105 * Math.max(...bands.flatMap(({ travelShare, damageShare }) => [travelShare, damageShare]));
  const xOf = (load: number): number => LEFT + ((width - LEFT - 18) * (load - fromN)) / (toN - fromN);
  const yOf = (perCent: number): number => BOTTOM - ((BOTTOM - TOP) * perCent) / top;
  const [unit, newtons] = Math.max(toN, -fromN) >= 2000 ? ["kN", 1000] : ["N", 1];
  return (
    <div ref={host} className="spectrum">
      <p className="legend">
        <span data-swatch="travel">Share of the {running}</span>
        <span data-swatch="damage">Share of the damage</span>
      </p>
      {width > 0 && (
        <svg
          viewBox={`0 0 ${width} ${HEIGHT}`}
          role="img"
          aria-label={`The shares of the ${running} and of the damage, by load.`}
        >
          {ticksOf(0, top, 5).map((perCent) => (
            <g key={perCent} transform={`translate(${LEFT} ${yOf(perCent)})`}>
              <path className="grid" d={`M0 0H${width - LEFT - 18}`} />
              <text x={-6} y={4} textAnchor="end">
                {perCent}
              </text>
            </g>
          ))}
          {bands.map((band) => {
            const room = xOf(band.toN) - xOf(band.fromN);
            const bar = (share: number, offset: number) => ({
              x: xOf(band.fromN) + offset * room,
              width: 0.42 * room,
              y: yOf(100 * share),
              height: BOTTOM - yOf(100 * share),
            });
            return (
              <g key={band.fromN}>
                <title>{`${bandText(band)}: ${percent(band.travelShare)} of the ${running}, ${percent(band.damageShare)} of the damage`}</title>
                <rect className="travel" {...bar(band.travelShare, 0.08)} />
                <rect className="damage" {...bar(band.damageShare, 0.5)} />
              </g>
            );
          })}
          {ticksOf(fromN, toN, width / 60).map((load) => (
            <text key={load} x={xOf(load)} y={BOTTOM + 17} textAnchor="middle">
              {significant(load / newtons)}
            </text>
          ))}
          <text x={(LEFT + width) / 2} y={HEIGHT - 4} textAnchor="middle">{`${loadName} (${unit})`}</text>
          <text transform={`translate(12 ${(TOP + BOTTOM) / 2}) rotate(-90)`} textAnchor="middle">
            Share (%)
          </text>
        </svg>
      )}
    </div>
  );
}

export function LoadSpectrum({ axis, part, now }: { axis: string; part: Part; now: number }): ReactNode {
  const revision = [Math.floor(now / REFRESH_MS), part.countedSince, Boolean(part.measuredLife)].join();
  const spectrum = useResource<Spectrum>(axisPath(axis, `spectrum?component=${part.name}`), revision);
  const bands = spectrum.data?.components[part.name] ?? [];
  const running = part.name === "screw" || part.name === "spline" ? "travel" : "revolutions";
  const loadName = part.name === "spline" || part.name === "splineBearing" ? "Equivalent load" : "Axial force";
  return (
    <div className="stack load-spectrum">
      <h3>Load spectrum</h3>
      {bands.length > 0 ? (
        <>
          <Bars bands={bands} running={running} loadName={loadName} />
          <p className="quiet">{spectrumSummary(bands, running)}</p>
        </>
      ) : (
        <div className="chart chart-empty">
          <LoadState resource={spectrum} />
          {spectrum.data && <p className="quiet">This appears once the part has run under a known load.</p>}
        </div>
      )}
    </div>
  );
}
