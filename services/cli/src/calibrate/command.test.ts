import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, parseConfig } from "@raceway/config";
import { freeMoves, mixedDutyAxis } from "@raceway/simulators";
import { Command } from "commander";
import { afterAll, expect, test, vi } from "vitest";
import { addCalibrate } from "./command.ts";

const folder = mkdtempSync(join(tmpdir(), "raceway-calibrate-"));
afterAll(() => rmSync(folder, { recursive: true }));

const AXIS = `version: 1
axes:
  - id: x
    screw: { dynamicRating: 30.9 kN, lead: 10 mm, preload: 3 % }
    load: { mass: 300 kg, friction: 0.003, resistance: 15 N }
`;
const DRIVE = "    drive: { ratio: 1.5, efficiency: 0.92, torqueConstant: 1.25 Nm/A, ratedTorque: 18 N m }\n";

function saved(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** With a force column too, which must not take the current's place. */
function trace(name: string, seconds: number) {
  const program = freeMoves({ stroke: 0.6, rapidSpeed: 0.4, acceleration: 3 });
  const axis = mixedDutyAxis({
    program,
    samplePeriod: 0.002,
    torqueNoise: 0.03,
    drive: { ratio: 1.5, efficiency: 0.92 },
  });
  const { position, torque, force, temperature } = axis.next(seconds * 500);
  const rows = position.map((mm, at) => [
    at / 500,
    mm.toFixed(3),
    (torque[at]! / 1.25).toFixed(3),
    force[at],
    temperature[at],
  ]);
  return saved(name, `time,position,current,force,temperature\n${rows.join("\n")}\n`);
}

async function calibrate(config: string, ...args: string[]) {
  const program = new Command().exitOverride();
  addCalibrate(program);
  const out = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  try {
    await program.parseAsync(["calibrate", saved("plant.yaml", config), ...args], { from: "user" });
    return out.mock.calls.map(([text]) => text).join("");
  } finally {
    out.mockRestore();
  }
}

const free = trace("free.csv", 30);

test("all that is printed pastes into the configuration, with the user's other drive keys", async () => {
  const { drive } = parseConfig(AXIS + (await calibrate(AXIS + DRIVE, free))).axes[0]!;
  expect(drive).toMatchObject({ ratio: 1.5, efficiency: 0.92, torqueConstant: 1.25, ratedTorque: 18 });
  expect(drive.inertia! / 25e-4).toBeCloseTo(1, 2);
  expect(drive.frictionTorque / 0.6).toBeCloseTo(1, 1);
  expect(drive.viscousFriction / 0.001).toBeCloseTo(1, 1);
  expect(drive.baseline).toMatchObject({ temperature: 22, topSpeed: 0.4, freeSpeed: 0.2, warning: 0.2 });
});

test("calibrating again keeps the baseline's settings", async () => {
  const first = await calibrate(AXIS + DRIVE, free);
  const tuned = `${first.replace("freeSpeed: 200", "freeSpeed: 350").replace("alarm: 50", "alarm: 80")}        riseDelay: 1 h\n`;
  const result = JSON.parse(await calibrate(AXIS + tuned, free, "--json"));
  expect(parseConfig(AXIS + result.yaml).axes[0]!.drive.baseline).toMatchObject({
    freeSpeed: 0.35,
    alarm: 0.8,
    riseDelay: 3600,
  });
  expect(result.inertiaKgCm2.value).toBeCloseTo(25, 0);
  expect(result.consumedLife.configuredRatio).toBeCloseTo(1, 2);
});

test("a refusal is bad input, and names the axis, the file and the reason", async () => {
  const refusal = calibrate(AXIS + DRIVE, trace("short.csv", 4));
  await expect(refusal).rejects.toBeInstanceOf(InputError);
  await expect(refusal).rejects.toThrow(/^x cannot be calibrated from .*short\.csv: .*too few speeds/);
});
