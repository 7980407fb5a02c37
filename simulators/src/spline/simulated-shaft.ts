import { type Bearing, BearingWear } from "../bearing/bearing-wear.ts";
import type { Motion } from "../motion/s-curve.ts";
import { requirePositive } from "../positive.ts";
import { Random } from "../random.ts";
import { type Drive, DriveTrain } from "../screw/drive-train.ts";
import { type Screw, TrueWear } from "../screw/true-wear.ts";
import { screwPart } from "../screw-part.ts";
import type { PartTruths, Simulator } from "../simulator.ts";
import { freeBody, type Payload, type Wrench } from "./free-body.ts";
import { ShaftPath, type ShaftState } from "./shaft-path.ts";
import type { ShaftProgram } from "./shaft-program.ts";
import { combine, type LoadSum, nutLoads, type Spline, SplineWear } from "./spline-wear.ts";

/** In m, N, N·m, kg and s. */
export interface ShaftOptions {
  spline: Spline;
  load: Payload;
  program: ShaftProgram;
  /** The screw that pushes the shaft. With `screwSpline`, it is cut into the shaft and its nut is driven. */
  screw?: Screw;
  screwSpline?: { hand: 1 | -1 };
  /** Of the screw's motor. Left out: there is no torque signal. */
  drive?: Drive;
  support?: Bearing;
  screwBearing?: Bearing;
  /** It takes a moment as a couple across its `diameter`. */
  splineBearing?: Bearing & { diameter?: number };
  /** Default `magnitudes`. */
  loadSum?: LoadSum;
  /** Default 1. */
  seed?: number;
  /** Default 1 ms. */
  samplePeriod?: number;
  /** Default 0.9. */
  reliability?: number;
}

const SIGNALS = [
  "position",
  "speed",
  "force",
  "torque",
  "temperature",
  "radialForce",
  "moment",
  "splineTorque",
  "splineSpeed",
  "splineAngle",
  "screwNutSpeed",
  "lateralAcceleration",
  "mass",
] as const;

/** In mm, mm/s, N, N·m, °C, rpm, degrees, m/s² and kg. What the axis has no part for is NaN. */
export type ShaftSamples = Record<(typeof SIGNALS)[number], number[]>;

const LONGEST_STEP = 0.0005;
const FEWEST_STEPS = 4;
const NOISE_STREAM = 1;
const LINEAR_STEP = 1e-6;
const ROTARY_STEP = (2 * Math.PI) / 2 ** 20;
const ACCELEROMETER_NOISE = 0.01;
const TORQUE_NOISE = 0.001;
const TEMPERATURE = 22;
const RPM = 30 / Math.PI;

/** A ball spline with its payload: a loader's arm or, with a `screwSpline`, a SCARA robot's quill. */
export class SimulatedShaft implements Simulator<ShaftSamples> {
  readonly options: ShaftOptions & { samplePeriod: number };
  readonly #path: ShaftPath;
  readonly #noise: Random;
  readonly #spline: SplineWear;
  readonly #screw: TrueWear | undefined;
  readonly #bearings: Partial<Record<"support" | "screwBearing" | "splineBearing", BearingWear>> = {};
  /** Travel for each radian of the screw in its nut, signed by the hand. NaN without a screw. */
  readonly #screwRadius: number;
  #sampled = 0;

  constructor(options: ShaftOptions) {
    const { spline, load, program, screw, screwSpline, seed = 1, samplePeriod = 0.001, reliability = 0.9 } = options;
    requirePositive("A shaft", { samplePeriod, dynamicRating: spline.dynamicRating });
    if (!screw && (screwSpline || options.support || options.screwBearing)) {
      throw new RangeError("A screwSpline, a support and a screwBearing each need a screw");
    }
    this.options = { ...options, samplePeriod };
    this.#path = new ShaftPath(program(new Random(seed)), load.mass);
    this.#noise = new Random(seed, NOISE_STREAM);
    this.#spline = new SplineWear(spline, reliability);
    this.#screw = screw && new TrueWear(screw, reliability);
    this.#screwRadius = ((screwSpline?.hand ?? 1) * (screw?.lead ?? Number.NaN)) / (2 * Math.PI);
    for (const name of ["support", "screwBearing", "splineBearing"] as const) {
      const bearing = options[name];
      if (bearing) this.#bearings[name] = new BearingWear(bearing, reliability);
    }
  }

  get parts(): PartTruths {
    const { screw } = this.options;
    return {
      ...(screw && this.#screw && { screw: screwPart(this.#screw.truth, screw.lead) }),
      spline: this.#spline.truth,
      ...Object.fromEntries(Object.entries(this.#bearings).map(([name, { truth }]) => [name, truth])),
    };
  }

  next(count: number): ShaftSamples {
    const { samplePeriod } = this.options;
    const samples = Object.fromEntries(SIGNALS.map((name) => [name, [] as number[]])) as ShaftSamples;
    for (let made = 0; made < count; made++, this.#sampled++) {
      if (this.#sampled > 0) this.#runPeriod(this.#sampled - 1);
      const state = this.#path.at(this.#sampled * samplePeriod);
      const { thrust, sideways, causes } = this.#loads(state);
      const { radialForce, moment, torque } = nutLoads(causes);
      const screwNut = this.#screwNut(state);
      samples.position.push(1000 * counted(state.stroke.position, LINEAR_STEP));
      samples.speed.push(1000 * countedSpeed(state.stroke, LINEAR_STEP, samplePeriod));
      samples.force.push(thrust);
      samples.torque.push(this.#motorTorque(state, screwNut) + TORQUE_NOISE * this.#noise.normal());
      samples.temperature.push(TEMPERATURE);
      samples.radialForce.push(radialForce);
      samples.moment.push(moment);
      samples.splineTorque.push(torque);
      samples.splineSpeed.push(RPM * countedSpeed(state.turn, ROTARY_STEP, samplePeriod));
      samples.splineAngle.push((180 / Math.PI) * counted(state.turn.position, ROTARY_STEP));
      samples.screwNutSpeed.push(RPM * countedSpeed(screwNut, ROTARY_STEP, samplePeriod));
      samples.lateralAcceleration.push(sideways + ACCELEROMETER_NOISE * this.#noise.normal());
      samples.mass.push(state.mass);
    }
    return samples;
  }

  #loads(state: ShaftState): { thrust: number; sideways: number; causes: Wrench[] } {
    const { load, screwSpline, loadSum = "magnitudes" } = this.options;
    const { thrust, sideways, causes } = freeBody(load, state, screwSpline ? this.#screwRadius : 0);
    return { thrust, sideways, causes: combine(causes, loadSum) };
  }

  /** What the screw's motor turns. A quill's nut must follow the shaft's rotation, and add to it for the stroke. */
  #screwNut({ stroke, turn }: ShaftState): Motion {
    const follows = this.options.screwSpline ? 1 : 0;
    return {
      position: stroke.position / this.#screwRadius + follows * turn.position,
      speed: stroke.speed / this.#screwRadius + follows * turn.speed,
      acceleration: stroke.acceleration / this.#screwRadius + follows * turn.acceleration,
    };
  }

  /** Positive as the nut's speed is. The thread and the drag go by the stroke, and the inertia by the nut. */
  #motorTorque({ stroke, mass }: ShaftState, screwNut: Motion): number {
    const { screw, drive, load } = this.options;
    if (!screw || !drive) return Number.NaN;
    const { incline, friction = 0, resistance = 0 } = load;
    const train = new DriveTrain(screw.lead, { ...drive, inertia: 0 }, { mass, incline, friction, resistance });
    const spinUp = drive.inertia * drive.ratio * screwNut.acceleration;
    return spinUp + Math.sign(this.#screwRadius) * train.effort({ ...stroke, cuttingForce: 0 }, 1).motorTorque;
  }

  /** The midpoint rule, on steps finer than the samples. */
  #runPeriod(index: number): void {
    const { samplePeriod, splineBearing: { diameter = Number.POSITIVE_INFINITY } = {}, screw } = this.options;
    const { support, screwBearing, splineBearing } = this.#bearings;
    const steps = Math.max(FEWEST_STEPS, Math.ceil(samplePeriod / LONGEST_STEP));
    const duration = samplePeriod / steps;
    for (let step = 0; step < steps; step++) {
      const state = this.#path.at(index * samplePeriod + (step + 0.5) * duration);
      const { thrust, causes } = this.#loads(state);
      this.#spline.add(causes, state.stroke.speed, duration);
      if (screw) {
        const { speed } = this.#screwNut(state);
        this.#screw?.add(thrust, state.stroke.speed, duration);
        support?.add(thrust, speed, duration);
        screwBearing?.add(thrust, speed, duration);
      }
      if (!splineBearing) continue;
      // The shaft slides through this nut, yet the rating method charges its bearing with the thrust too.
      const { radialForce, moment } = nutLoads(causes);
      splineBearing.add(Math.abs(thrust) + radialForce + (2 * moment) / diameter, state.turn.speed, duration);
    }
  }
}

function counted(position: number, step: number): number {
  return Math.round(position / step) * step;
}

/** The encoder's counts that pass in one period, centred on the sample. */
function countedSpeed({ position, speed }: Motion, step: number, period: number): number {
  const reach = (speed * period) / 2;
  return (counted(position + reach, step) - counted(position - reach, step)) / period;
}
