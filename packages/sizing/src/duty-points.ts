import type { AxisSpec, CycleSpec, DesignSpec, PhaseLoads, PhaseSpec } from "@raceway/config";
import {
  forceFromMotion,
  type Move,
  moveTime,
  payloadLoads,
  type SplineLoads,
  shortcutMeanLoad,
} from "@raceway/mechanics";

/** One state of the axis in its design duty, in SI. */
export interface DutyPoint extends Motion {
  /** Of the time. A point with none marks a peak: it counts for limits, and not for wear. */
  share: number;
  /** Along the shaft. */
  force: number;
  /** On the spline's nuts together. */
  loads: SplineLoads;
}

interface Motion {
  position: number;
  speed: number;
  acceleration: number;
  rotation: number;
  spinAcceleration: number;
  lateralAcceleration: number;
}

const AT_REST = { speed: 0, acceleration: 0, rotation: 0, spinAcceleration: 0, lateralAcceleration: 0 };
/** With so many, the mean of a cubed load that rises from 0 is right within 0.02 %. */
const SLICES = 64;
const SPLINE_TERMS = [
  ["radial", "radialForce"],
  ["moment", "moment"],
  ["torque", "torque"],
] as const;

/** Every kind of design duty as one list, whose shares add up to 1. */
export function dutyPoints(axis: AxisSpec, design: DesignSpec): DutyPoint[] {
  if (design.cycle) return cyclePoints(axis, design, design.cycle);
  return (design.duty ?? []).flatMap((phase) => phasePoints(axis, design, phase));
}

/** The spline shaft's unsupported length. */
export function freeLength({ spline }: AxisSpec, position: number): number | undefined {
  return spline?.spanAtZero === undefined ? spline?.span : Math.max(0, spline.spanAtZero + position);
}

/** The arms of the payload's weight and of its sideways acceleration. Where one is not known, the other stands in. */
export function payloadArms(axis: AxisSpec, position: number): { lever: number; freeLength: number } | undefined {
  const { overhang } = axis.load;
  const cantilever = (axis.spline?.mounting ?? "fixed-free") === "fixed-free" ? freeLength(axis, position) : undefined;
  const lever = overhang === undefined ? cantilever : Math.max(0, overhang + position);
  return lever === undefined ? undefined : { lever, freeLength: cantilever ?? lever };
}

/** A load that is not given comes from the payload, as one without a signal does in service. */
function pointAt(axis: AxisSpec, motion: Motion, share: number, given: PhaseLoads = {}, process = 0): DutyPoint {
  const { mass = 0, eccentricity = 0, inertia = mass * eccentricity ** 2, incline } = axis.load;
  const { position, speed, acceleration, rotation } = motion;
  const moved = forceFromMotion(acceleration, Math.sign(speed), { ...axis.load, mass });
  const force = given.force ?? moved + process;
  const arms = payloadArms(axis, position) ?? { lever: 0, freeLength: 0 };
  const loads = payloadLoads({ ...motion, ...arms, mass, incline, eccentricity, inertia, spin: rotation });
  if (axis.screw && axis.screwSpline) loads.torque += (Math.abs(force) * axis.screw.lead) / (2 * Math.PI);
  for (const [term, name] of SPLINE_TERMS) loads[term] = Math.abs(given[name] ?? loads[term]);
  return { ...motion, share, force, loads };
}

function phasePoints(axis: AxisSpec, { stroke = 0, strokeStart }: DesignSpec, phase: PhaseSpec): DutyPoint[] {
  const { speed, rotation, lateralAcceleration } = phase;
  const at = (along: number, share: number, loads: PhaseLoads): DutyPoint => {
    const motion = { ...AT_REST, speed, rotation, lateralAcceleration, position: strokeStart + along * stroke };
    return pointAt(axis, motion, share, loads);
  };
  const slices = axis.spline && stroke > 0 ? SLICES : 1;
  return [
    ...peakLoads(phase).flatMap((loads) => [at(0, 0, loads), at(1, 0, loads)]),
    ...meanLoads(phase).flatMap(([share, loads]) =>
      Array.from({ length: slices }, (_, slice) => at((slice + 0.5) / slices, (phase.share * share) / slices, loads)),
    ),
  ];
}

function peakLoads(phase: PhaseSpec): PhaseLoads[] {
  if (phase.shortcut === "reversing-sine") return [phase, { ...phase, force: phase.force && -phase.force }];
  return phase.from ? [phase, { ...phase, ...phase.from }] : [phase];
}

/** The steady loads that stand in for a phase's, each with its share of the phase. */
function meanLoads(phase: PhaseSpec): [share: number, loads: PhaseLoads][] {
  const { shortcut, from = {} } = phase;
  if (!shortcut) return [[1, phase]];
  // A ramp through zero is two ramps, one on each flank.
  const parts = (name: keyof PhaseLoads): [share: number, load: number | undefined][] => {
    const end = phase[name];
    if (end === undefined) return [[1, undefined]];
    if (shortcut === "reversing-sine") return [1, -1].map((sign) => [0.5, sign * shortcutMeanLoad(shortcut, end)]);
    if (shortcut !== "ramp") return [[1, shortcutMeanLoad(shortcut, end)]];
    const start = from[name] ?? end;
    if (start * end >= 0) return [[1, Math.sign(start + end) * rampMean(start, end)]];
    return [start, end].map((peak) => [Math.abs(peak / (end - start)), shortcutMeanLoad("ramp", peak)]);
  };
  const magnitude = (name: keyof PhaseLoads): number | undefined =>
    phase[name] === undefined
      ? undefined
      : Math.cbrt(parts(name).reduce((sum, [share, load = 0]) => sum + share * Math.abs(load) ** 3, 0));
  const spline = { radialForce: magnitude("radialForce"), moment: magnitude("moment"), torque: magnitude("torque") };
  return parts("force").map(([share, force]) => [share, { ...spline, force }]);
}

function rampMean(start: number, end: number): number {
  const sizes = [Math.abs(start), Math.abs(end)];
  return shortcutMeanLoad("ramp", Math.max(...sizes), Math.min(...sizes));
}

function cyclePoints(axis: AxisSpec, { stroke = 0, strokeStart }: DesignSpec, cycle: CycleSpec): DutyPoint[] {
  const { period, speed, rampTime, lateralAcceleration, turn } = cycle;
  const move = { distance: stroke, speed, rampTime };
  const rest = period - 2 * (moveTime(move) + (turn ? moveTime(turn) : 0));
  const [near, far] = [strokeStart, strokeStart + stroke];

  return [1, -1].flatMap((direction) => {
    const [start, end] = direction > 0 ? [near, far] : [far, near];
    const process = direction > 0 ? cycle.processForce : 0;
    const strokePoints = slicesOf(move).map(({ time, along, speed, acceleration }) => {
      const motion = {
        ...AT_REST,
        lateralAcceleration,
        speed: direction * speed,
        acceleration: direction * acceleration,
      };
      const at = (position: number): DutyPoint => pointAt(axis, { ...motion, position }, time / period, {}, process);
      const point = at(start + direction * along);
      if (!cycle.shortcut || time === 0) return point;
      const ends = [at(near).loads, at(far).loads] as const;
      for (const [term] of SPLINE_TERMS) point.loads[term] = rampMean(ends[0][term], ends[1][term]);
      return point;
    });
    const standing = { ...AT_REST, position: end };
    const turnPoints = (turn ? slicesOf(turn) : []).map(({ time, speed, acceleration }) => {
      const spin = { rotation: direction * speed, spinAcceleration: direction * acceleration };
      return pointAt(axis, { ...standing, ...spin }, time / period);
    });
    return [...strokePoints, ...turnPoints, pointAt(axis, standing, Math.max(0, rest) / 2 / period)];
  });
}

interface Slice {
  time: number;
  along: number;
  speed: number;
  acceleration: number;
}

/** A trapezoidal move in slices of time, with the two ends of each of its three parts as slices of none. */
function slicesOf(move: Move): Slice[] {
  const { distance, speed, rampTime } = move;
  const rate = speed / rampTime;
  const rampDistance = (speed * rampTime) / 2;
  const parts = [
    { time: rampTime, along: 0, speed: 0, acceleration: rate },
    { time: Math.max(0, moveTime(move) - 2 * rampTime), along: rampDistance, speed, acceleration: 0 },
    { time: rampTime, along: distance - rampDistance, speed, acceleration: -rate },
  ];
  return parts.flatMap((part) => {
    const after = (share: number, time: number): Slice => {
      const elapsed = share * part.time;
      // At either end of the move the axis still counts as moving, so that its friction is in the peak.
      const now = Math.max(part.speed + part.acceleration * elapsed, speed * Number.EPSILON);
      return {
        time,
        along: part.along + ((part.speed + now) / 2) * elapsed,
        speed: now,
        acceleration: part.acceleration,
      };
    };
    const inside = Array.from({ length: SLICES }, (_, slice) => after((slice + 0.5) / SLICES, part.time / SLICES));
    return [after(0, 0), ...inside, after(1, 0)];
  });
}
