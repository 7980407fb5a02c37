import type { PartDuty } from "@raceway/api";
import type { ReactNode } from "react";
import { loadAxis, shareAxis } from "../charts/axis.ts";
import { Box, Plot } from "../charts/plot.tsx";
import { force, percent } from "../figures.ts";
import { Section } from "./section.tsx";

export function Spectrum({ part: { label, spectrum, concentration, running } }: { part: PartDuty }): ReactNode {
  const title = `${label}: load spectrum`;
  if (spectrum.length === 0) {
    return (
      <Section title={title}>
        <p className="note">Unknown: this part has not run under a known load.</p>
      </Section>
    );
  }
  const x = loadAxis(
    "Load",
    spectrum.flatMap(({ fromN, toN }) => [fromN, toN]),
  );
  const y = shareAxis(
    "Share",
    spectrum.flatMap(({ travelShare, damageShare }) => [travelShare, damageShare]),
  );
  const bands = spectrum.map((band) => ({
    ...band,
    tip: `${force(band.fromN)} to ${force(band.toN)}: ${percent(band.travelShare)} of the ${running}, ${percent(band.damageShare)} of the damage`,
  }));
  const telling = bands.filter(({ travelShare, damageShare }) => Math.max(travelShare, damageShare) >= 0.05);
  return (
    <Section title={title}>
      {concentration && <p>{concentration.sentence}</p>}
      <Plot
        x={x}
        y={y}
        alternative={`Load spectrum. ${telling.map(({ tip }) => tip).join(". ")}`}
        keys={[
          ["hollow", `Share of the ${running}`],
          ["solid", "Share of the damage"],
        ]}
      >
        {bands.map(({ fromN, toN, travelShare, damageShare, tip }) => (
          <g key={fromN}>
            <Box x={x} y={y} mark="hollow" across={[fromN, toN]} up={[0, travelShare]} slot={[0.1, 0.5]} tip={tip} />
            <Box x={x} y={y} mark="solid" across={[fromN, toN]} up={[0, damageShare]} slot={[0.5, 0.9]} tip={tip} />
          </g>
        ))}
      </Plot>
    </Section>
  );
}
