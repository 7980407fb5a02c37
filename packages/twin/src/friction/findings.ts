import type { BaselineSpec, Notice } from "@raceway/config";
import type { Condition } from "../alarms/book.ts";
import { percent, rounded } from "../figures.ts";
import type { Obstacle } from "./passes.ts";
import type { Place } from "./place.ts";

/** Where a place starts, in mm. */
export function edgeMm({ from, to, forward }: BaselineSpec, place: number): number {
  return Math.round(1e4 * (from + ((to - from) * place) / (forward.length - 1))) / 10;
}

function stretchesOf(baseline: BaselineSpec, found: boolean[]): string {
  const stretches = found.flatMap((here, first) => {
    if (!here || found[first - 1]) return [];
    const end = [...found, false].indexOf(false, first);
    const [from, to] = [first, end].map((place) => rounded(Math.round(edgeMm(baseline, place)), 7));
    return [`between ${from} and ${to} mm`];
  });
  return stretches.join(" and ");
}

function temperatureClause({ temperature }: BaselineSpec): string {
  return temperature === undefined ? "Temperature is not allowed for." : "Temperature is allowed for.";
}

export function riseCondition(places: Place[], baseline: BaselineSpec): Condition | undefined {
  const rises = places.flatMap(({ rise }) => rise ?? []);
  if (rises.length === 0) return undefined;
  const where = stretchesOf(
    baseline,
    places.map(({ rise }) => rise !== undefined),
  );
  const worst = Math.max(...rises.map(({ atLeast }) => atLeast));
  const severity = rises.some((rise) => rise.severity === "alarm") ? "alarm" : "warning";
  return {
    severity,
    // A sum, so that the message follows a rise that spreads as well as one that grows.
    value: rises.reduce((sum, { atLeast }) => sum + atLeast, 0),
    describe: () => ({
      message: `The screw's friction has risen ${where}, at its worst by ${percent(worst)} or more over the baseline. ${temperatureClause(baseline)}`,
      advice:
        "Lubricate the screw, and look there for chips, damaged wipers, a tight cover or misalignment. The motor also feels the guides and bearings, so check those too.",
      figures: { value: 100 * worst, limit: 100 * baseline[severity], unit: "%" },
    }),
  };
}

export function dropNotice(places: Place[], baseline: BaselineSpec): Notice | undefined {
  const drops = places.flatMap(({ drop }) => drop?.atLeast ?? []);
  if (drops.length === 0) return undefined;
  const where = stretchesOf(
    baseline,
    places.map(({ drop }) => drop !== undefined),
  );
  return {
    code: "preload-loss",
    message: `The screw's friction has stayed low ${where}, at its lowest by ${percent(Math.max(...drops))} or more under the baseline. ${temperatureClause(baseline)} The nut has probably lost preload: measure the backlash. If the screw was new or freshly greased when it was calibrated, calibrate again.`,
  };
}

export function obstacleNotice(obstacle: Obstacle | "torque", baseline: BaselineSpec): Notice {
  const [free, top] = [baseline.freeSpeed, baseline.topSpeed].map((speed) => rounded(1000 * speed));
  const reasons: Record<typeof obstacle, string> = {
    torque: "the load does not come from a signed motor torque or current. Send one, and no force signal.",
    speed: `the axis makes no steady moves at ${free} to ${top} mm/s. Run some, or set drive.baseline.freeSpeed to a speed from which it never cuts.`,
    stroke:
      "the position is unknown, or outside the calibrated stroke. Send the position, and calibrate where the axis works.",
    temperature: "the baseline has a temperature, and none is arriving. Check that signal.",
    mass: "the moving mass is unknown. Give load.mass.",
    force:
      "the torque of the fast moves is too rough, or too far from the baseline, for free moves. If the axis is not cutting or pressing in them, inspect the screw and the guides, and check load.mass.",
  };
  return { code: "friction-unwatched", message: `Friction is not being followed: ${reasons[obstacle]}` };
}

export function lopsidedNotice(forward: number, backward: number): Notice {
  return {
    code: "friction-lopsided",
    message: `Drag is ${percent(forward)} of the baseline forward and ${percent(backward)} backward. Friction acts both ways, so this is a payload or another force, and it can hide a change in friction. Send the mass signal, or correct load.mass.`,
  };
}
