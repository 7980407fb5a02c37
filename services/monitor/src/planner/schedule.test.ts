import fc from "fast-check";
import { expect, it } from "vitest";
import { schedule } from "./schedule.ts";

// In these tests a day is 24 units, and it is now 0.
const days = (count: number) => 24 * count;
const twoHoursOn = (...numbers: number[]) => numbers.map((day) => ({ name: null, from: days(day), to: days(day) + 2 }));
const WEEKLY = twoHoursOn(1, 8, 15, 22, 29);

function placed(tasks: Record<string, [due: number, every?: number, done?: number]>, openings = WEEKLY) {
  const named = Object.entries(tasks).map(([name, [due, every, done]]) => ({
    name,
    dueMs: days(due),
    everyMs: every && days(every),
    lastDoneMs: done && days(done),
  }));
  return schedule(named, openings, days(7), { zone: "UTC", nowMs: 0, untilMs: days(28) }).map(
    ({ task, timing, opening, dueMs }) => `${task.name} ${opening ? opening.from / 24 : `${timing} ${dueMs / 24}`}`,
  );
}

it("takes the last window before a job is due, and with it the jobs due soon after", () => {
  expect(placed({ a: [13, 90], b: [19, 90], c: [23, 90], far: [60, 90] })).toEqual(["a 8", "b 8", "c 22"]);
});

it("does not grease a point early in its interval just for company", () => {
  expect(placed({ a: [5, 90], fresh: [11, 12] })).toEqual(["a 1", "fresh 8", "fresh 15", "fresh 22"]);
});

it("prefers a window that ends in time to one during which the job falls due", () => {
  expect(placed({ a: [8 + 1 / 24, 90] })).toEqual(["a 1"]);
});

it("shows what is overdue or has no window, and counts the next from when it is done", () => {
  expect(placed({ late: [-3, 20], soon: [0.5, 90] })).toEqual(["late overdue -3", "soon no-window 0.5", "late 15"]);
});

it("repeats between windows that are too far apart", () => {
  expect(placed({ a: [4, 5] }).slice(0, 4)).toEqual(["a 1", "a no-window 6", "a 8", "a no-window 13"]);
});

it("does not offer a job again in the window in which it was just done", () => {
  const openings = [{ name: null, from: -1, to: days(2) }, ...twoHoursOn(7, 30)];
  expect(placed({ a: [5, 5, -0.01] }, openings)[0]).toBe("a no-window 5");
});

const anyOpenings = fc
  .array(fc.tuple(fc.integer({ min: 0, max: 300 }), fc.integer({ min: 1, max: 24 })), { maxLength: 40 })
  .map((steps) => {
    let end = 0;
    return steps.map(([gap, length]) => {
      const from = end + gap;
      end = from + length;
      return { name: null, from, to: end };
    });
  });
const anyTasks = fc.array(
  fc.record({ dueMs: fc.integer({ min: -200, max: 2000 }), everyMs: fc.integer({ min: 48, max: 2000 }) }),
  { minLength: 1, maxLength: 8 },
);

it("never plans a job later than it is due, and leaves none out", () => {
  fc.assert(
    fc.property(
      anyTasks,
      anyOpenings,
      fc.nat(400),
      fc.integer({ min: 1, max: 1500 }),
      (tasks, openings, group, untilMs) => {
        const placements = schedule(tasks, openings, group, { zone: "UTC", nowMs: 0, untilMs });
        for (const task of tasks) {
          let due = task.dueMs;
          for (const { opening, timing, dueMs } of placements.filter((each) => each.task === task)) {
            expect(dueMs).toBe(due);
            expect(timing === "overdue").toBe(due <= 0);
            expect(opening?.from ?? due).toBeLessThanOrEqual(due);
            // No window is passed over that lies wholly in the last three quarters of the interval.
            const usable = openings.filter(({ from, to }) => from > due - 0.75 * task.everyMs && to <= due);
            if (!opening || opening.to > due) expect(usable).toEqual([]);
            due = Math.max(0, opening?.from ?? due) + task.everyMs;
          }
          expect(due).toBeGreaterThanOrEqual(untilMs);
        }
      },
    ),
    { numRuns: 300 },
  );
});
