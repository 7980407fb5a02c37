// How drag follows temperature depends on the grease, the seals and where the sensor sits, so it is learnt on the axis.
import { DAY_US } from "../time.ts";
import { keepLatest, median, quantile } from "./order-statistics.ts";

/** Until it is learnt, drag may fall by anything from nothing to this share for each kelvin. */
const STEEPEST_FALL = 0.04;
const PASSES_IN_A_LEVEL = 8;
const KELVIN_IN_A_STEP = 2;
const FEWEST_FALLS = 3;
const FALLS_KEPT = 15;
/** Drag that rises with temperature faster than noise explains is a fault that makes heat, not the grease. */
const LEAST_FALL = -0.004;

/** What is known on one side of the calibration's temperature: grease stiffens in the cold faster than it thins when warm. */
interface Side {
  /** Of ln(drag), for each kelvin. */
  falls: number[];
  /** How far from the calibration's temperature they were seen, in K. */
  reach: number;
}

/** Drag ÷ baseline, at so many kelvin above the calibration. */
interface Level {
  ratio: number;
  kelvin: number;
}

export interface WarmingState {
  cold: Side;
  warm: Side;
  forward: Level[];
  backward: Level[];
  last?: Level & { timeUs: number };
}

/** What temperature alone multiplies a healthy drag by. */
export interface Allowance {
  least: number;
  likely: number;
  most: number;
}

export function newWarmingState(): WarmingState {
  return { cold: { falls: [], reach: 0 }, warm: { falls: [], reach: 0 }, forward: [], backward: [] };
}

/** Compares drag only with that of the last day, so that slow wear is not learnt as temperature. */
export function learnWarming(state: WarmingState, pass: Level, direction: number, timeUs: number): void {
  const { forward, backward, last } = state;
  keepLatest(direction > 0 ? forward : backward, { ratio: pass.ratio, kelvin: pass.kelvin }, PASSES_IN_A_LEVEL);
  if (Math.min(forward.length, backward.length) < PASSES_IN_A_LEVEL) return;
  // A change of weight adds to one direction what it takes from the other.
  const bothWays = (name: keyof Level): number =>
    (median(forward.map((level) => level[name])) + median(backward.map((level) => level[name]))) / 2;
  const level = { ratio: bothWays("ratio"), kelvin: bothWays("kelvin"), timeUs };
  state.forward = [];
  state.backward = [];

  if (last && timeUs - last.timeUs <= DAY_US) {
    if (Math.abs(level.kelvin - last.kelvin) < KELVIN_IN_A_STEP) return;
    const fall = Math.log(last.ratio / level.ratio) / (level.kelvin - last.kelvin);
    const sign = level.kelvin + last.kelvin < 0 ? -1 : 1;
    const side = sign < 0 ? state.cold : state.warm;
    if (fall >= LEAST_FALL && fall <= 2 * STEEPEST_FALL) {
      keepLatest(side.falls, fall, FALLS_KEPT);
      side.reach = Math.max(side.reach, sign * level.kelvin, sign * last.kelvin);
    }
  }
  state.last = level;
}

/** Gives the allowance at so many kelvin above the calibration, by what has been learnt so far. */
export function allowances(state: WarmingState): (kelvin: number) => Allowance {
  const [cold, warm] = [state.cold, state.warm].map(({ falls, reach }) => {
    if (falls.length < FEWEST_FALLS) return { reach: 0, gentle: 0, usual: 0, steep: 0 };
    const doubt = 0.0005 + 0.003 / falls.length;
    return { reach, gentle: quantile(falls, 0.25) - doubt, usual: median(falls), steep: quantile(falls, 0.75) + doubt };
  });
  return (kelvin) => {
    const { reach, gentle, usual, steep } = (kelvin < 0 ? cold : warm)!;
    const within = Math.sign(kelvin) * Math.min(Math.abs(kelvin), reach);
    const beyond = kelvin - within;
    const slight = Math.exp(-gentle * within);
    const strong = Math.exp(-steep * within - Math.max(steep, STEEPEST_FALL) * beyond);
    const likely = Math.exp(-usual * within - (reach > 0 ? usual : STEEPEST_FALL / 2) * beyond);
    return { least: Math.min(slight, strong), likely, most: Math.max(slight, strong) };
  };
}
