import type { PartDuty, StrokeLengths } from "@raceway/api";
import type { ReactNode } from "react";
import { linearAxis, logAxis, shareAxis } from "../charts/axis.ts";
import { Box, type Key, Plot, Upright } from "../charts/plot.tsx";
import { counted, percent, quantity, significant } from "../figures.ts";
import { Section } from "./section.tsx";

function LengthChart({ strokes: { bands, shortBelowMm, designMm, sentence } }: { strokes: StrokeLengths }): ReactNode {
  const x = logAxis("Stroke length, mm (logarithmic)", [
    ...bands.flatMap(({ fromMm, toMm }) => [fromMm || toMm / 2, toMm]),
    ...[shortBelowMm, designMm].filter((length) => length !== null),
  ]);
  const y = shareAxis(
    "Share",
    bands.flatMap(({ countShare, travelShare }) => [countShare, travelShare]),
  );
  const keys: Key[] = [
    ["hollow", "Share of the travel"],
    ["solid", "Share of the strokes"],
  ];
  if (shortBelowMm !== null) keys.push(["limit-dotted", `Short below ${quantity(shortBelowMm, "mm")}`, "upright"]);
  if (designMm !== null) keys.push(["reference", `Design: ${quantity(designMm, "mm")}`, "upright"]);
  return (
    <Plot x={x} y={y} keys={keys} alternative={`Stroke lengths. ${sentence}`}>
      {bands.map(({ fromMm, toMm, count, countShare, travelShare }) => {
        const tip = `${significant(fromMm, 2)} to ${quantity(toMm, "mm", 2)}: ${counted(count, "stroke")}, ${percent(travelShare)} of the travel`;
        return (
          <g key={fromMm}>
            <Box x={x} y={y} mark="hollow" across={[fromMm, toMm]} up={[0, travelShare]} slot={[0.1, 0.5]} tip={tip} />
            <Box x={x} y={y} mark="solid" across={[fromMm, toMm]} up={[0, countShare]} slot={[0.5, 0.9]} tip={tip} />
          </g>
        );
      })}
      {shortBelowMm !== null && <Upright x={x} value={shortBelowMm} mark="limit-dotted" />}
      {designMm !== null && <Upright x={x} value={designMm} mark="reference" />}
    </Plot>
  );
}

export function Strokes({ strokes }: { strokes: StrokeLengths }): ReactNode {
  return (
    <Section title="Stroke lengths">
      <p>{strokes.sentence}</p>
      {strokes.bands.length > 0 && <LengthChart strokes={strokes} />}
    </Section>
  );
}

export function DamageAlongStroke({ part: { label, damageAlongStroke } }: { part: PartDuty }): ReactNode {
  const title = `${label}: damage along the stroke`;
  if (damageAlongStroke === null) {
    return (
      <Section title={title}>
        <p className="note">Unknown: it needs a position signal, and travel under a known load.</p>
      </Section>
    );
  }
  const { fromMm, stepMm, shares, sentence } = damageAlongStroke;
  const x = linearAxis("Position of the nut, mm", [fromMm, fromMm + stepMm * shares.length]);
  const y = shareAxis("Share of the damage", shares);
  return (
    <Section title={title}>
      <p>{sentence}</p>
      <Plot
        x={x}
        y={y}
        keys={[["solid", `Damage in each ${quantity(stepMm, "mm")}`]]}
        alternative={`Damage along the stroke. ${sentence}`}
      >
        {shares.map((damage, index) => {
          const from = fromMm + index * stepMm;
          const tip = `From ${quantity(from, "mm", 5)}: ${percent(damage)}`;
          return (
            <Box
              key={from}
              x={x}
              y={y}
              mark="solid"
              across={[from, from + stepMm]}
              up={[0, damage]}
              slot={[0.05, 0.95]}
              tip={tip}
            />
          );
        })}
      </Plot>
    </Section>
  );
}
