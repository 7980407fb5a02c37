import type { Calibration } from "@raceway/twin";
import { amount, duration } from "../text/quantities.ts";
import { driveBlock } from "./drive-block.ts";

const COMMENT_WIDTH = 110;

type Fitted = keyof Calibration["doubt"];

/** What `--json` prints. Units are in the names. */
export function resultJson(axis: string, calibration: Calibration): Record<string, unknown> {
  const { drive, doubt, sensitivity, residual, life } = calibration;
  const estimate = (name: Fitted, perSi = 1): Record<string, number> => ({
    value: drive[name] * perSi,
    uncertainty: doubt[name] * perSi,
    changeWithMass: sensitivity.mass[name] * perSi,
    changeWithEfficiency: sensitivity.efficiency[name] * perSi,
  });
  return {
    axis,
    inertiaKgCm2: estimate("inertia", 1e4),
    frictionTorqueNm: estimate("frictionTorque"),
    viscousFrictionNmsPerRad: estimate("viscousFriction"),
    residual: { steadyNm: residual.steady, rampsNm: residual.ramps },
    consumedLife: { uncertainty: life.doubt, configuredRatio: life.configuredRatio },
    recording: {
      moves: calibration.moves,
      movingSeconds: calibration.movingSeconds,
      speedsMmPerS: calibration.speeds.map((speed) => 1000 * speed),
      peakAccelerationMPerS2: calibration.peakAcceleration,
    },
    yaml: driveBlock(drive),
    warnings: calibration.warnings,
  };
}

/** All but the block is comment, so that the whole of it can be pasted. */
export function resultText(axis: string, calibration: Calibration): string {
  const { drive, doubt, sensitivity, residual, life, speeds } = calibration;
  const estimate = (label: string, name: Fitted, unit: string, perSi = 1): string[] => {
    const change = (by: number): string => {
      const share = drive[name] > doubt[name] ? Math.round((1000 * by) / drive[name]) / 10 : 0;
      return share === 0 ? "none" : `${share > 0 ? "+" : ""}${share} %`;
    };
    const value = `${amount(drive[name] * perSi, "", 4)} ± ${amount(doubt[name] * perSi, unit, 2)}`;
    return [label, value, change(sensitivity.mass[name]), change(sensitivity.efficiency[name])];
  };
  const rows = [
    ["", "95 % interval", "10 % more mass", "efficiencies 0.05 lower"],
    estimate("Rotating inertia", "inertia", "kg cm2", 1e4),
    estimate("Coulomb friction", "frictionTorque", "N m"),
    estimate("Viscous friction", "viscousFriction", "N m s/rad"),
  ];
  const widths = [18, Math.max(32, ...rows.map(([, value = ""]) => value.length + 2)), 16];
  const comments = [
    ...wrapped(
      `${axis}: ${calibration.moves} moves, ${duration(calibration.movingSeconds)} in motion, steady at ${speeds.map((speed) => amount(1000 * speed)).join(", ")} mm/s, with ramps of up to ${amount(calibration.peakAcceleration, "m/s²", 2)}.`,
    ),
    "",
    ...rows.map((cells) => cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join("")),
    "",
    `Unexplained torque: ${amount(residual.steady, "N m", 2)} at steady speed and ${amount(residual.ramps, "N m", 2)} in the ramps (rms).`,
    ...wrapped(
      `The intervals move the life that these moves consume by up to ${amount(100 * life.doubt, "%", 2)}. They take load, the efficiencies and the torque's scale as right. The drive as it is configured now counts ${amount(life.configuredRatio)} times that life.`,
    ),
    ...calibration.warnings.flatMap(({ message }) => ["", ...wrapped(`Note: ${message}`)]),
    "",
    "Put this in place of the axis's drive block:",
  ];
  return `${comments.map((line) => `# ${line}`.trimEnd()).join("\n")}\n${driveBlock(drive)}`;
}

function wrapped(text: string): string[] {
  return text.replace(/\s+/g, " ").match(new RegExp(String.raw`\S.{0,${COMMENT_WIDTH - 1}}(?= |$)|\S+`, "g")) ?? [];
}
