import type { Plan, PlannedJob, PlannedPoint, PlannedReplacement } from "@raceway/api";
import { PART_NAMES, percent } from "@raceway/twin";
import { DateTime } from "luxon";

/** A job or a replacement with all that there is to say of it, for the files that leave Raceway. */
export interface WorkOrder extends Pick<PlannedJob, "id" | "axis" | "axisName" | "machine" | "component" | "dueAt"> {
  action: PlannedJob["action"] | "replaced";
  timing: PlannedJob["timing"] | "forecast" | "no-date";
  task: string;
  window?: PlannedJob["window"];
  atTheLatest?: boolean;
  point?: PlannedPoint;
  replacement?: PlannedReplacement;
  notes: (string | null | false)[];
}

/** Points with too little data for a job are among them, so that no file leaves one out. */
export function workOrdersOf({ jobs, points, replacements }: Plan): WorkOrder[] {
  const idOf = ({ axis, component }: PlannedJob | PlannedPoint): string => `${axis}.${component}.lubricated.1`;
  const pointsById = new Map(points.map((point) => [idOf(point), point]));
  const planned = new Set(jobs.map(({ id }) => id));
  const undated = points.filter((point) => point.doubt && point.care === "round" && !planned.has(idOf(point)));
  return [
    ...jobs.map((job): WorkOrder => {
      const point = job.action === "lubricated" ? pointsById.get(idOf(job)) : undefined;
      return {
        ...job,
        ...(point ? lubricating(point) : { task: `Inspect the ${PART_NAMES[job.component]}`, notes: [] }),
      };
    }),
    ...undated.map(
      (point): WorkOrder => ({
        ...point,
        ...lubricating(point),
        id: idOf(point),
        action: "lubricated",
        timing: "no-date",
        atTheLatest: true,
      }),
    ),
    ...replacements.map(replacing),
  ];
}

function lubricating(point: PlannedPoint): Pick<WorkOrder, "task" | "point" | "notes"> {
  const { lubrication, lubricant, care, doubt, component } = point;
  return {
    task: `${lubrication.type === "oil" ? "Oil" : "Grease"} the ${PART_NAMES[component]}`,
    point,
    notes: [
      care === "pump" && "A pump serves this point, but no lubrication was recorded in time. Check the pump.",
      doubt,
      lubricant.caution,
      lubrication.refillEstimated && "The quantity is an estimate.",
      lubrication.advice,
    ],
  };
}

function replacing(replacement: PlannedReplacement): WorkOrder {
  const { consumedLife, dueAt, component } = replacement;
  return {
    ...replacement,
    action: "replaced",
    timing: consumedLife >= 1 ? "overdue" : dueAt ? "forecast" : "no-date",
    task: `Replace the ${PART_NAMES[component]}`,
    replacement,
    notes: [`It has used ${percent(consumedLife)} of its rated life.`],
  };
}

/** A function that reads an instant off the plant's clocks. Many jobs share a window, and zones are slow. */
export function plantClock(zone: string): (instant: string) => DateTime {
  const known = new Map<string, DateTime>();
  return (instant) => {
    if (!known.has(instant)) known.set(instant, DateTime.fromMillis(Date.parse(instant), { zone }));
    return known.get(instant) as DateTime;
  };
}
