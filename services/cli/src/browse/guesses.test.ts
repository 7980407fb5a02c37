import { expect, it } from "vitest";
import { guessSignals } from "./guesses.ts";

it.each([
  ["X1_ActualPosition", "position"],
  ["MAIN.stAxis.fPos", "position"],
  ["Axis/CurrentPosition", "position"],
  ["Drive.Velocity.Actual", "speed"],
  ["X1_CurrentFeedback", "current"],
  ["MotorTemperature", "temperature"],
  ["Y_NIST_B", "speed"],
  ["SetPos", undefined],
  ["TorqueLimit", undefined],
  ["PositionError", undefined],
  ["Positioner.Count", undefined],
])("takes %s for %s", (from, signal) => {
  expect([...guessSignals([{ from, value: 1 }]).keys()][0]).toBe(signal);
});

it("takes no flag or text for a measurement", () => {
  expect(
    guessSignals([
      { from: "InPosition", value: true },
      { from: "Speed", value: "fast" },
    ]).size,
  ).toBe(0);
});
