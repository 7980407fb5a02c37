import { expect, it } from "vitest";
import { axisWith, machine, onDay } from "./years.fixture.ts";

const withDrive = (drive: string, force = "unit: N") =>
  axisWith(undefined, `drive: { ${drive} }, signals: { speed: { from: v }, force: { from: f, ${force} } }`);

it("logs what changed the recorded load, from when, and how much life was counted before", () => {
  const mill = machine(withDrive("inertia: 20 kg cm2"));
  mill.restart(withDrive("inertia: 25 kg cm2"));
  // Under 10 kN, a shift uses 0.72 km ÷ 10 km of the life.
  mill.work(0, 1, { force: 10_000 });
  mill.rest(1);
  mill.restart();
  expect(mill.log()).toEqual([]);

  mill.restart(withDrive("inertia: 30 kg cm2, efficiency: 0.85", "unit: kN, scale: 0.1"));
  mill.restart();
  const [entry, ...others] = mill.log();
  expect([entry, others]).toMatchObject([{ action: "recalibrated", time: onDay(1) }, []]);
  expect(entry!.note).toContain(
    "the inertia from 25 kg·cm² to 30 kg·cm², the efficiency from 0.9 to 0.85, the scale of force from 1 to 0.1, the unit of force from N to kN.",
  );
  expect(entry!.note).toMatch(/before: 7.2 % of the screw's rated life.*cannot be redone/);
  expect(mill.screw().consumedLife).toBeCloseTo(0.072, 9);
  expect(() => mill.void(entry!)).toThrow(/change that back/);
});
