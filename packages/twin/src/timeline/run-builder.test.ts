import fc from "fast-check";
import { expect, it } from "vitest";
import type { Frame } from "../frame.ts";
import { axisOf, blocksOf, T0 } from "../twin.fixture.ts";
import { EMPTY_ARCHIVE } from "../twin-state.ts";
import { Link } from "./cadence.ts";
import { CountedTime } from "./counted-time.ts";
import { newTimelineState } from "./state.ts";
import { Timeline } from "./timeline.ts";

const axis = axisOf();

function admitted(frames: Frame[], receivedUs: number | undefined, importAtUs: number | undefined) {
  const state = newTimelineState();
  const counted = new CountedTime(EMPTY_ARCHIVE);
  if (importAtUs !== undefined) counted.addImported(1, [[T0 + importAtUs, T0 + importAtUs + 45_000]]);
  const timeline = new Timeline(state, axis, counted);
  const admissions = frames.map((frame) => timeline.admit(frame, receivedUs));
  const samples = admissions
    .flatMap((admission) => admission.admitted.filter((item) => "lane" in item))
    .flatMap(({ lane, frame, inImport, stretches }) =>
      stretches.flatMap(({ from, to, shiftUs, periodUs, link }) =>
        Array.from(frame.timeUs.subarray(from, to), (stampUs, at) =>
          [lane, inImport, stampUs + shiftUs, periodUs, at === 0 ? link : Link.Direct].join(),
        ),
      ),
    );
  const counts = (["accepted", "duplicate", "rejected"] as const).map((name) =>
    admissions.reduce((sum, admission) => sum + admission.counts[name], 0),
  );
  const hours = counted.changes().map(({ spansUs, marks }) => [spansUs, marks?.join()]);
  return { samples, counts, hours, state: { ...state, lag: undefined } };
}

it("takes samples together just as it takes them one by one", () => {
  const stepUs = fc.oneof(
    { weight: 30, arbitrary: fc.constant(20_000) },
    { weight: 3, arbitrary: fc.integer({ min: 15_000, max: 45_000 }) },
    { weight: 1, arbitrary: fc.constantFrom(0, -50_000, -3e6, 5e6) },
  );
  const position = fc.nat(60).map((count) => (count === 60 ? Number.NaN : count / 1000));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(stepUs, position), { minLength: 150, maxLength: 150 }),
      fc.constantFrom(undefined, 20_000),
      fc.constantFrom(undefined, T0 + 30e6),
      fc.option(fc.nat(2e6), { nil: undefined, freq: 2 }),
      (samples, periodUs, receivedUs, importAtUs) => {
        let atUs = T0 - 500_000;
        const timeUs = Float64Array.from(samples, ([step]) => {
          atUs += step;
          return atUs;
        });
        const frame = { timeUs, periodUs, columns: { position: Float64Array.from(samples, (sample) => sample[1]) } };
        expect(admitted([frame], receivedUs, importAtUs)).toEqual(admitted(blocksOf(frame, 1), receivedUs, importAtUs));
      },
    ),
    { numRuns: 60 },
  );
});
