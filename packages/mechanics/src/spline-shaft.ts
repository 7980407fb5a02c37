import type { Mounting } from "./screw-limits.ts";

/** A shaft's I, Z, Ip and Zp, in m⁴ and m³. */
export interface ShaftSection {
  areaMoment: number;
  sectionModulus: number;
  polarMoment: number;
  polarModulus: number;
}

/** In Pa and kg/m³. */
export const STEEL = { elasticModulus: 2.06e11, shearModulus: 7.9e10, density: 7850 } as const;

/** In Pa, and in rad/m for the twist. */
export const SHAFT_LIMITS = { bending: 98e6, torsion: 49e6, twist: (0.25 * Math.PI) / 180 } as const;

/** λ of the first bending mode. */
const EIGENVALUES: Record<Mounting, number> = {
  "fixed-fixed": 4.73,
  "fixed-supported": 3.927,
  "supported-supported": Math.PI,
  "fixed-free": 1.875,
};

/**
 * 80 % of the speed at which a spline shaft whirls, in rad/s. The catalogs' formula is for a bare shaft, taken as solid
 * to its root. A mass on a free end lowers it greatly, and joins it by Dunkerley's sum.
 */
export function splineShaftSpeed(
  shaft: { rootDiameter: number; areaMoment: number; span: number; mounting: Mounting },
  mass = 0,
): number {
  const { rootDiameter, areaMoment, span, mounting } = shaft;
  // √(I/A) of a round bar is d/4.
  const bare =
    (EIGENVALUES[mounting] / span) ** 2 * (rootDiameter / 4) * Math.sqrt(STEEL.elasticModulus / STEEL.density);
  if (mounting !== "fixed-free" || !(mass > 0)) return 0.8 * bare;
  const massAlone = Math.sqrt((3 * STEEL.elasticModulus * areaMoment) / (mass * Math.abs(span) ** 3));
  return 0.8 / Math.hypot(1 / bare, 1 / massAlone);
}

/** Bending stress, torsional stress and twist under a moment and a torque together, as shares of the permissible. */
export function shaftUtilisation(
  moment: number,
  torque: number,
  section: Omit<ShaftSection, "areaMoment">,
): { bending: number; torsion: number; twist: number } {
  const equivalentTorque = Math.hypot(moment, torque);
  const equivalentMoment = (Math.abs(moment) + equivalentTorque) / 2;
  return {
    bending: equivalentMoment / section.sectionModulus / SHAFT_LIMITS.bending,
    torsion: equivalentTorque / section.polarModulus / SHAFT_LIMITS.torsion,
    twist: Math.abs(torque) / (STEEL.shearModulus * section.polarMoment) / SHAFT_LIMITS.twist,
  };
}

/** The section of a plain bar or tube. Taken at a spline's root, it is on the safe side. */
export function roundSection(diameter: number, bore = 0): ShaftSection {
  const areaMoment = (Math.PI * (diameter ** 4 - bore ** 4)) / 64;
  const sectionModulus = areaMoment / (diameter / 2);
  return { areaMoment, sectionModulus, polarMoment: 2 * areaMoment, polarModulus: 2 * sectionModulus };
}
