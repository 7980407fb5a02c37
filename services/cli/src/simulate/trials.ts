import { type AxisSpec, InputError } from "@raceway/config";
import type { ScrewFaults } from "@raceway/simulators";
import { sensorsOf } from "./sensors.ts";

type Fault = "dry-running" | "preload-loss";

export interface TrialOptions {
  freeMoves?: boolean;
  fault?: Fault;
  /** In seconds. */
  faultAt?: number;
}

/** How an axis departs from its usual, healthy duty. */
export interface Trial {
  freeMoves?: boolean;
  faults?: ScrewFaults;
}

const DRY_RISE = 0.6;

/** What each axis does of what was asked. One that cannot is named, and it is an error when none can. */
export function trialsFor(axes: AxisSpec[], options: TrialOptions, note: (text: string) => void): Map<AxisSpec, Trial> {
  const { freeMoves, fault, faultAt: start } = options;
  if (start !== undefined && !fault)
    throw new InputError("--fault-at needs a fault. Add --fault dry-running or preload-loss.");
  const ableAxes = (flag: string, obstacle: (axis: AxisSpec) => string | undefined): AxisSpec[] => {
    const reasons = axes.flatMap((axis) => (obstacle(axis) ? [`${axis.id}: ${flag} ${obstacle(axis)}.`] : []));
    if (reasons.length === axes.length) throw new InputError(reasons.join("\n"));
    for (const reason of reasons) note(`${reason} It runs as usual.`);
    return axes.filter((axis) => !obstacle(axis));
  };
  const free = freeMoves ? ableAxes("--free-moves", noFreeMoves) : [];
  const faulty = fault ? ableAxes(`--fault ${fault}`, (axis) => noFault(axis, fault)) : [];
  for (const { id, drive } of faulty) {
    if (!drive.baseline)
      note(`${id}: a monitor follows friction only with a drive.baseline. Run raceway calibrate first.`);
  }
  const faults =
    fault === "dry-running" ? { dryRunning: { rise: DRY_RISE, start } } : { preloadLoss: { share: 1, start } };
  return new Map(
    axes.map((axis) => [axis, { freeMoves: free.includes(axis), faults: faulty.includes(axis) ? faults : undefined }]),
  );
}

function noFreeMoves(axis: AxisSpec): string | undefined {
  if (axis.spline) return "is for a screw with no spline";
  const seen = !axis.signals || sensorsOf(axis).some((name) => name === "torque" || name === "current");
  return seen ? undefined : "needs the motor's torque. Add torque or current under signals";
}

function noFault(axis: AxisSpec, fault: Fault): string | undefined {
  const { spline, screw, drive } = axis;
  if (spline) return "is for a screw with no spline";
  if (fault === "preload-loss") return screw?.preload ? undefined : "needs a preload to lose. Add screw.preload";
  return drive.frictionTorque + drive.viscousFriction > 0
    ? undefined
    : "needs a drag to raise. Add drive.frictionTorque";
}
