export const LUBRICANTS = ["grease", "semi-fluid", "oil"] as const;
export type Lubricant = (typeof LUBRICANTS)[number];

/** In m and s. Whichever runs out first makes relubrication due. */
export interface RelubricationIntervals {
  travel?: number;
  movingTime: number;
  calendarTime: number;
}

const HOUR = 3600;
const WEEK = 7 * 24 * HOUR;
const YEAR = 365.25 * 24 * HOUR;
/** 20 km for each millimetre of lead. */
const REVOLUTIONS_PER_GREASING = 20e6;

export function relubricationIntervals(lubricant: Lubricant, lead: number): RelubricationIntervals {
  if (lubricant === "oil") return { movingTime: 8 * HOUR, calendarTime: WEEK };
  const share = lubricant === "semi-fluid" ? 0.5 : 1;
  return { travel: share * REVOLUTIONS_PER_GREASING * lead, movingTime: share * 600 * HOUR, calendarTime: YEAR };
}

/** In m and s. The catalogs print 3 to 6 months in one place and 6 to 12 in another. */
export const SPLINE_RELUBRICATION = { travel: 100e3, calendarTime: YEAR / 2 } as const;

/** Lubricant runs out of a vertical nut, so refills are half as large again. Steeper than 45° counts as vertical. */
export function inclineRefillFactor(incline: number): number {
  return Math.abs(incline) > Math.PI / 4 + 1e-9 ? 1.5 : 1;
}

/** Whether the duty is outside what the intervals hold for. `dn` is in mm·rpm; NaN is unknown, and not severe. */
export function isSevereDuty(duty: { loadRatio: number; temperature: number; dn: number }): boolean {
  return duty.loadRatio > 0.2 || duty.temperature < -10 || duty.temperature > 80 || duty.dn >= 120_000;
}

/** A short stroke does not carry lubricant through the whole nut. */
export function strokeAdvice(stroke: number, nutLength: number): { refillFactor: number; advice?: string } {
  if (!(stroke < 2 * nutLength)) return { refillFactor: 1 };
  const bothEnds = "Lubricate from both ends of the nut, with twice the usual quantity";
  if (stroke >= nutLength / 2) return { refillFactor: 2, advice: `The stroke is under two nut lengths. ${bothEnds}.` };
  const longStroke = Math.ceil(2 * nutLength * 1000 - 1e-6);
  return {
    refillFactor: 2,
    advice: `The stroke is under half a nut length. ${bothEnds}, and run a stroke of at least ${longStroke} mm regularly.`,
  };
}
