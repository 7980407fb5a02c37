import type { Layout } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";

export function layoutOf({ screw, spline, screwSpline, load }: AxisSpec): Layout {
  const shaft = screwSpline ? spline : (screw ?? spline);
  const inMm = (metres: number | undefined): number | null => (metres === undefined ? null : 1000 * metres);
  return {
    kind: screwSpline ? "screw-spline" : screw ? "screw" : "spline",
    mounting: shaft?.mounting ?? null,
    overhung:
      shaft === spline &&
      (spline?.spanAtZero !== undefined || load.overhang !== undefined || spline?.mounting === "fixed-free"),
    spanMm: inMm(shaft?.span),
    thrustBearingAtMm: inMm(screw?.thrustBearingAt),
    nuts: screwSpline ? 2 : screw ? 1 : (spline?.nuts ?? 1),
    nutLengthMm: inMm(shaft?.nutLength),
    inclineDeg: (180 * load.incline) / Math.PI,
  };
}
