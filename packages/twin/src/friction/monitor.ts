import type { FrictionReport } from "@raceway/api";
import type { AxisSpec, BaselineSpec, Notice } from "@raceway/config";
import type { AlarmBook } from "../alarms/book.ts";
import type { AlarmSubject } from "../alarms/record.ts";
import { hasSignedLoad, LoadSource } from "../motion/load-source.ts";
import type { Rows } from "../motion/window.ts";
import { dropNotice, edgeMm, lopsidedNotice, obstacleNotice, riseCondition } from "./findings.ts";
import { closePass, extendPass, type Obstacle, type OpenPass, openPass, PassReader } from "./passes.ts";
import { addPass, judge, newPlace, type Place, shownRatio } from "./place.ts";
import { type MotionPoint, newSlicerState, type SlicerState, slice } from "./slices.ts";
import { allowances, learnWarming, newWarmingState, type WarmingState } from "./warming.ts";

const FRICTION_RISE: AlarmSubject = { kind: "friction-rise", component: "screw" };
/** After this much motion without one usable pass, the figures are old, and the report says why. */
const BLIND_SECONDS = 1800;
/** Forward and backward ratios further apart than this are not both friction. */
const LOPSIDED = 0.3;
/** The first of these that stopped a steady move is the one told: the others would have stopped it later or not at all. */
const OBSTACLES: Obstacle[] = ["force", "mass", "temperature", "stroke", "speed"];

export interface FrictionState {
  /** The baseline and mechanics that the passes were measured against. */
  reference: string;
  slicer: SlicerState;
  pass?: OpenPass;
  places: Place[];
  warming: WarmingState;
  /** Since the last usable pass. */
  blind: { seconds: number; hadTorque: boolean; obstacles: Obstacle[] };
}

export function newFrictionState(): FrictionState {
  const blind = { seconds: 0, hadTorque: false, obstacles: [] };
  return { reference: "", slicer: newSlicerState(), pass: undefined, places: [], warming: newWarmingState(), blind };
}

/** Follows a screw's friction at steady speed against its calibrated baseline, by position and direction. */
export class FrictionMonitor {
  readonly #axis: AxisSpec;
  readonly #state: FrictionState;
  readonly #reference: string;
  readonly #signed: boolean;
  readonly #watched?: { baseline: BaselineSpec; reader: PassReader };

  /** What was measured against another baseline is forgotten, and its alarm ends with the next samples. */
  constructor(axis: AxisSpec, state: FrictionState) {
    const { screw, drive } = axis;
    const { baseline } = drive;
    this.#axis = axis;
    this.#state = state;
    this.#signed = hasSignedLoad(axis, LoadSource.Torque);
    this.#watched = screw && baseline && { baseline, reader: new PassReader(axis, baseline) };
    this.#reference = referenceOf(axis);
    if (state.reference !== this.#reference) this.#forget();
  }

  watch({ window, from, to }: Rows, book: AlarmBook): void {
    const state = this.#state;
    if (from < to && !state.places.some(({ rise }) => rise)) book.clear(FRICTION_RISE, window.timeUs[from]!);
    if (!this.#watched) return;
    for (let row = from; row < to; row++) {
      state.blind.seconds += window.movingSeconds[row]!;
      if (!this.#signed) continue;
      if (window.loadSource[row] === LoadSource.Torque && state.blind.seconds > 1) state.blind.hadTorque = true;
      const point = slice(state.slicer, window, row, this.#axis);
      if (point) this.#take(point, book);
      else if (state.pass && !state.slicer.closed) this.#endPass(book);
    }
  }

  /** Null without a baseline. */
  report(): FrictionReport | null {
    if (!this.#watched) return null;
    const { baseline } = this.#watched;
    const { places, forward, backward } = this.#ratios();
    const ratio = Math.abs(forward - backward) > LOPSIDED ? Number.NaN : (forward + backward) / 2;
    const known = (value: number): number | null => (Number.isNaN(value) ? null : value);

    let status: FrictionReport["status"] = "not-enough-data";
    if (ratio < 1 + baseline.warning && ratio > 1 - baseline.drop) status = "ok";
    if (this.#state.places.some(({ drop }) => drop)) status = "dropped";
    if (this.#state.places.some(({ rise }) => rise)) status = "risen";
    return {
      status,
      ratio: known(ratio),
      places: places.map((place, index) => ({
        fromMm: edgeMm(baseline, index),
        toMm: edgeMm(baseline, index + 1),
        forward: known(place.forward),
        backward: known(place.backward),
      })),
    };
  }

  warnings(): Notice[] {
    if (!this.#watched) return [];
    const { baseline } = this.#watched;
    const { places, blind } = this.#state;
    const { forward, backward } = this.#ratios();
    const obstacle = blind.hadTorque ? (OBSTACLES.find((one) => blind.obstacles.includes(one)) ?? "speed") : "torque";
    return [
      dropNotice(places, baseline),
      blind.seconds >= BLIND_SECONDS && obstacleNotice(obstacle, baseline),
      Math.abs(forward - backward) > LOPSIDED && lopsidedNotice(forward, backward),
    ].flatMap((notice) => notice || []);
  }

  /** The screw was replaced. The baseline stays in force until the new one is calibrated. */
  restart(book: AlarmBook, timeUs: number): void {
    this.#forget();
    book.clear(FRICTION_RISE, timeUs);
  }

  #forget(): void {
    const places = this.#watched?.baseline.forward.slice(1).map(newPlace) ?? [];
    Object.assign(this.#state, newFrictionState(), { reference: this.#reference, places });
  }

  /** By place, and the means over the places that are known in both directions. */
  #ratios(): { places: { forward: number; backward: number }[]; forward: number; backward: number } {
    const allowanceAt = allowances(this.#state.warming);
    const old = this.#state.blind.seconds >= BLIND_SECONDS;
    const places = this.#state.places.map(({ forward, backward }) => ({
      forward: shownRatio(old ? [] : forward, allowanceAt),
      backward: shownRatio(old ? [] : backward, allowanceAt),
    }));
    const known = places.filter(({ forward, backward }) => !Number.isNaN(forward + backward));
    const mean = (way: "forward" | "backward"): number =>
      known.reduce((sum, place) => sum + place[way], 0) / known.length;
    return { places, forward: mean("forward"), backward: mean("backward") };
  }

  #take(point: MotionPoint, book: AlarmBook): void {
    const state = this.#state;
    const { reader } = this.#watched!;
    const reading = point.steady ? reader.read(point) : undefined;
    const { obstacles } = state.blind;
    if (typeof reading === "string" && !obstacles.includes(reading)) obstacles.push(reading);
    if (typeof reading !== "object" && reading !== "force") {
      this.#endPass(book);
      return;
    }
    const place = reader.placeOf(point);
    if (state.pass?.place !== place) this.#endPass(book);
    state.pass ??= openPass(place, point.direction);
    extendPass(state.pass, reading, point.timeUs);
  }

  #endPass(book: AlarmBook): void {
    const state = this.#state;
    const open = state.pass;
    state.pass = undefined;
    const pass = open && closePass(open);
    if (!pass) return;
    const { baseline } = this.#watched!;
    const place = state.places[open.place]!;
    state.blind = { seconds: 0, hadTorque: false, obstacles: [] };
    addPass(place, pass, open.direction);
    learnWarming(state.warming, pass, open.direction, open.lastUs);
    judge(place, baseline, allowances(state.warming), open.lastUs);

    const condition = riseCondition(state.places, baseline);
    if (condition) book.raise(FRICTION_RISE, condition, open.lastUs);
    else book.clear(FRICTION_RISE, open.lastUs);
  }
}

/** Thresholds and delays are left out: changing one judges the same passes anew. */
function referenceOf({ screw, drive, load }: AxisSpec): string {
  if (!screw || !drive.baseline) return "";
  const { temperature, from, to, forward, backward, offset } = drive.baseline;
  const { ratio, frictionTorque, viscousFriction, efficiency, backEfficiency, torqueConstant } = drive;
  return [
    [temperature, from, to, forward, backward, offset],
    [screw.lead, ratio, frictionTorque, viscousFriction, efficiency, backEfficiency, torqueConstant],
    [load.mass, load.incline, load.friction, load.resistance],
  ].join(" ");
}
