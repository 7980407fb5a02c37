// The field's life against the design's, and its causes. Life in hours = life in km ÷ running speed ÷ share moving.
import type { ComponentName, LifeFactor } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { designProfile } from "@raceway/sizing";
import { percent, rounded } from "../figures.ts";
import type { Tally } from "../ledger/tally.ts";
import { meanSpeedOf, movingShareOf, quotient } from "./field.ts";

const STANDARD_LIMITS = { below: 0.8, after: 86_400 };
/** Within this of 1, a factor is not worth a word. */
const NEGLIGIBLE = 0.02;
export const FAR_APART = 1000;

export type Lives = Partial<Record<ComponentName, number | null>>;

export interface LifeRatio {
  /** The shortest of each, among the parts that have both. */
  fieldHours: number;
  designHours: number;
  inHours: number;
  /** Where both the design and the field tell their hours a day. */
  inYears: number | undefined;
  /** The one that the verdict and the alarm go by. */
  deciding: number;
}

export function designLimitsOf({ thresholds }: AxisSpec): typeof STANDARD_LIMITS {
  const { below = STANDARD_LIMITS.below, after = STANDARD_LIMITS.after } = thresholds.designExceeded ?? {};
  return { below, after };
}

export function lifeRatioOf(axis: AxisSpec, lives: Lives, hoursPerDay: number | undefined): LifeRatio | undefined {
  const pairs = Object.entries(designProfile(axis)?.lives ?? {}).flatMap(([name, design]) => {
    const field = lives[name as ComponentName];
    return field && Number.isFinite(field) ? [{ field, design }] : [];
  });
  if (pairs.length === 0) return undefined;
  const fieldHours = Math.min(...pairs.map(({ field }) => field));
  const designHours = Math.min(...pairs.map(({ design }) => design));
  const inHours = fieldHours / designHours;
  const byHours = quotient(axis.design?.hoursPerDay, hoursPerDay);
  const inYears = byHours && inHours * byHours;
  return { fieldHours, designHours, inHours, inYears, deciding: inYears ?? inHours };
}

/** `tally` is the nut's. Empty where the design or the field has no travel. */
export function lifeFactorsOf(
  axis: AxisSpec,
  ratio: LifeRatio,
  tally: Tally,
  hoursPerDay: number | undefined,
): LifeFactor[] {
  const { meanSpeed: designSpeed, movingShare: designShare } = designProfile(axis)!;
  const [speed, share] = [meanSpeedOf(tally), movingShareOf(tally)];
  if (!designSpeed || !speed || !share) return [];
  const fieldKm = 3.6 * ratio.fieldHours * speed * share;
  const designKm = 3.6 * ratio.designHours * designSpeed * designShare;
  const designDay = axis.design?.hoursPerDay;

  const causes: [LifeFactor["cause"], string, number | undefined, string][] = [
    [
      "load",
      "Load",
      fieldKm / designKm,
      `The loads allow ${rounded(fieldKm)} km, against ${rounded(designKm)} km by design`,
    ],
    [
      "speed",
      "Running speed",
      designSpeed / speed,
      `It moves at ${rounded(1000 * speed)} mm/s on average, against ${rounded(1000 * designSpeed)} mm/s by design`,
    ],
    [
      "movingShare",
      "Share of time moving",
      designShare / share,
      `It moves for ${percent(share)} of the observed time, against ${percent(designShare)} by design`,
    ],
    ["hoursPerDay", "Hours a day", quotient(designDay, hoursPerDay), dayText(designDay, hoursPerDay)],
  ];
  const [byLoad = 0, bySpeed = 0, byShare = 0, byDay = 0] = causes.map(([, , factor]) => Math.log(factor ?? 1));
  // Idle hours that are observed raise the hours a day and lower the share moving alike. Only what is left explains anything.
  const isOffset = byShare * byDay < 0;
  const left = (own: number): number => (isOffset ? Math.max(0, Math.sign(own) * (byShare + byDay)) : own);
  const weights = [byLoad, bySpeed, left(byShare), left(byDay)].map(Math.abs);
  const whole = weights.reduce((sum, weight) => sum + weight, 0);
  const together =
    isOffset && Math.min(Math.abs(byShare), Math.abs(byDay)) > NEGLIGIBLE
      ? ` Hours a day and share moving pull opposite ways: it moves for ${rounded(share * hoursPerDay!)} h a day, against ${rounded(designShare * designDay!)} h by design.`
      : "";
  return causes.map(([cause, label, factor, text], at) => ({
    cause,
    label,
    factor: factor ?? null,
    share: factor === undefined || whole < NEGLIGIBLE ? null : weights[at]! / whole,
    sentence:
      factor === undefined
        ? `${text}.`
        : `${text}, which ${effectOf(factor)}.${cause === "hoursPerDay" || (cause === "movingShare" && weights[at]! > 0) ? together : ""}`,
  }));
}

function dayText(design: number | undefined, field: number | undefined): string {
  if (design === undefined) return "Not compared: the design has no hoursPerDay";
  if (field === undefined) return "Not compared: that takes a week of monitoring";
  return `It is on for ${rounded(field)} h a day, against ${rounded(design)} h by design`;
}

function effectOf(factor: number): string {
  if (Math.abs(factor - 1) < NEGLIGIBLE) return "hardly changes the life";
  return factor < 1 ? `cuts the life to ${lifePercent(factor)}` : `makes the life ${lifeTimes(factor, 3)} as long`;
}

/** Life goes with the cube of the load, so the digits of a ratio beyond a thousand mean nothing. */
export function lifePercent(ratio: number): string {
  return ratio < 1 / FAR_APART ? `under ${percent(1 / FAR_APART)}` : percent(ratio);
}

export function lifeTimes(ratio: number, digits: number): string {
  return `${ratio > FAR_APART ? `over ${rounded(FAR_APART)}` : rounded(ratio, digits)} times`;
}

/** The factor that does most to move the life the way that it has gone. */
export function mainCauseOf(factors: LifeFactor[], isShorter: boolean): LifeFactor | undefined {
  const pull = ({ factor }: LifeFactor): number => (isShorter ? -1 : 1) * Math.log(factor ?? 1);
  return factors.filter((one) => one.share && pull(one) > NEGLIGIBLE).sort((a, b) => b.share! - a.share!)[0];
}
