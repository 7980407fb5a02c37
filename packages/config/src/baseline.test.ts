import { expect, test } from "vitest";
import { axisOf, faultsOf, OWN_SCREW, withAxis } from "./config.fixture.ts";

const BASELINE =
  "from: 10 mm, to: 790 mm, forward: [0.9, 1.1], backward: [1, 1], ripple: 0.02 N m, topSpeed: 24 m/min, freeSpeed: 200 mm/s";

function drive(baseline: string) {
  return `drive: {frictionTorque: 0.6 N m, baseline: {${baseline}}}`;
}

test("a baseline resolves to SI, with the usual thresholds", () => {
  expect(axisOf(OWN_SCREW, drive(`${BASELINE}, drop: 30 %`)).drive.baseline).toEqual({
    ...{ from: 0.01, to: 0.79, forward: [0.9, 1.1], backward: [1, 1], offset: 0, ripple: 0.02 },
    ...{ topSpeed: 0.4, freeSpeed: 0.2, warning: 0.2, alarm: 0.5, drop: 0.3 },
  });
});

test.each([
  ["to: 790", "to: 5", /baseline\.to.*is not above from/],
  ["[1, 1]", "[1, 1, 1]", /2 forward and 3 backward/],
  ["[1, 1]", "[1, 0]", /backward\[1\].*is outside/],
  ["[1, 1]", "1", /backward.*should be a list/],
  ["freeSpeed: 200", "freeSpeed: 500", /freeSpeed.*is above topSpeed/],
  ["ripple: 0.02 N m,", "", /ripple.*is missing/],
  ["from:", "warning: 60 %, from:", /warns at 60 %, above its alarm at 50 %/],
])("a baseline with %s changed to %s is refused", (before, after, fault) => {
  expect(faultsOf(withAxis(OWN_SCREW, drive(BASELINE.replace(before, after))))).toMatch(fault);
});

test("a baseline without the friction that it scales is refused", () => {
  expect(faultsOf(withAxis(OWN_SCREW, `drive: {baseline: {${BASELINE}}}`))).toMatch(/needs a frictionTorque/);
});
