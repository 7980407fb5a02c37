import type { AxisSpec, LubricationSpec, ScrewSpec } from "@raceway/config";
import {
  combineFlanks,
  flankLoads,
  permissibleBucklingLoad,
  ratedRevolutionsUsed,
  type Shaft,
  strokeAdvice,
} from "@raceway/mechanics";
import { millimetres, newtons, rounded } from "../figures.ts";
import type { Histograms } from "../ledger/histogram.ts";
import { addSums, sumOf, type Tally } from "../ledger/tally.ts";
import { hasSignedLoad } from "../motion/load-source.ts";
import type { Rows, Window } from "../motion/window.ts";
import {
  type Component,
  type LoadLimit,
  NO_RATINGS,
  type Ratings,
  type SpeedLimit,
  type Strokes,
} from "./component.ts";
import { FlankWear } from "./flank-wear.ts";
import { LoadMaps, LoadMeter } from "./load-meter.ts";
import type { Meter } from "./meter.ts";
import { RATED } from "./rated-rows.ts";
import { SevereDuty } from "./severe-duty.ts";

/** Below this the balls do not go all the way round, and catalogs raise the load factor to between 3 and 5. */
const NUT_LENGTHS_IN_A_STROKE = 3;
const SHORT_STROKE_LOAD_FACTOR = 3;

export class Screw implements Component {
  readonly name = "screw";
  readonly model: string | undefined;
  readonly lubrication: LubricationSpec;
  readonly sumsBasis: string;
  readonly #part: ScrewSpec;
  readonly #axis: AxisSpec;

  constructor(part: ScrewSpec, axis: AxisSpec) {
    this.#axis = axis;
    this.#part = part;
    this.model = part.model;
    this.lubrication = part.lubrication;
    this.sumsBasis = `${part.preload} ${part.dynamicRating}`;
  }

  get strokes(): Strokes {
    const { nutLength, loadFactor, preload } = this.#part;
    const refillFor: Strokes["refillFor"] = (stroke) =>
      nutLength ? strokeAdvice(stroke, nutLength) : { refillFactor: 1 };
    const factorAdvice =
      loadFactor < SHORT_STROKE_LOAD_FACTOR
        ? `The life shown is optimistic: set loadFactor to between 3 and 5 (it is ${loadFactor}).`
        : "The load factor already allows for it.";
    return {
      shortest: nutLength && NUT_LENGTHS_IN_A_STROKE * nutLength,
      adviceFor: (stroke) => `${factorAdvice} ${refillFor(stroke).advice ?? ""}`.trim(),
      refillFor,
      wearingLoad: (load) => flankLoads(load, preload).loaded,
    };
  }

  meter(histograms: Histograms): Meter {
    return new ScrewMeter(this.#part, histograms);
  }

  sumsFromSpectrum(histograms: Histograms): Record<string, number> {
    const wear = new FlankWear(this.#part).addSpectrum(histograms.load);
    return { ...wear.sums, ...new SevereDuty(this.#part).sumsFromSpectrum(histograms.load) };
  }

  consumed(tally: Tally): number {
    const used = (name: string): number => ratedRevolutionsUsed(sumOf(tally, name), this.#part);
    const damage = { positive: used("positiveFlank"), negative: used("negativeFlank"), pooled: used("loadedFlank") };
    return combineFlanks(damage, this.#part.method);
  }

  revolutions(tally: Tally): number {
    return sumOf(tally, "running") / this.#part.lead;
  }

  staticSafety(tally: Tally): number | null {
    const { staticRating } = this.#part;
    return staticRating && tally.maxima.load ? staticRating / tally.maxima.load : null;
  }

  ratings(): Ratings {
    const part = this.#part;
    return {
      ...NO_RATINGS,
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

  speedLimits(): SpeedLimit[] {
    const { criticalSpeed, nutSpeed } = this.#part.limits;
    const limit = (kind: SpeedLimit["kind"], speed: number | undefined, meaning: string): SpeedLimit[] =>
      speed ? [{ kind, component: "screw", rotation: "screw", permissible: () => speed, fixed: speed, meaning }] : [];
    return [
      ...limit("critical-speed", criticalSpeed, "the shaft's permissible speed"),
      ...limit("nut-speed", nutSpeed, "the nut's speed limit"),
    ];
  }

  loadLimits(): LoadLimit[] {
    const { staticRating, limits, rootDiameter, mounting, span, thrustBearingAt } = this.#part;
    const shaft =
      rootDiameter && mounting && (span ?? thrustBearingAt) !== undefined ? { rootDiameter, mounting } : undefined;
    return [
      ...(staticRating ? [staticLoadLimit(staticRating, limits.staticSafety)] : []),
      ...(shaft ? [bucklingLimit(this.#part, shaft, this.#axis)] : []),
    ];
  }
}

class ScrewMeter implements Meter {
  readonly #loads: LoadMeter;
  readonly #maps: LoadMaps;
  readonly #wear: FlankWear;
  readonly #severe: SevereDuty;

  constructor(part: ScrewSpec, histograms: Histograms) {
    this.#loads = new LoadMeter(histograms);
    this.#maps = new LoadMaps(histograms);
    this.#wear = new FlankWear(part);
    this.#severe = new SevereDuty(part, (60_000 * (part.nominalDiameter ?? Number.NaN)) / part.lead);
  }

  add(rows: Rows): void {
    const { travel, force } = rows.window;
    const rated = RATED.of(rows, travel, force);
    this.#loads.add(rated);
    this.#maps.add(rated);
    this.#wear.add(rated);
    this.#severe.add(rows, force);
  }

  close(tally: Tally): void {
    this.#loads.close(tally);
    addSums(tally, this.#wear.sums);
    addSums(tally, this.#severe.sums);
  }
}

function staticLoadLimit(staticRating: number, safety: number): LoadLimit {
  return {
    kind: "static-load",
    shareAt: (window, row) => (Math.abs(window.force[row]!) * safety) / staticRating,
    force: staticRating / safety,
    describe(window, row) {
      const force = Math.abs(window.force[row]!);
      return {
        message: `A force of ${newtons(force)} left the screw a static safety of ${rounded(staticRating / force)}. It should be at least ${safety}.`,
        advice: "Look for a crash or a jam, and check the nut for play and rough running: the raceways may be dented.",
      };
    },
  };
}

function bucklingLimit(part: ScrewSpec, shaft: Omit<Shaft, "span">, axis: AxisSpec): LoadLimit {
  const lengthAt = (window: Window, row: number): number =>
    compressedLength(
      part,
      window.position[row]!,
      hasSignedLoad(axis, window.loadSource[row]!) ? window.force[row]! : undefined,
    );
  const overOneMetre = permissibleBucklingLoad({ ...shaft, span: 1 });
  const permissibleOver = (length: number): number => overOneMetre / (length * length);
  const permissibleAt = (window: Window, row: number): number => permissibleOver(lengthAt(window, row));
  return {
    kind: "buckling",
    shareAt: (window, row) => Math.abs(window.force[row]!) / permissibleAt(window, row),
    force: part.thrustBearingAt === undefined ? permissibleOver(part.span!) : undefined,
    describe: (window, row) => ({
      message: `A force of ${newtons(Math.abs(window.force[row]!))} exceeded the permissible load in compression of ${millimetres(lengthAt(window, row))} of shaft, ${newtons(permissibleAt(window, row))}.`,
      advice:
        part.thrustBearingAt === undefined
          ? "Check that the shaft is still straight, and lower the force. With screw.thrustBearingAt, only the length that is really in compression counts."
          : "Check that the shaft is still straight, and lower the force or apply it nearer the thrust bearing.",
    }),
  };
}

/** From the thrust bearing to the nut, while the nut pushes away from it. Where that is not known, the whole span. */
function compressedLength(
  { thrustBearingAt = Number.NaN, span = Number.NaN, mounting }: ScrewSpec,
  position: number,
  signedForce: number | undefined,
): number {
  const offset = position - thrustBearingAt;
  if (Number.isNaN(offset)) return span;
  const length = Math.abs(offset);
  const otherLength = mounting === "fixed-fixed" ? Math.max(0, span - length || 0) : 0;
  if (signedForce === undefined) return Math.max(length, otherLength);
  return signedForce * offset > 0 ? length : otherLength;
}
