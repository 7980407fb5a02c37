import { type AxisSpec, parseConfig } from "@raceway/config";
import fc from "fast-check";
import { expect, it } from "vitest";
import { AxisTwin } from "../axis-twin.ts";
import { liveTwin, PLAIN_SCREW, sampled, slice, T0 } from "../twin.fixture.ts";
import { decodeState, encodeState } from "../twin-state.ts";
import { COLUMN_NAMES } from "./window.ts";

const ROWS = 601;
const AXES = [
  `screw: { ${PLAIN_SCREW} }, drive: { inertia: 40 kg cm2 }`,
  "screwSpline: { model: SP-20-FBR }, drive: { inertia: 2 kg cm2 }, load: { mass: 5 kg, eccentricity: 20 mm }",
].map((keys) => parseConfig(`version: 1\naxes:\n  - { id: x, ${keys} }`).axes[0]!);
const FINAL_WHEN_SETTLED = COLUMN_NAMES.filter(
  (name) => !["acceleration", "spinAcceleration", "filterInput"].includes(name),
);

function watched(axis: AxisSpec, rows: number[], text?: string) {
  const twin = new AxisTwin(axis, T0, text === undefined ? undefined : decodeState(text));
  twin.onRows = ({ window, from, to }) => {
    for (let row = from; row < to; row++) for (const name of FINAL_WHEN_SETTLED) rows.push(window[name][row] ?? 0);
  };
  return liveTwin(axis, twin);
}

it("keeps all that is read again, through other axes' turns, reports and restarts", () => {
  const cut = fc.tuple(fc.nat(ROWS), fc.constantFrom("carry on", "report", "restart"));
  fc.assert(
    fc.property(
      fc.constantFrom(...AXES),
      // The coarse encoder makes every filter reach as far as it can.
      fc.constantFrom(1e-7, 1e-5, 1e-3),
      fc.array(fc.nat(ROWS - 1), { maxLength: 3 }),
      fc.array(cut, { minLength: 3, maxLength: 6 }),
      (axis, step, unknown, cuts) => {
        const frame = sampled(0, 0.6, 0.001, {
          position: (time) => step * Math.round((0.02 * Math.sin(12 * time)) / step),
          torque: (time) => Math.sin(40 * time),
          splineAngle: (time) => 0.01 * Math.round(300 * time * time),
          temperature: (time) => 30 + time,
        });
        for (const row of unknown) frame.columns.torque![row] = Number.NaN;
        const whole: number[] = [];
        watched(axis, whole).send(frame);

        const inParts: number[] = [];
        let live = watched(axis, inParts);
        const other = liveTwin(axis);
        let from = 0;
        for (const [turn, [to, then]] of cuts.toSorted((a, b) => a[0] - b[0]).entries()) {
          live.send(slice(frame, from, to), 1);
          from = to;
          other.send(sampled(turn, turn + 0.15, 0.001, { position: (time) => -time, force: 77, splineSpeed: 9 }));
          if (then === "report") live.report();
          if (then === "restart") live = watched(axis, inParts, encodeState(live.twin.changes().state));
        }
        live.send(slice(frame, from), 1);
        expect(whole.length).toBeGreaterThan(400 * FINAL_WHEN_SETTLED.length);
        expect(inParts.length).toBe(whole.length);
        expect(inParts.findIndex((value, at) => value !== whole[at] && !Object.is(value, whole[at]))).toBe(-1);
      },
    ),
    { numRuns: 20 },
  );
});
