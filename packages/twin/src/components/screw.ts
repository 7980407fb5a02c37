import type { LubricationSpec, ScrewSpec } from "@raceway/config";
import { combineFlanks, isSevereDuty, ratedRevolutionsUsed, toRpm } from "@raceway/mechanics";
import { newtons, percent, rounded } from "../figures.ts";
import type { Measures } from "../ledger/bucket.ts";
import type { Histograms } from "../ledger/histogram.ts";
import { addMaximum, addSum, sumOf, type Tally } from "../ledger/tally.ts";
import { type Rows, travelAround } from "../motion/window.ts";
import type { Component, Limit } from "./component.ts";
import { FlankWear } from "./flank-wear.ts";
import { LoadSpectrum } from "./load-spectrum.ts";
import { measureRunning } from "./running.ts";

export function screwRpm(speed: number, screw: ScrewSpec): number {
  return (60 * speed) / screw.lead;
}

export class Screw implements Component {
  readonly name = "screw";
  readonly model: string | undefined;
  readonly lubrication: LubricationSpec;
  readonly nutLength: number | undefined;
  readonly sumsBasis: string;
  readonly #part: ScrewSpec;

  constructor(part: ScrewSpec) {
    this.#part = part;
    this.model = part.model;
    this.lubrication = part.lubrication;
    this.nutLength = part.nutLength;
    this.sumsBasis = String(part.preload);
  }

  measure(rows: Rows, { tally, histograms }: Measures): void {
    const { window, from, to } = rows;
    const part = this.#part;
    const dnPerSpeed = screwRpm(1, part) * 1000 * (part.nominalDiameter ?? Number.NaN);
    const wear = new FlankWear(part.preload);
    const spectrum = new LoadSpectrum(histograms);
    let allTravel = 0;
    let ratedTravel = 0;
    let severeTravel = 0;
    let cubedLoad = 0;
    let peak = Number.NEGATIVE_INFINITY;

    for (let row = from; row < to; row++) {
      const force = window.force[row]!;
      const load = Math.abs(force);
      if (load > peak) peak = load;
      const travel = travelAround(window, row);
      if (travel === 0) continue;
      allTravel += travel;
      const speed = window.speed[row]!;
      const dn = Math.abs(speed) * dnPerSpeed;
      if (isSevereDuty({ loadRatio: load / part.dynamicRating, temperature: window.temperature[row]!, dn })) {
        severeTravel += travel;
      }
      if (Number.isNaN(force)) continue;
      ratedTravel += travel;
      cubedLoad += load * load * load * travel;
      wear.add(force, travel);
      spectrum.add(force, travel, speed, window.position[row]!);
    }

    const sums = { ...wear.sums(), travel: allTravel, ratedTravel, severeTravel, cubedLoad };
    for (const [name, sum] of Object.entries(sums)) addSum(tally, name, sum);
    addMaximum(tally, "load", peak);
    measureRunning(rows, tally);
  }

  sumsFromSpectrum(histograms: Histograms): Record<string, number> {
    return FlankWear.ofSpectrum(histograms.load, this.#part.preload).sums();
  }

  consumed(tally: Tally): number {
    const used = (name: string): number => ratedRevolutionsUsed(sumOf(tally, name), this.#part);
    const damage = { positive: used("positiveFlank"), negative: used("negativeFlank"), pooled: used("loadedFlank") };
    return combineFlanks(damage, this.#part.method);
  }

  revolutions(tally: Tally): number {
    return sumOf(tally, "travel") / this.#part.lead;
  }

  staticSafety(tally: Tally): number | null {
    const { staticRating } = this.#part;
    return staticRating && tally.maxima.load ? staticRating / tally.maxima.load : null;
  }

  ratings(): ReturnType<Component["ratings"]> {
    const part = this.#part;
    return {
      dynamicRatingN: part.dynamicRating,
      staticRatingN: part.staticRating ?? null,
      leadMm: part.lead * 1000,
      preloadN: part.preload,
      loadFactor: part.loadFactor,
      method: part.method,
      bucklingLoadN: part.limits.bucklingLoad ?? null,
      staticLoadLimitN: part.staticRating ? part.staticRating / part.limits.staticSafety : null,
    };
  }

  limits(): Limit[] {
    const { staticRating, limits } = this.#part;
    const found: (Limit | undefined)[] = [
      this.#speedLimit("critical-speed", limits.criticalSpeed, "the shaft's permissible speed"),
      this.#speedLimit("nut-speed", limits.nutSpeed, "the nut's speed limit"),
      staticRating ? staticLoadLimit(staticRating, limits.staticSafety) : undefined,
      limits.bucklingLoad ? bucklingLimit(limits.bucklingLoad) : undefined,
    ];
    return found.filter((limit) => limit !== undefined);
  }

  #speedLimit(kind: Limit["kind"], angularSpeed: number | undefined, meaning: string): Limit | undefined {
    if (angularSpeed === undefined) return undefined;
    const limitRpm = toRpm(angularSpeed);
    const value = limitRpm / screwRpm(1, this.#part);
    return {
      kind,
      column: "speed",
      value,
      describe: (worst) => ({
        message: `The screw reached ${rounded(screwRpm(worst, this.#part), 4)} rpm, ${percent(worst / value)} of ${meaning} (${rounded(limitRpm, 4)} rpm).`,
        advice: `Lower the top speed: the limit is ${rounded(value * 1000)} mm/s. Listen for noise or vibration at speed.`,
      }),
    };
  }
}

function staticLoadLimit(staticRating: number, safety: number): Limit {
  return {
    kind: "static-load",
    column: "force",
    value: staticRating / safety,
    describe: (worst) => ({
      message: `A force of ${newtons(worst)} left the screw a static safety of ${rounded(staticRating / worst, 2)}. It should be at least ${safety}.`,
      advice: "Look for a crash or a jam, and check the nut for play and rough running: the raceways may be dented.",
    }),
  };
}

/** Which sign of the force compresses the shaft is not known, so both are taken to. */
function bucklingLimit(value: number): Limit {
  return {
    kind: "buckling",
    column: "force",
    value,
    describe: (worst) => ({
      message: `A force of ${newtons(worst)} exceeded the shaft's permissible load in compression, ${newtons(value)}.`,
      advice: "If the shaft was in compression, check that it is still straight, and lower the force.",
    }),
  };
}
