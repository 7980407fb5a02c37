import { STEEL } from "../spline-shaft.ts";

/** How the shaft is held, then how it is loaded. Point loads and moments act in the middle, or at a cantilever's tip. */
export const DEFLECTION_CASES = [
  "supported-point",
  "fixed-point",
  "supported-uniform",
  "fixed-uniform",
  "cantilever-point",
  "cantilever-uniform",
  "supported-moment",
  "fixed-moment",
] as const;
export type DeflectionCase = (typeof DEFLECTION_CASES)[number];

export interface Beam {
  span: number;
  /** I, in m⁴. */
  areaMoment: number;
}

/** In m and rad. */
export interface Bending {
  deflection: number;
  /** Under a uniform load: at a cantilever's tip, else in the middle. */
  slopeAtLoad: number;
  slopeAtSupport: number;
}

const COEFFICIENTS: Record<DeflectionCase, readonly [deflection: number, atLoad: number, atSupport: number]> = {
  "supported-point": [1 / 48, 0, 1 / 16],
  "fixed-point": [1 / 192, 0, 0],
  "supported-uniform": [5 / 384, 0, 1 / 24],
  "fixed-uniform": [1 / 384, 0, 0],
  "cantilever-point": [1 / 3, 1 / 2, 0],
  "cantilever-uniform": [1 / 8, 1 / 6, 0],
  "supported-moment": [Math.sqrt(3) / 216, 1 / 12, 1 / 24],
  "fixed-moment": [1 / 216, 1 / 16, 0],
};

export function isMomentCase(loadCase: DeflectionCase): boolean {
  return loadCase.endsWith("-moment");
}

/** `load` is a moment in the two moment cases, else a force. Of a uniform load it is the whole: p·l. */
export function shaftDeflection(loadCase: DeflectionCase, load: number, { span, areaMoment }: Beam): Bending {
  const moment = Math.abs(isMomentCase(loadCase) ? load : load * span);
  const slope = (moment * span) / (STEEL.elasticModulus * areaMoment);
  const [deflection, atLoad, atSupport] = COEFFICIENTS[loadCase];
  return { deflection: deflection * slope * span, slopeAtLoad: atLoad * slope, slopeAtSupport: atSupport * slope };
}

/** A cantilever with a moment at its tip, as under an eccentric payload. The catalogs' table lacks this case. */
export function tipMomentDeflection(moment: number, { span, areaMoment }: Beam): Bending {
  const slope = (Math.abs(moment) * span) / (STEEL.elasticModulus * areaMoment);
  return { deflection: (slope * span) / 2, slopeAtLoad: slope, slopeAtSupport: 0 };
}
