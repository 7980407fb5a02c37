import { type AxisReport, componentName, type Plan, type PlannedJob } from "@raceway/api";
import { type AxisSpec, type PlantSpec, STANDARD_MAINTENANCE, STANDARD_WINDOW } from "@raceway/config";
import type { PartInService } from "./lubricant.ts";
import { inspectionTask, iso, lubricationTask, type PartTask, pointOf, replacementOf } from "./needs.ts";
import { type Placement, schedule } from "./schedule.ts";
import { calendarOf, weeksFrom } from "./windows.ts";

export interface PlanRequest {
  nowMs: number;
  /** Counting this one. */
  weeks: number;
  hostZone: string;
}

const byName = new Intl.Collator("en", { numeric: true }).compare;

export function machinesOf({ axes }: PlantSpec): string[] {
  return [...new Set(axes.flatMap(({ machine }) => machine ?? []))].sort(byName);
}

/** The plan for the axes that `reports` are of. */
export function planOf(reports: AxisReport[], plant: PlantSpec, request: PlanRequest): Plan {
  const { maintenance = STANDARD_MAINTENANCE } = plant;
  const { nowMs } = request;
  const zone = maintenance.timeZone ?? request.hostZone;
  const weeks = weeksFrom(nowMs, zone, request.weeks);
  const horizon = { zone, nowMs, untilMs: weeks.at(-1)?.to ?? nowMs };
  const openingsOf = calendarOf(maintenance.daysOff, horizon);
  const orders = new Map(maintenance.orders.map((order) => [`${order.axis}.${order.component}`, order]));

  const plan: Plan = {
    madeAt: iso(nowMs),
    timeZone: zone,
    timeZoneSource: maintenance.timeZone === undefined ? "host" : "configured",
    weeks: weeks.map(({ from, to }) => ({ from: iso(from), to: iso(to) })),
    machines: machinesOf(plant),
    usesStandardWindow: false,
    inspectEveryDays: maintenance.inspectEvery / 86_400,
    jobs: [],
    points: [],
    replacements: [],
  };
  const placements = partsByMachine(reports, plant.axes).flatMap((parts) => {
    const tasks: (PartTask | undefined)[] = [];
    for (const subject of parts) {
      const point = pointOf(subject, maintenance, nowMs);
      if (point) plan.points.push(point);
      tasks.push(point && lubricationTask(subject, point, nowMs), inspectionTask(subject, maintenance));
      const { orderName, leadTime = maintenance.leadTime } =
        orders.get(`${subject.axis.id}.${subject.component}`) ?? {};
      const replacement = replacementOf(subject, { orderName, leadTime }, horizon);
      if (replacement) plan.replacements.push(replacement);
    }
    const machine = parts[0]?.axis.machine ?? "";
    const windows = maintenance.windows.filter(({ machines }) => machines?.includes(machine) ?? true);
    plan.usesStandardWindow ||= windows.length === 0;
    return schedule(
      tasks.filter((task) => task !== undefined),
      openingsOf(windows.length > 0 ? windows : [STANDARD_WINDOW]),
      maintenance.groupWithin * 1000,
      horizon,
    );
  });

  // The sort is stable, so a window's jobs stay in the order of their machines and axes.
  const startOf = ({ opening, timing, dueMs }: Placement<PartTask>): number =>
    timing === "overdue" ? 0 : (opening?.from ?? dueMs);
  plan.jobs = placements.sort((a, b) => startOf(a) - startOf(b)).map(jobOf);
  plan.replacements.sort((a, b) => byName(a.orderBy ?? "", b.orderBy ?? "") || b.consumedLife - a.consumedLife);
  return plan;
}

/** An axis that names no machine stands alone. */
function partsByMachine(reports: AxisReport[], axes: AxisSpec[]): PartInService[][] {
  const specs = new Map(axes.map((axis) => [axis.id, axis]));
  const machines = new Map<string | AxisSpec, PartInService[]>();
  for (const report of reports.toSorted((a, b) => byName(a.machine ?? a.name, b.machine ?? b.name))) {
    const axis = specs.get(report.axis);
    if (!axis) continue;
    const parts = machines.get(axis.machine ?? axis) ?? [];
    machines.set(axis.machine ?? axis, parts);
    for (const component of componentName.options) {
      const part = report.components[component];
      if (part) parts.push({ axis, report, component, part });
    }
  }
  return [...machines.values()];
}

function jobOf({ task, occurrence, timing, opening, dueMs }: Placement<PartTask>): PlannedJob {
  const { name, action, atTheLatest, lastDoneAt } = task;
  return {
    id: `${name.axis}.${name.component}.${action}.${occurrence}`,
    ...name,
    action,
    occurrence,
    timing,
    window: opening ? { name: opening.name, from: iso(opening.from), to: iso(opening.to) } : null,
    dueAt: Number.isFinite(dueMs) ? iso(dueMs) : null,
    atTheLatest,
    lastDoneAt,
  };
}
