import fc from "fast-check";
import { expect, it } from "vitest";
import { Link } from "../timeline/cadence.ts";
import {
  averagePlainly,
  countEvenRows,
  rowsIn,
  smoothAcceleration,
  smoothAccelerationEvenly,
  spanTriangle,
  spanTriangleEvenly,
  triangle,
} from "./triangle.ts";
import { clearRows, markEnd } from "./window.ts";
import { takeWindow, WORKING } from "./working-window.ts";

const ROWS = 120;
const values = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: ROWS, maxLength: ROWS });
const flaw = fc.tuple(fc.nat(ROWS - 1), fc.constantFrom("late", "hole", "source", "glitch", "no load"));

it("gives on an even beat what it gives in general, and knows where the beat ends", () => {
  let compared = 0;
  const periods = fc.constantFrom(500, 1000, 4000, 20_000);
  const reaches = fc.integer({ min: 5000, max: 50_000 });
  fc.assert(
    fc.property(values, fc.array(flaw, { maxLength: 4 }), periods, reaches, (numbers, flaws, periodUs, reachUs) => {
      const window = WORKING;
      takeWindow(ROWS, false);
      clearRows(window, ROWS);
      const has = (row: number, kind: string) => flaws.some(([at, what]) => at === row && what === kind);
      for (const [row, value] of numbers.entries()) {
        window.clockUs[row] = (window.clockUs[row - 1] ?? 0) + periodUs + (has(row, "late") ? 300 : 0);
        window.link[row] = has(row, "hole") ? Link.Hole : Link.Direct;
        window.loadSource[row] = has(row, "source") ? 2 : 1;
        window.velocity[row] = value / 1000;
        window.acceleration[row] = has(row, "glitch") || row === ROWS - 1 ? Number.NaN : 0;
        window.filterInput[row] = has(row, "no load") ? Number.NaN : value / 7;
      }
      window.length = ROWS;
      markEnd(window);
      const evenRows = new Float64Array(ROWS);
      countEvenRows(0, ROWS, reachUs, evenRows);

      for (let row = 0; row < ROWS; row += 3) {
        const rows = rowsIn(row, reachUs);
        if (!(rows <= evenRows[row]!)) continue;
        smoothAcceleration(row, reachUs);
        const general = window.smoothAcceleration[row]!;
        window.smoothAcceleration[row] = Number.NaN;
        smoothAccelerationEvenly(row, rows);
        expect(window.smoothAcceleration[row]).toBeCloseTo(general, 9);
        if (Number.isNaN(window.filterInput[row]) || !spanTriangleEvenly(row, rows)) continue;
        const even = { ...triangle, mean: expect.closeTo(triangle.mean, 9) };
        spanTriangle(row, reachUs);
        expect(triangle).toEqual(even);
        averagePlainly(row);
        expect(triangle).toEqual(even);
        compared++;
      }
    }),
    { numRuns: 60 },
  );
  expect(compared).toBeGreaterThan(100);
});
