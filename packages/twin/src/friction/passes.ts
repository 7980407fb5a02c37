import type { AxisSpec, BaselineSpec } from "@raceway/config";
import { GRAVITY } from "@raceway/mechanics";
import { loadTorque, locate, shareAt, type Transmission, transmissionOf } from "./drag.ts";
import type { Pass } from "./place.ts";
import type { MotionPoint } from "./slices.ts";

/** The straight line through the calibrated speeds is trusted this far beyond the fastest. */
const SPEED_MARGIN = 1.25;
const RIPPLE_MARGIN = 1.5;
/** Of the drag: keeps a baseline of almost no ripple from refusing everything. */
const LEAST_RIPPLE = 0.01;
/** Drag ÷ baseline outside these is a process force, whatever else it looks like. */
const PLAUSIBLE_RATIOS = [0.05, 4] as const;

/** Why a steady move says nothing of friction. */
export type Obstacle = "speed" | "stroke" | "temperature" | "mass" | "force";

/** The points of the pass under way. Sums are over those that look free. */
export interface OpenPass extends Pass {
  place: number;
  direction: number;
  lastUs: number;
  free: number;
  forced: number;
}

/** Reads steady points against the baseline. */
export class PassReader {
  readonly #axis: AxisSpec;
  readonly #baseline: BaselineSpec;
  readonly #transmission: Transmission;
  /** The torque that the guides' friction under the unknown payload takes. */
  readonly #payloadTorque: number;

  constructor(axis: AxisSpec, baseline: BaselineSpec) {
    const { mass = 0, friction, incline } = axis.load;
    this.#axis = axis;
    this.#baseline = baseline;
    this.#transmission = transmissionOf(axis);
    const guideDrag = (baseline.unknownPayload ?? mass) * GRAVITY * Math.cos(incline) * friction;
    this.#payloadTorque = guideDrag / axis.drive.efficiency / this.#transmission.anglePerMetre;
  }

  placeOf({ position }: MotionPoint): number {
    return locate(position, this.#baseline, this.#baseline.forward.length - 1)[0];
  }

  read(point: MotionPoint): Pass | Obstacle {
    const baseline = this.#baseline;
    const { position, speed, direction, acceleration } = point;
    if (speed < baseline.freeSpeed || speed > SPEED_MARGIN * baseline.topSpeed) return "speed";
    if (!(position >= baseline.from && position <= baseline.to)) return "stroke";
    const kelvin = baseline.temperature === undefined ? 0 : point.temperature - baseline.temperature;
    if (Number.isNaN(kelvin)) return "temperature";

    const { inertia = 0, frictionTorque, viscousFriction } = this.#axis.drive;
    const { anglePerMetre } = this.#transmission;
    const explained = loadTorque(point, this.#transmission) + inertia * anglePerMetre * acceleration + baseline.offset;
    if (Number.isNaN(explained)) return "mass";
    const share = shareAt(position, baseline, direction > 0 ? baseline.forward : baseline.backward);
    const healthy = share * (frictionTorque + viscousFriction * anglePerMetre * speed);
    const ratio = (direction * (point.torque - explained)) / healthy;
    const smooth = point.ripple <= Math.hypot(RIPPLE_MARGIN * baseline.ripple, LEAST_RIPPLE * healthy);
    if (!(smooth && ratio >= PLAUSIBLE_RATIOS[0] && ratio <= PLAUSIBLE_RATIOS[1])) return "force";
    const isAssumed = point.mass === this.#axis.load.mass;
    return { ratio, kelvin, payload: isAssumed ? this.#payloadTorque / healthy : 0 };
  }
}

export function openPass(place: number, direction: number): OpenPass {
  return { place, direction, lastUs: Number.NaN, free: 0, forced: 0, ratio: 0, kelvin: 0, payload: 0 };
}

export function extendPass(open: OpenPass, reading: Pass | "force", timeUs: number): void {
  open.lastUs = timeUs;
  if (reading === "force") {
    open.forced++;
    return;
  }
  open.free++;
  open.ratio += reading.ratio;
  open.kelvin += reading.kelvin;
  open.payload += reading.payload;
}

/** A cut has its quiet moments, so most of a pass must look free. Figures are rounded, since they are stored. */
export function closePass({ free, forced, ratio, kelvin, payload }: OpenPass): Pass | undefined {
  if (free <= 2 * forced) return undefined;
  const mean = (sum: number): number => Math.round((1000 * sum) / free) / 1000 + 0;
  return { ratio: mean(ratio), kelvin: mean(kelvin), payload: mean(payload) };
}
