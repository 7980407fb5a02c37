import { expect, test } from "vitest";
import { axisOf, faultsOf, OWN_SCREW, withAxis } from "./config.fixture.ts";
import { signalConversion, toSi } from "./signal-units.ts";
import type { SignalName } from "./spec.ts";

const DRIVE = "drive: {ratio: 2, ratedTorque: 8 N m, torqueConstant: 2 Nm/A}";
const signals = (name: string, keys: string) =>
  `signals: {${name === "position" ? "" : "position: {}, "}${name}: {${keys}}}`;

// Two motor turns move the table 10 mm.
test.each<[SignalName, string, number, number]>([
  ["torque", "preset: cia402", 250, 2],
  ["torque", "preset: CiA402", 0xffff_ff06, -2],
  ["position", "preset: cia402, countsPerRev: 4096", 8192, 0.01],
  ["position", "preset: cia402, countsPerMm: 100, scale: -1", 2 ** 32 - 100, 0.001],
  ["position", "preset: cia402, unit: µm", 2 ** 33, 2 ** 33 * 1e-6],
  ["speed", "preset: cia402, unit: rpm, scale: 0.001", 120_000, 0.01],
  ["speed", "preset: cia402, countsPerRev: 4096", 2 ** 32 - 8192, -0.01],
  ["speed", "preset: profidrive, reference: 3000 rpm", 0xc000, -0.25],
  ["speed", "preset: profidrive, reference: 3000 rpm, bits: 32", 0x2000_0000, 0.125],
  ["torque", "preset: profidrive, reference: 12 N m, scale: -1", 0x4000, -12],
  ["torque", "preset: cia402, scale: -1", 250, -2],
  ["current", "preset: profidrive, reference: 20 A", 0x1000, 5],
  ["force", "bits: 16, scale: 2", 0xffff, -2],
])("%s with %s reads %d as %d", (name, keys, raw, si) => {
  expect(toSi(signalConversion(axisOf(OWN_SCREW, DRIVE, signals(name, keys)), name), raw)).toBeCloseTo(si, 9);
});

test.each<[SignalName, string, number]>([
  ["position", "preset: cia402, countsPerMm: 1000", 4294.967296],
  ["position", "unit: deg, wrapsAt: 1 rev", 0.005],
  ["position", "wrapsAt: 360 mm", 0.36],
  ["torque", "clipsAt: 150 %", 12],
  ["current", "clipsAt: 9 A", 9],
  ["force", "unit: kN, scale: 0.01, offset: -5, clipsAt: 1000 counts", 5000],
])("%s with %s ends at %d in SI", (name, keys, si) => {
  const { wrapsAt, clipsAt } = axisOf(OWN_SCREW, DRIVE, signals(name, keys)).signals![name]!;
  expect(wrapsAt ?? clipsAt).toBeCloseTo(si, 9);
});

test.each([
  ["torque", "preset: profidrive", /needs reference/],
  ["torque", "preset: profidrive, reference: 100 %", /does not fit here/],
  ["torque", "preset: profidrive, reference: 5 N m, unit: N m", /unit: follows from the preset/],
  ["torque", "preset: profidrive, reference: 5 N m, scale: 0.1", /scale: "0.1" follows from the preset/],
  ["torque", "preset: cia402", /preset: "cia402" needs the torque that 100 % stands for/],
  ["torque", "reference: 5 N m", /is for preset: profidrive/],
  ["speed", "preset: cia402", /needs the unit that the drive is set to/],
  ["position", "preset: profidrive", /no reference for a position/],
  ["position", "countsPerRev: 10, countsPerMm: 10", /countsPerMm: follows from countsPerRev/],
  ["position", "clipsAt: 5 mm", /force, torque and current only/],
  ["position", "wrapsAt: 4096", /has no unit.*4096 counts/],
  ["force", "preset: cia402", /is for position, speeds, torque and current/],
  ["lubricated", "unit: g", /unit: unknown key/],
])("%s with %s is refused, once", (name, keys, message) => {
  const faults = faultsOf(withAxis(OWN_SCREW, signals(name, keys)));
  expect(faults).toMatch(message);
  expect(faults).not.toContain("\n");
});
