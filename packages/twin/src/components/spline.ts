import type { AxisReport } from "@raceway/api";
import type { LubricationSpec, SplineShaftSpec, SplineSpec } from "@raceway/config";
import {
  ratedTravelUsed,
  SPLINE_LIFT_OFF,
  shaftUtilisation,
  splineLoadFactorAt,
  splineNutLoad,
  splineShaftSpeed,
  splineStaticSafety,
  temperatureFactorAt,
} from "@raceway/mechanics";
import { millimetres, newtons, percent, rounded } from "../figures.ts";
import type { Measures } from "../ledger/bucket.ts";
import type { Histograms } from "../ledger/histogram.ts";
import { addMaximum, sumOf, type Tally } from "../ledger/tally.ts";
import { freeLengthAt } from "../motion/spline-loads.ts";
import { around, type Rows, type Window } from "../motion/window.ts";
import {
  type Component,
  type LoadLimit,
  NO_RATINGS,
  type Ratings,
  type SpeedLimit,
  type Strokes,
} from "./component.ts";
import { LoadMeter, loadsOf } from "./load-meter.ts";
import { addTermPeaks, CubedTerms, rescaleLoad, type Terms } from "./load-terms.ts";
import { measureRunning } from "./running.ts";
import { SevereDuty } from "./severe-duty.ts";

const PLAIN = "terms";
const BY_SPEED = "termsBySpeed";
const SHORTEST_FREE_LENGTH = 0.001;

/** A ball spline, by its most loaded nut. */
export class Spline implements Component {
  readonly name = "spline";
  readonly model: string | undefined;
  readonly lubrication: LubricationSpec;
  readonly sumsBasis: string;
  readonly #part: SplineSpec;

  constructor(part: SplineSpec) {
    this.#part = part;
    this.model = part.model;
    this.lubrication = part.lubrication;
    this.sumsBasis = `${part.preload} ${part.dynamicRating}`;
  }

  get strokes(): Strokes {
    const { nutLength } = this.#part;
    const advice =
      nutLength && `Run a stroke of at least ${millimetres(nutLength)} regularly, to spread the lubricant.`;
    return {
      shortest: nutLength,
      adviceFor: () => advice || "",
      refillFor: (stroke) => ({ refillFactor: 1, advice: advice && stroke < nutLength ? advice : undefined }),
      wearingLoad: (load) => load,
    };
  }

  measure(rows: Rows, measures: Measures): void {
    const { window, from, to } = rows;
    const part = this.#part;
    const meter = new LoadMeter(measures);
    const severe = new SevereDuty(part);
    // Both are always kept, so that the load factor can be changed afterwards, to by-speed or from it.
    const [plain, bySpeed] = [new CubedTerms(PLAIN), new CubedTerms(BY_SPEED)];
    const sums = { unratedHeat: 0, liftedOff: 0 };
    for (let row = from; row < to; row++) {
      const load = window.splineLoad[row]!;
      const travel = around(window.travel, row);
      const temperature = window.temperature[row]!;
      const speed = window.speed[row]!;
      severe.add(load, travel, temperature, Number.NaN);
      if (!meter.add(load, travel, speed, window.position[row]!)) continue;
      const temperatureFactor = temperatureFactorAt(temperature, part.temperatureFactors);
      if (temperatureFactor === undefined) sums.unratedHeat += travel;
      const weight = travel / (temperatureFactor ?? part.temperatureFactors?.at(-1)?.[1] ?? 1) ** 3;
      const terms = termsAt(window, row);
      plain.add(terms, weight);
      bySpeed.add(terms, weight * splineLoadFactorAt(Math.abs(speed || window.velocity[row]! || 0)) ** 3);
      if (this.#liftsOff(load)) sums.liftedOff += travel;
    }
    plain.close(measures.tally);
    bySpeed.close(measures.tally);
    meter.close({ ...sums, ...severe.sums, cubedLoadHot: plain.cubedIn(measures.tally, this.termFactors) });
    measureRunning(rows, measures.tally);
    this.#measurePeaks(rows, measures.tally);
  }

  get termFactors(): Terms {
    const factorOf = (term: string): number =>
      splineNutLoad({ radial: 0, moment: 0, torque: 0, [term]: 1 }, this.#part);
    return [factorOf("radial"), factorOf("moment"), factorOf("torque")];
  }

  retake(measures: Measures): void {
    const cubed = new CubedTerms(PLAIN).cubedIn(measures.tally, this.termFactors);
    rescaleLoad(measures, this.termFactors, cubed / sumOf(measures.tally, "cubedLoadHot"));
    measures.tally.sums.cubedLoadHot = cubed;
  }

  termsOfCubedLoad(cubedLoad: number, measured: Tally): Record<string, number> {
    const { termFactors } = this;
    const radial = cubedLoad / termFactors[0] ** 3;
    if (this.#part.loadFactor !== "by-speed") return { [`${PLAIN}0`]: radial };
    const cubed = (name: string): number => new CubedTerms(name).cubedIn(measured, termFactors);
    return { [`${BY_SPEED}0`]: (radial * cubed(BY_SPEED)) / cubed(PLAIN) };
  }

  sumsFromSpectrum(histograms: Histograms): Record<string, number> {
    const lifted = [...loadsOf(histograms.load)].filter(([load]) => this.#liftsOff(load));
    const liftedOff = lifted.reduce((sum, [, travel]) => sum + travel, 0);
    return { liftedOff, ...new SevereDuty(this.#part).sumsFromSpectrum(histograms.load) };
  }

  consumed(tally: Tally): number {
    const { dynamicRating, contactFactor, loadFactor } = this.#part;
    const [sum, factor] = loadFactor === "by-speed" ? [BY_SPEED, 1] : [PLAIN, loadFactor];
    return ratedTravelUsed(new CubedTerms(sum).cubedIn(tally, this.termFactors), {
      dynamicRating,
      contactFactor,
      loadFactor: factor,
    });
  }

  revolutions(): null {
    return null;
  }

  staticSafety({ maxima: { load, term1: moment = 0, term2: torque = 0 } }: Tally): number | null {
    const safety = load === undefined ? undefined : splineStaticSafety({ load, moment, torque }, this.#part);
    return safety !== undefined && Number.isFinite(safety) ? safety : null;
  }

  ratings(): Ratings {
    const { dynamicRating, staticRating, preload, loadFactor, contactFactor, staticSafety } = this.#part;
    return {
      ...NO_RATINGS,
      dynamicRatingN: dynamicRating,
      staticRatingN: staticRating ?? null,
      preloadN: preload,
      loadFactor: loadFactor === "by-speed" ? null : loadFactor,
      contactFactor,
      staticLoadLimitN: staticRating ? (contactFactor * staticRating) / staticSafety : null,
    };
  }

  speedLimits(): SpeedLimit[] {
    const part = this.#part;
    const { shaft, mounting } = part;
    if (!shaft || !mounting || freeLengthAt(part, 0) === undefined) return [];
    const permissible = (extension: number, mass: number): number => {
      const span = Math.max(SHORTEST_FREE_LENGTH, freeLengthAt(part, extension)!);
      return splineShaftSpeed(
        { rootDiameter: shaft.rootDiameter, areaMoment: shaft.areaMoment, span, mounting },
        mass || 0,
      );
    };
    const meaning = "its permissible speed with that length and payload";
    return [{ kind: "critical-speed", component: "spline", rotation: "spline", permissible, meaning }];
  }

  loadLimits(): LoadLimit[] {
    const part = this.#part;
    const hasStaticRating = part.staticRating ?? part.staticTorque ?? part.staticMoment;
    return [...(hasStaticRating ? [staticLoadLimit(part)] : []), ...(part.shaft ? [shaftLimit(part.shaft)] : [])];
  }

  #liftsOff(load: number): boolean {
    return this.#part.preload > 0 && load >= SPLINE_LIFT_OFF * this.#part.preload;
  }

  /** The shaft's are kept apart from its section, so that they still hold when that is corrected. */
  #measurePeaks({ window, from, to }: Rows, tally: Tally): void {
    for (let row = from; row < to; row++) {
      if (Number.isNaN(window.splineLoad[row])) continue;
      const { moment, torque } = loadsAt(window, row);
      const { bending, torsion } = shaftUtilisation(moment, torque, UNIT_SECTION);
      addTermPeaks(tally, termsAt(window, row));
      addMaximum(tally, "bendingModulus", bending);
      addMaximum(tally, "torsionModulus", torsion);
    }
  }
}

const UNIT_SECTION = { sectionModulus: 1, polarModulus: 1, polarMoment: 1 };

export function shaftPeaks(shaft: SplineShaftSpec, { maxima }: Tally): AxisReport["shaft"] {
  const { bendingModulus, torsionModulus, term2: torque = bendingModulus === undefined ? undefined : 0 } = maxima;
  return {
    bending: bendingModulus === undefined ? null : bendingModulus / shaft.sectionModulus,
    torsion: torsionModulus === undefined ? null : torsionModulus / shaft.polarModulus,
    twist: torque === undefined ? null : shaftUtilisation(0, torque, shaft).twist,
  };
}

function termsAt(window: Window, row: number): Terms {
  return [window.radial[row]! || 0, window.moment[row]! || 0, window.splineTorque[row]! || 0];
}

function loadsAt(window: Window, row: number): { load: number; moment: number; torque: number } {
  return { load: window.splineLoad[row]!, moment: window.moment[row]! || 0, torque: window.splineTorque[row]! || 0 };
}

function loadsText({ moment, torque }: { moment: number; torque: number }): string {
  return `a moment of ${rounded(moment)} N·m and a torque of ${rounded(torque)} N·m`;
}

function staticLoadLimit(part: SplineSpec): LoadLimit {
  const safetyAt = (window: Window, row: number): number =>
    Number.isNaN(window.splineLoad[row]) ? Number.NaN : (splineStaticSafety(loadsAt(window, row), part) ?? Number.NaN);
  return {
    kind: "static-load",
    shareAt: (window, row) => part.staticSafety / safetyAt(window, row),
    describe: (window, row) => ({
      message: `An equivalent load of ${newtons(window.splineLoad[row]!)}, with ${loadsText(loadsAt(window, row))}, left the spline a static safety of ${rounded(safetyAt(window, row))}. It should be at least ${part.staticSafety}.`,
      advice: "Look for a crash or too heavy a payload, and check the nut for play and rough running.",
    }),
  };
}

function shaftLimit(shaft: SplineShaftSpec): LoadLimit {
  const sharesAt = (window: Window, row: number): ReturnType<typeof shaftUtilisation> => {
    const { moment, torque } = loadsAt(window, row);
    return shaftUtilisation(moment, torque, shaft);
  };
  return {
    kind: "shaft-stress",
    shareAt(window, row) {
      if (Number.isNaN(window.splineLoad[row])) return Number.NaN;
      const { bending, torsion, twist } = sharesAt(window, row);
      return Math.max(bending, torsion, twist);
    },
    describe(window, row) {
      const { bending, torsion, twist } = sharesAt(window, row);
      return {
        message: `Under ${loadsText(loadsAt(window, row))}, the spline shaft reached ${percent(bending)} of its permissible bending stress, ${percent(torsion)} of its torsional stress and ${percent(twist)} of its twist.`,
        advice:
          Math.max(bending, torsion) >= 1
            ? "Lower the payload, the overhang or the acceleration, and check that the shaft is still straight."
            : "The shaft is strong enough, but twists over 0.25° a metre. Lower the torque, or fit a larger shaft, if angle matters.",
      };
    },
  };
}
