import { type Entry, guessSignals } from "@raceway/telemetry";
import { expect, it } from "vitest";
import type { Listing } from "./listing.ts";
import { listingText } from "./listing-text.ts";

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
  expect(guessSignals([{ from, value: 1 }]).chosen[0]?.signal).toBe(signal);
});

it("takes no flag or text for a measurement", () => {
  expect(
    guessSignals([
      { from: "InPosition", value: true },
      { from: "Speed", value: "fast" },
    ]).chosen,
  ).toEqual([]);
});

const listingOf = (entries: Entry[]) => ({ source: {}, groups: [{ title: "", axisKeys: {}, entries }], notes: [] });
const named = (names: string[]) => listingOf(names.map((from) => ({ from, value: 1 })));
const pasted = (listing: Listing) => listingText(listing).match(/(?<=^ {6})\w+: \{.*\}/gm);

it.each([
  ["/Mill/X/Position /Mill/Y/Torque", "/Mill/X/Position"],
  ["X/Position Y/Position Y/Torque Spindle/Speed", "Y/Position Y/Torque"],
  ["X1_ActualPosition Y1_CurrentFeedback X1_Velocity", "X1_ActualPosition X1_Velocity"],
  ["Axis[1].fPos Axis[2].fTorque Axis[1].rTemp", "Axis[1].fPos Axis[1].rTemp"],
  ["xPos yTorque SpindleSpeed", "xPos"],
  ["LiftPosition PressForce", "LiftPosition"],
  ["X.Position.Actual X.Torque.v Y.Speed.Actual", "X.Position.Actual X.Torque.v"],
  [
    "X/Encoder/Position X/Drive/MotorTorque X/NutTemperature",
    "X/Encoder/Position X/Drive/MotorTorque X/NutTemperature",
  ],
  ["Y_G1_XIST1 Y_NIST_B Z_MIST", "Y_G1_XIST1 Y_NIST_B"],
  ["position_um force_kN", "position_um force_kN"],
])("takes from %s the signals of one axis", (names, taken) => {
  const froms = pasted(named(names.split(" ")))?.map((line) => /from: "?([^", ]+)/.exec(line)?.[1]);
  expect(froms?.join(" ")).toBe(taken);
});

it("names what it left out", () => {
  expect(listingText(named(["X/Position", "Y/Torque"]))).toContain(
    "# Left out, as they may be another axis's: Y/Torque",
  );
});

it.each([
  ["force_kN", "kN"],
  ["forceKN", "KN"],
  ["force_kN_x", "kN"],
  ["Press.force_kN.value", "kN"],
  ["position_um", "um"],
  ["ActPos_µm", "µm"],
  ["position_m", "m"],
  ["speed_mm_min", "mm/min"],
  ["speedMmPerS", "Mm/S"],
  ["speed_mps", "m/s"],
  ["Speed [m/min]", "m/min"],
  ["torque_mNm", "mNm"],
  ["torque_N_mm", "N mm"],
  ["torque_pct", "%"],
  ["current_mA", "mA"],
  ["Temp_F", "F"],
  ["temp_degC", "degC"],
  ["force_mN", undefined],
  ["position_kN", undefined],
  ["Position_In", undefined],
  ["Position_M", undefined],
  ["Rev/Position", undefined],
  ["Position[1]", undefined],
])("reads in %s the unit %s", (from, unit) => {
  expect(guessSignals([{ from, value: 1 }]).chosen).toMatchObject([{ unit }]);
});

it("pastes the name's unit, unless the sender states one", () => {
  const entries = [
    { from: "position_um", value: 1, unit: "mm" },
    { from: "force_kN", value: 1 },
  ];
  expect(pasted(listingOf(entries))).toEqual([
    "position: { from: position_um, unit: mm }",
    "force: { from: force_kN, unit: kN }",
  ]);
});
