import { expect, it } from "vitest";
import { analyzeFrames } from "../analyze.ts";
import { axisOf, codesOf, liveTwin, PLAIN_SCREW, sampled, shifted } from "../twin.fixture.ts";

it.each([
  ["3 kN read as 3 N", true, 2, { force: 3 }],
  ["a signal that is stuck at 0", true, 2, { force: 0 }],
  ["a light axis, at 0.1 % of its rating", false, 2, { force: 10 }],
  ["an idle axis with one real peak", false, 2, { force: (time: number) => (time > 1.9 ? 200 : 1) }],
  ["the first 50 mm", false, 0.5, { force: 3 }],
  ["a load worked out from a small mass", false, 2, {}],
])("doubts the load's unit for %s: %s", async (_, doubts, seconds, load) => {
  const axis = axisOf(PLAIN_SCREW, "load: { mass: 1 kg }");
  const report = await analyzeFrames(axis, [sampled(0, seconds, 0.01, { speed: 0.1, ...load })]);
  expect(codesOf(report).includes("tiny-load")).toBe(doubts);
});

it("names the time zone as a cause of a clock step", () => {
  const live = liveTwin();
  for (let second = 0; second < 20; second++) {
    const frame = sampled(second, second + 0.99, 0.01, { speed: 0.1, force: 1000 });
    live.send(shifted(frame, second < 5 ? 0 : 3600), second + 1);
  }
  expect(live.report().warnings.find(({ code }) => code === "clock-step")?.message).toContain("signals.time.timeZone");
});
