import type { Plan, PlannedJob, PlannedPoint } from "@raceway/api";
import { counted, quantity } from "../wording/figures.ts";
import { LUBRICANT_TITLES } from "../wording/lubrication.ts";

export interface Job extends PlannedJob {
  /** Of a lubrication. */
  point: PlannedPoint | undefined;
}

export interface Slot {
  key: string;
  kind: "at-once" | "window" | "between";
  window: PlannedJob["window"];
  machines: Map<string, Job[]>;
}

export interface Week {
  from: string;
  to: string;
  jobs: Job[];
  slots: Slot[];
}

const AS_SHOWN = new Intl.NumberFormat("en-GB", { maximumSignificantDigits: 2, useGrouping: false });

export function partKey({ axis, component }: Pick<PlannedJob, "axis" | "component">): string {
  return `${axis}.${component}`;
}

/** Someone must act on it now: do it, or find a time for it. */
function isAtOnce({ timing, occurrence }: PlannedJob): boolean {
  return timing !== "in-window" && occurrence === 1;
}

export function weeksOf({ weeks, jobs, points }: Plan): Week[] {
  const pointsByPart = new Map(points.map((point) => [partKey(point), point]));
  const byWeek = weeks.map((week) => ({ ...week, jobs: [] as Job[] }));
  for (const job of jobs) {
    const at = isAtOnce(job) ? "" : (job.window?.from ?? job.dueAt ?? "");
    const point = job.action === "lubricated" ? pointsByPart.get(partKey(job)) : undefined;
    byWeek.find(({ to }) => at < to)?.jobs.push({ ...job, point });
  }
  return byWeek.map((week) => ({ ...week, slots: slotsOf(week.jobs) }));
}

function slotsOf(jobs: Job[]): Slot[] {
  const slots = new Map<string, Slot>();
  for (const job of jobs) {
    const { window, machine } = job;
    const kind = window ? "window" : isAtOnce(job) ? "at-once" : "between";
    const key = window ? JSON.stringify(window) : kind;
    const slot = slots.get(key) ?? { key, kind, window, machines: new Map<string, Job[]>() };
    const ofMachine = slot.machines.get(machine ?? "") ?? [];
    ofMachine.push(job);
    slots.set(key, slot);
    slot.machines.set(machine ?? "", ofMachine);
  }
  const order = ["at-once", "window", "between"];
  return [...slots.values()].sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
}

export function lubricantText({ lubricant, lubrication }: PlannedPoint): string {
  if (lubricant.name === null) return `${LUBRICANT_TITLES[lubrication.type]}, kind not on record`;
  return lubricant.source === "suggested" ? `${lubricant.name} (suggested)` : lubricant.name;
}

/** The total of each lubricant. Points whose quantity is unknown are counted beside it, not as 0. */
export function suppliesOf(jobs: Job[]): { lubricant: string; amount: string }[] {
  const totals = new Map<string, { lubricant: string; unit: string; sum: number; unknown: number }>();
  for (const { point } of jobs) {
    if (!point) continue;
    const { type, refillGrams, refillCm3 } = point.lubrication;
    const [lubricant, unit] = [lubricantText(point), type === "oil" ? "cm³" : "g"];
    const total = totals.get(lubricant + unit) ?? { lubricant, unit, sum: 0, unknown: 0 };
    const refill = refillGrams ?? refillCm3;
    if (refill === null) total.unknown++;
    // As each job shows it, so that the list adds up.
    else total.sum += Number(AS_SHOWN.format(refill));
    totals.set(lubricant + unit, total);
  }
  return [...totals.values()]
    .sort((a, b) => b.sum - a.sum)
    .map(({ lubricant, unit, sum, unknown }) => ({
      lubricant,
      amount: [
        sum > 0 && quantity(sum, unit),
        unknown > 0 && `${sum > 0 ? "more " : ""}for ${counted(unknown, "point")} of unknown quantity`,
      ]
        .filter(Boolean)
        .join(", and "),
    }));
}
