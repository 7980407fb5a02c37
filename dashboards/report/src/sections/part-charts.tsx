import type { PartDuty } from "@raceway/api";
import type { ReactNode } from "react";
import { LoadSpeed } from "./load-speed.tsx";
import { Spectrum } from "./spectrum.tsx";
import { DamageAlongStroke } from "./stroke.tsx";

/** A bearing does not travel, so it has only a spectrum. `children` go before the damage along the stroke. */
export function PartCharts({ part, children }: { part: PartDuty; children?: ReactNode }): ReactNode {
  const isNut = part.running === "travel";
  return (
    <>
      <Spectrum part={part} />
      {isNut && <LoadSpeed part={part} />}
      {children}
      {isNut && <DamageAlongStroke part={part} />}
    </>
  );
}
