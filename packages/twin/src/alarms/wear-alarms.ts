import type { ComponentName, ComponentReport, LubricationReport } from "@raceway/api";
import type { Levels, Thresholds } from "@raceway/config";
import { PART_NAMES } from "../components/names.ts";
import { percent, rounded } from "../figures.ts";
import type { AlarmBook, Condition } from "./book.ts";
import { severityOf } from "./levels.ts";
import type { AlarmSubject } from "./record.ts";

const HYSTERESIS = 0.01;

/** Raises and clears a part's `life` and `relubrication`. A figure that is unknown changes nothing. */
export function reviewWear(
  component: ComponentName,
  report: ComponentReport,
  thresholds: Thresholds,
  book: AlarmBook,
  timeUs: number,
): void {
  const review = (
    subject: AlarmSubject,
    value: number | null,
    levels: Levels,
    describe: Condition["describe"],
  ): void => {
    if (value === null) return;
    const severity = severityOf(value, levels, book.present(subject), HYSTERESIS);
    if (severity) book.raise(subject, { severity, value, follows: true, describe }, timeUs);
    else book.clear(subject, timeUs);
  };

  review({ kind: "life", component }, report.consumedLife, thresholds.life, (consumed) => ({
    message: `The ${PART_NAMES[component]} has used ${percent(consumed)} of its rated life.`,
    advice:
      "Have a spare at hand and plan the replacement. Until then, check for play, noise and flakes in the lubricant.",
    figures: { value: 100 * consumed, limit: 100, unit: "%" },
  }));
  const { lubrication } = report;
  if (!lubrication) return;
  review({ kind: "relubrication", component }, lubrication.used, thresholds.relubrication, (used) => ({
    message: `The ${PART_NAMES[component]} has used ${percent(used)} of its lubrication interval of ${intervalOf(lubrication)}.`,
    advice: `Lubricate it${quantityOf(lubrication)}, and record the job.`,
    figures: { value: 100 * used, limit: 100, unit: "%" },
  }));
}

function intervalOf({ governedBy, intervalKm, intervalMovingHours, intervalDays }: LubricationReport): string {
  if (governedBy === "travel") return `${rounded(intervalKm!)} km`;
  return governedBy === "calendar" ? `${rounded(intervalDays!)} days` : `${rounded(intervalMovingHours!)} moving hours`;
}

function quantityOf({ refillGrams, refillCm3 }: LubricationReport): string {
  if (refillGrams !== null) return ` with ${rounded(refillGrams, 2)} g of grease`;
  return refillCm3 === null ? "" : ` with ${rounded(refillCm3, 2)} cm³ of oil`;
}
