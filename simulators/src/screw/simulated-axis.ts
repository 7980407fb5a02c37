import { type Bearing, BearingWear } from "../bearing/bearing-wear.ts";
import { Path, type PathPoint } from "../motion/path.ts";
import type { Program } from "../motion/program.ts";
import { requirePositive } from "../positive.ts";
import { Random } from "../random.ts";
import { screwPart } from "../screw-part.ts";
import type { PartTruths } from "../simulator.ts";
import { type DragPattern, ScrewCondition, type ScrewFaults } from "./drag.ts";
import { type Drive, DriveTrain, type Effort, type Load } from "./drive-train.ts";
import { type Heating, ThermalMass } from "./heating.ts";
import { type Screw, TrueWear, type Truth } from "./true-wear.ts";

/** In m, N, N·m, kg, s and °C. */
export interface AxisOptions {
  screw: Screw;
  drive: Drive;
  load: Load;
  program: Program;
  /** Default 1. */
  seed?: number;
  /** Default 1 ms. */
  samplePeriod?: number;
  /** Default 0.9. */
  reliability?: number;
  heating?: Partial<Heating>;
  /** Default 1 µm; 0 for a perfect encoder. */
  encoderStep?: number;
  /** A standard deviation. Default 0.01 N·m. */
  torqueNoise?: number;
  /** Left out: the drag is the same all along the stroke. */
  dragPattern?: DragPattern;
  faults?: ScrewFaults;
  /** They carry the nut's force, and turn with the screw or with a driven nut. */
  bearings?: { support?: Bearing; screwBearing?: Bearing };
}

/** What the drive's sensors show, in mm, mm/s, N·m, N and °C. `force` is the true force on the nut. */
export type Samples = Record<"position" | "speed" | "torque" | "force" | "temperature", number[]>;

const LONGEST_STEP = 0.0005;
const FEWEST_STEPS = 4;
const NOISE_STREAM = 1;

/** A ball screw axis that follows its program exactly. The first sample is at time 0. */
export class SimulatedAxis {
  readonly options: Required<AxisOptions>;
  readonly #path: Path;
  readonly #train: DriveTrain;
  readonly #thermal: ThermalMass;
  readonly #condition: ScrewCondition;
  readonly #wear: TrueWear;
  readonly #bearings: [name: string, wear: BearingWear][];
  readonly #noise: Random;
  #sampled = 0;

  constructor(options: AxisOptions) {
    const { screw, drive, load, program, seed = 1, samplePeriod = 0.001, reliability = 0.9 } = options;
    const { heating = {}, encoderStep = 1e-6, torqueNoise = 0.01 } = options;
    const { dragPattern = { variation: 0, length: 1 }, faults = {}, bearings = {} } = options;
    const { lead, dynamicRating } = screw;
    requirePositive("An axis", { samplePeriod, lead, dynamicRating, ratio: drive.ratio, efficiency: drive.efficiency });
    this.options = {
      screw,
      drive,
      load,
      program,
      seed,
      samplePeriod,
      reliability,
      heating,
      encoderStep,
      torqueNoise,
      dragPattern,
      faults,
      bearings,
    };
    this.#path = new Path(program(new Random(seed)));
    this.#train = new DriveTrain(lead, drive, load);
    this.#thermal = new ThermalMass(heating);
    this.#condition = new ScrewCondition(dragPattern, faults);
    this.#wear = new TrueWear(screw, reliability);
    this.#bearings = Object.entries(bearings).flatMap(([name, bearing]) =>
      bearing ? [[name, new BearingWear(bearing, reliability)]] : [],
    );
    this.#noise = new Random(seed, NOISE_STREAM);
  }

  /** The wear from the first sample to the latest. */
  get truth(): Truth {
    return this.#wear.truth;
  }

  /** The same for the screw, and for each of its bearings. */
  get parts(): PartTruths {
    const bearings = this.#bearings.map(([name, { truth }]) => [name, truth]);
    return { screw: screwPart(this.truth, this.options.screw.lead), ...Object.fromEntries(bearings) };
  }

  next(count: number): Samples {
    const { samplePeriod, torqueNoise } = this.options;
    const samples: Samples = { position: [], speed: [], torque: [], force: [], temperature: [] };
    for (let made = 0; made < count; made++, this.#sampled++) {
      if (this.#sampled > 0) this.#runPeriod(this.#sampled - 1);
      const time = this.#sampled * samplePeriod;
      const point = this.#path.at(time);
      const { nutForce, motorTorque } = this.#effort(point, time);
      // A drive's speed is the counts that pass in one period, here centred on the sample.
      const reach = (point.speed * samplePeriod) / 2;
      const passed = this.#encoder(point.position + reach) - this.#encoder(point.position - reach);
      samples.position.push(1000 * this.#encoder(point.position));
      samples.speed.push((1000 * passed) / samplePeriod);
      samples.torque.push(motorTorque + torqueNoise * this.#noise.normal());
      samples.force.push(nutForce);
      samples.temperature.push(this.#thermal.temperature);
    }
    return samples;
  }

  #effort(point: PathPoint, time: number): Effort {
    const dragShare = this.#thermal.dragShare * this.#condition.dragShare(point.position, time);
    return this.#train.effort(point, dragShare, this.#lostPreload(time));
  }

  #lostPreload(time: number): number {
    return this.options.screw.preload * this.#condition.lostPreloadShare(time);
  }

  #encoder(position: number): number {
    const { encoderStep } = this.options;
    return encoderStep > 0 ? Math.round(position / encoderStep) * encoderStep : position;
  }

  /** The midpoint rule on steps finer than the samples, so that the truth holds what sampling misses. */
  #runPeriod(index: number): void {
    const { samplePeriod } = this.options;
    const steps = Math.max(FEWEST_STEPS, Math.ceil(samplePeriod / LONGEST_STEP));
    let heat = 0;
    for (let step = 0; step < steps; step++) {
      const time = (index + (step + 0.5) / steps) * samplePeriod;
      const point = this.#path.at(time);
      const effort = this.#effort(point, time);
      const preload = this.options.screw.preload - this.#lostPreload(time);
      this.#wear.add(effort.nutForce, point.speed, samplePeriod / steps, preload);
      for (const [, wear] of this.#bearings) {
        wear.add(effort.nutForce, (2 * Math.PI * point.speed) / this.options.screw.lead, samplePeriod / steps);
      }
      heat += effort.heat;
    }
    this.#thermal.warm(heat / steps, samplePeriod);
  }
}
