import type { AxisReport } from "@raceway/api";
import type { LubricationSpec, SplineShaftSpec, SplineSpec } from "@raceway/config";
import {
  ratedTravelUsed,
  shaftUtilisation,
  splineNutLoad,
  splineShaftSpeed,
  splineStaticSafety,
} from "@raceway/mechanics";
import { millimetres, newtons, percent, rounded } from "../figures.ts";
import type { Measures } from "../ledger/bucket.ts";
import type { Histograms } from "../ledger/histogram.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import { freeLengthAt } from "../motion/spline-loads.ts";
import type { Window } from "../motion/window.ts";
import {
  type Component,
  type LoadLimit,
  NO_RATINGS,
  type Ratings,
  type SpeedLimit,
  type Strokes,
} from "./component.ts";
import { loadsOf } from "./load-meter.ts";
import { CubedTerms, rescaleLoad, type Terms } from "./load-terms.ts";
import type { Meter } from "./meter.ts";
import { SevereDuty } from "./severe-duty.ts";
import { BY_SPEED, liftsOff, PLAIN, SplineMeter } from "./spline-meter.ts";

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

  meter(histograms: Histograms): Meter {
    return new SplineMeter(this.#part, this.termFactors, histograms);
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
    const lifted = [...loadsOf(histograms.load)].filter(([load]) => liftsOff(load, this.#part));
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
}

export function shaftPeaks(shaft: SplineShaftSpec, { maxima }: Tally): AxisReport["shaft"] {
  const { bendingModulus, torsionModulus, term2: torque = bendingModulus === undefined ? undefined : 0 } = maxima;
  return {
    bending: bendingModulus === undefined ? null : bendingModulus / shaft.sectionModulus,
    torsion: torsionModulus === undefined ? null : torsionModulus / shaft.polarModulus,
    twist: torque === undefined ? null : shaftUtilisation(0, torque, shaft).twist,
  };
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
