import type { LoadSpeedMap, PartDuty } from "@raceway/api";
import type { ReactNode } from "react";
import { logAxis } from "../charts/axis.ts";
import { Box, type Key, Level, type Mark, Plot, Point, Upright } from "../charts/plot.tsx";
import { force, linearSpeed, percent } from "../figures.ts";
import { Section } from "./section.tsx";

type Cell = LoadSpeedMap["cells"][number];

const LIMIT_MARKS: Mark[] = ["limit", "limit-dotted", "limit-dashed"];

function marked<Limit extends { isDesign: boolean }>(limits: Limit[]): (Limit & { mark: Mark })[] {
  const hard = limits.filter(({ isDesign }) => !isDesign);
  return limits.map((limit) => ({
    ...limit,
    mark: limit.isDesign ? "reference" : (LIMIT_MARKS[hard.indexOf(limit)] ?? "limit"),
  }));
}

/** The fewest cells that hold half of the damage, worst first. */
function mostDamaging(cells: Cell[]): Cell[] {
  let before = 0;
  return cells
    .toSorted((a, b) => b.damageShare - a.damageShare)
    .filter(({ damageShare }) => {
      const isNeeded = before < 0.5 && damageShare > 0;
      before += damageShare;
      return isNeeded;
    });
}

function cellText(cell: Cell): string {
  const where = `${force(cell.fromN)} to ${force(cell.toN)} at ${linearSpeed(cell.fromMmPerS)} to ${linearSpeed(cell.toMmPerS)}`;
  return `${where}: ${percent(cell.travelShare)} of the travel, ${percent(cell.damageShare)} of the damage`;
}

function Chart({ map: { cells, designPoints, ...limits } }: { map: LoadSpeedMap }): ReactNode {
  const [loadLimits, speedLimits] = [marked(limits.loadLimits), marked(limits.speedLimits)];
  // A logarithmic axis has no 0, so the lowest cells reach down to its start.
  const x = logAxis("Speed, mm/s (logarithmic)", [
    ...cells.flatMap(({ fromMmPerS, toMmPerS }) => [fromMmPerS || toMmPerS / 1.5, toMmPerS]),
    ...[...speedLimits, ...designPoints].map(({ speedMmPerS }) => speedMmPerS),
  ]);
  const y = logAxis("Load, N (logarithmic)", [
    ...cells.flatMap(({ fromN, toN }) => [fromN || toN / 1.5, toN]),
    ...[...loadLimits, ...designPoints].map(({ loadN }) => loadN),
  ]);
  const busiest = Math.max(...cells.map(({ travelShare }) => travelShare));
  const worst = mostDamaging(cells);
  const lines = [
    ...loadLimits.map(({ mark, label, loadN }): Key => [mark, `${label}: ${force(loadN)}`]),
    ...speedLimits.map(
      ({ mark, label, speedMmPerS }): Key => [mark, `${label}: ${linearSpeed(speedMmPerS)}`, "upright"],
    ),
  ];
  const keys: Key[] = [
    ["shade", `Travel: the strongest shade is ${percent(busiest)}`],
    ["outline", "Half of the damage"],
    ...(designPoints.length > 0 ? [["ring", "Design phase"] as Key] : []),
    ...lines,
  ];
  const finding = worst[0] ? `The most damaging cell is ${cellText(worst[0])}.` : "";
  const box = (cell: Cell, mark: Mark, opacity?: number): ReactNode => (
    <Box
      key={`${cell.fromN} ${cell.fromMmPerS}`}
      x={x}
      y={y}
      mark={mark}
      across={[cell.fromMmPerS, cell.toMmPerS]}
      up={[cell.fromN, cell.toN]}
      opacity={opacity}
      tip={cellText(cell)}
    />
  );
  return (
    <>
      <p>{finding}</p>
      <Plot x={x} y={y} keys={keys} alternative={`Travel by load and speed. ${finding}`} isTall>
        {cells.map((cell) =>
          box(cell, "shade", Number((0.12 + 0.7 * Math.sqrt(cell.travelShare / (busiest || 1))).toFixed(2))),
        )}
        {worst.map((cell) => box(cell, "outline"))}
        {loadLimits.map(({ label, loadN, mark }) => (
          <Level key={label} y={y} value={loadN} mark={mark} />
        ))}
        {speedLimits.map(({ label, speedMmPerS, mark }) => (
          <Upright key={label} x={x} value={speedMmPerS} mark={mark} />
        ))}
        {designPoints.map(({ loadN, speedMmPerS }, phase) => (
          <Point
            // biome-ignore lint/suspicious/noArrayIndexKey: two phases may be alike
            key={phase}
            x={x}
            y={y}
            at={[speedMmPerS, loadN]}
            mark="ring"
            tip={`Design: ${force(loadN)} at ${linearSpeed(speedMmPerS)}`}
          />
        ))}
      </Plot>
    </>
  );
}

export function LoadSpeed({ part: { label, loadSpeed } }: { part: PartDuty }): ReactNode {
  return (
    <Section title={`${label}: load against speed`}>
      {loadSpeed && loadSpeed.cells.length > 0 ? (
        <Chart map={loadSpeed} />
      ) : (
        <p className="note">Unknown: this part has not run under a known load.</p>
      )}
    </Section>
  );
}
