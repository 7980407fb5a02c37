import type { AxisReport, LifeFactor } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { hoursPerDayOf, nutNameOf } from "../duty/field.ts";
import { designLimitsOf, lifeFactorsOf, lifePercent, lifeRatioOf, mainCauseOf } from "../duty/life-ratio.ts";
import { sumOf } from "../ledger/tally.ts";
import type { Standing } from "../report/standing.ts";
import type { AlarmBook } from "./book.ts";
import type { AlarmSubject, Description } from "./record.ts";

const DESIGN_EXCEEDED: AlarmSubject = { kind: "design-exceeded" };
/** Of the limit. The ratio swings with the shifts of a week. */
const HYSTERESIS = 0.1;

const ADVICE: Record<LifeFactor["cause"], string> = {
  load: "Check the payload, the process force and the acceleration",
  speed: "Check the feed rates",
  movingShare: "Check the cycle rate",
  hoursPerDay: "Check the shifts that it was sized for",
};

/** Raises and clears `design-exceeded`. A ratio that is unknown changes nothing. */
export function reviewDesign(
  standing: Standing,
  components: AxisReport["components"],
  axis: AxisSpec,
  book: AlarmBook,
  nowUs: number,
): void {
  if (!axis.design) return;
  const { lifetime, installation } = standing.parts.find(({ component }) => component.name === nutNameOf(axis))!;
  const { below, after } = designLimitsOf(axis);
  // A new part does not end the overuse, so the warning waits for it to be seen long enough.
  if (sumOf(lifetime, "observed") < after) return;

  const lives = Object.entries(components).map(([name, { ratedLifeHours }]) => [name, ratedLifeHours]);
  const hoursPerDay = hoursPerDayOf(installation.totals);
  const ratio = lifeRatioOf(axis, Object.fromEntries(lives), hoursPerDay);
  if (!ratio) return;
  if (ratio.deciding >= below * (book.present(DESIGN_EXCEEDED) ? 1 + HYSTERESIS : 1)) {
    book.clear(DESIGN_EXCEEDED, nowUs);
    return;
  }

  const describe = (): Description => {
    const cause = mainCauseOf(lifeFactorsOf(axis, ratio, lifetime, hoursPerDay), true);
    const because = cause ? ` The main cause is the ${cause.label.toLowerCase()}.` : "";
    return {
      message: `At this duty the axis reaches ${lifePercent(ratio.deciding)} of its life at the design duty.${because}`,
      advice: `${cause ? `${ADVICE[cause.cause]}, or plan` : "Plan"} for an earlier replacement. The duty report shows which parts would last.`,
      figures: { value: 100 * ratio.deciding, limit: 100 * below, unit: "%" },
    };
  };
  book.raise(DESIGN_EXCEEDED, { severity: "warning", value: 1 - ratio.deciding, follows: true, describe }, nowUs);
}
