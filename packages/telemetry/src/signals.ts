import { type AxisSpec, SIGNAL_NAMES, type SignalName } from "@raceway/config";

type Part = "screw" | "spline" | "screwSpline" | "screwBearing" | "splineBearing";

interface Meaning {
  /** Whether it says how the axis moves. The others change slowly, or load it. */
  motion: boolean;
  /** It means something to an axis with one of these parts. Left out: to any axis. */
  parts?: Part[];
}

const MEANINGS: Record<SignalName, Meaning> = {
  position: { motion: true },
  speed: { motion: true },
  force: { motion: false, parts: ["screw", "splineBearing"] },
  torque: { motion: false, parts: ["screw"] },
  current: { motion: false, parts: ["screw"] },
  temperature: { motion: false },
  radialForce: { motion: false, parts: ["spline"] },
  moment: { motion: false, parts: ["spline"] },
  splineTorque: { motion: false, parts: ["spline"] },
  splineSpeed: { motion: true, parts: ["spline"] },
  splineAngle: { motion: true, parts: ["spline"] },
  screwNutSpeed: { motion: true, parts: ["screwSpline", "screwBearing"] },
  lateralAcceleration: { motion: false, parts: ["spline"] },
  mass: { motion: false },
  // It writes to the service log, so it is read only where it is listed.
  lubricated: { motion: false, parts: [] },
};

export function isMotion(signal: SignalName): boolean {
  return MEANINGS[signal].motion;
}

/** Whether it makes sense by itself, with no motion of the same moment. */
export function isSlow(signal: SignalName): boolean {
  return signal === "temperature" || signal === "mass" || signal === "lubricated";
}

/** The signals that mean something for an axis's parts. */
export function usefulSignals(axis: AxisSpec): SignalName[] {
  return SIGNAL_NAMES.filter((signal) => MEANINGS[signal].parts?.some((part) => axis[part]) ?? true);
}

/** The signals that an axis reads, each with the name of its field or column. */
export function wantedSignals(axis: AxisSpec): { signal: SignalName; from: string }[] {
  const { signals } = axis;
  if (!signals) return usefulSignals(axis).map((signal) => ({ signal, from: signal }));
  return SIGNAL_NAMES.flatMap((signal) => (signals[signal] ? [{ signal, from: signals[signal].from }] : []));
}
