import type * as api from "@raceway/api";
import { askWhatIf, DAY_US, type DayRange, dutyReportOf, fieldDutyOf, fieldOf, peerOf, typeOf } from "@raceway/twin";
import type { z } from "zod";
import { axisQuestion, question } from "../errands/errand.ts";
import { Refusal } from "../refusal.ts";

export const dutyQuestions = {
  "duty.report": axisQuestion((axis, query: api.DutyQuery, holding) => {
    const { fleet } = holding;
    const field = fieldOf(axis.twin, daysOf(query));
    return dutyReportOf(field, { report: fleet.report(axis), nowUs: fleet.nowUs(), config: holding.written() });
  }),
  "duty.export": axisQuestion(({ twin }, { as, ...query }: api.DutyQuery & { as: "designYaml" | "phasesCsv" }) => {
    const duty = fieldDutyOf(fieldOf(twin, daysOf(query)));
    if (duty) return duty[as];
    const { id } = twin.axis;
    throw new Refusal(409, `There is no duty to export: axis ${id} has not run under a known load in this period.`);
  }),
  "duty.what-if": axisQuestion(({ twin }, { from, to, ...changes }: z.infer<typeof api.whatIfQuery>, holding) => {
    const field = fieldOf(twin, daysOf({ from, to }));
    const config = holding.written();
    if (!config) throw new Refusal(409, "This monitor was started without a configuration file.");
    return askWhatIf(field, config, changes);
  }),
  "duty.peers": question(({ fleet }, types: string[]) => {
    const wanted = new Set(types);
    return fleet.axes.filter(({ twin }) => wanted.has(typeOf(twin.axis))).map(({ twin }) => peerOf(twin));
  }),
};

function daysOf({ from, to }: api.DutyQuery): DayRange {
  const fromUs = from === undefined ? -Infinity : 1000 * Date.parse(from);
  const toUs = to === undefined ? Infinity : 1000 * Date.parse(to) + (to.includes("T") ? 0 : DAY_US);
  if (fromUs >= toUs) throw new Refusal(400, "from must be before to.");
  return {
    ...(from !== undefined && { fromUs: Math.floor(fromUs / DAY_US) * DAY_US }),
    ...(to !== undefined && { toUs: Math.ceil(toUs / DAY_US) * DAY_US }),
  };
}
