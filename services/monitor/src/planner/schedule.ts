import type { PlannedJob } from "@raceway/api";
import type { Horizon, Opening } from "./windows.ts";

/** Something to be done again and again. Times are in ms. */
export interface Task {
  /** Minus infinity where it is overdue since nobody knows when. */
  dueMs: number;
  /** Left out: it is planned once. */
  everyMs?: number;
  lastDoneMs?: number;
}

export interface Placement<Of extends Task> {
  task: Of;
  occurrence: number;
  dueMs: number;
  timing: PlannedJob["timing"];
  opening?: Opening;
}

/** Too much grease heats a nut, so a job joins others only in the second half of its interval. */
const EARLIEST_TO_JOIN = 0.5;
/** A window this soon after the last job is no use to the next one. */
const EARLIEST_AT_ALL = 0.25;

/**
 * Places one machine's tasks. Each goes into the last opening that ends before it is due, and takes along those that
 * are due within `groupMs` of it. Failing that, it goes into the opening during which it falls due, or into none.
 */
export function schedule<Of extends Task>(
  tasks: Of[],
  openings: Opening[],
  groupMs: number,
  { nowMs, untilMs }: Horizon,
): Placement<Of>[] {
  const placements: Placement<Of>[] = [];
  const pending = tasks.map((task) => ({
    task,
    occurrence: 1,
    dueMs: task.dueMs,
    doneMs: task.lastDoneMs ?? -Infinity,
  }));
  type Pending = (typeof pending)[number];

  const place = (next: Pending, atMs: number, opening?: Opening): void => {
    const { task, occurrence, dueMs } = next;
    const timing = opening ? "in-window" : dueMs <= nowMs ? "overdue" : "no-window";
    placements.push({ task, occurrence, dueMs, timing, opening });
    next.occurrence++;
    next.doneMs = Math.max(atMs, nowMs);
    next.dueMs = next.doneMs + (task.everyMs ?? Infinity);
  };
  const placeOutsideBefore = (timeMs: number): void => {
    for (const next of pending) while (next.dueMs <= nowMs || next.dueMs < timeMs) place(next, next.dueMs);
  };
  const hasUsed = ({ task, dueMs }: Pending, share: number, byMs: number): boolean =>
    dueMs - byMs <= (1 - share) * (task.everyMs ?? Infinity);

  for (const [index, opening] of openings.entries()) {
    if (opening.from >= untilMs) break;
    placeOutsideBefore(opening.from);
    const possible = pending.filter(
      (next) => next.dueMs < Infinity && next.doneMs < opening.from && hasUsed(next, EARLIEST_AT_ALL, opening.to),
    );
    const nextChanceMs = openings[index + 1]?.to ?? Infinity;
    const firstDueMs = possible.reduce((first, { dueMs }) => Math.min(first, dueMs), Infinity);
    if (firstDueMs >= nextChanceMs) continue;
    for (const next of possible) {
      const joins = next.dueMs <= firstDueMs + groupMs && hasUsed(next, EARLIEST_TO_JOIN, opening.to);
      if (next.dueMs < nextChanceMs || joins) place(next, opening.from, opening);
    }
  }
  placeOutsideBefore(untilMs);
  return placements;
}
