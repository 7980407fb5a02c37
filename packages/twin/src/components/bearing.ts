import type { ComponentName } from "@raceway/api";
import type { BearingSpec, LubricationSpec } from "@raceway/config";
import { ratedRevolutionsUsed } from "@raceway/mechanics";
import { newtons } from "../figures.ts";
import type { Histograms } from "../ledger/histogram.ts";
import { sumOf, type Tally } from "../ledger/tally.ts";
import type { Rotation } from "../motion/rotations.ts";
import type { Window } from "../motion/window.ts";
import { type Component, type LoadLimit, NO_RATINGS, type Ratings, type SpeedLimit } from "./component.ts";
import type { Meter } from "./meter.ts";
import { PART_NAMES } from "./names.ts";

/** What all bearings share. Their running is in revolutions. */
export abstract class Bearing implements Component {
  readonly name: ComponentName;
  readonly model: string | undefined;
  readonly lubrication: LubricationSpec | undefined;
  readonly sumsBasis: string;
  protected readonly part: BearingSpec;
  readonly #rotation: Rotation;

  constructor(name: ComponentName, part: BearingSpec, rotation: Rotation) {
    this.name = name;
    this.part = part;
    this.model = part.model;
    this.lubrication = part.lubrication;
    this.sumsBasis = `${part.preload} ${part.radialLoad}`;
    this.#rotation = rotation;
  }

  abstract meter(histograms: Histograms): Meter;
  abstract sumsFromSpectrum(histograms: Histograms): Record<string, number>;
  abstract consumed(tally: Tally): number;
  protected abstract loadAt(window: Window, row: number): number;

  /** The life that Σ F³·revolutions uses. */
  protected used(cubedLoad: number, dynamicRating = this.part.dynamicRating): number {
    return ratedRevolutionsUsed(cubedLoad, { dynamicRating, loadFactor: this.part.loadFactor, lead: 1 });
  }

  revolutions(tally: Tally): number {
    return sumOf(tally, "running");
  }

  /** Some units have only a permissible load printed. */
  staticSafety(tally: Tally): number | null {
    const rating = this.part.staticRating ?? this.part.permissibleLoad;
    return rating && tally.maxima.load ? rating / tally.maxima.load : null;
  }

  ratings(): Ratings {
    const { dynamicRating, staticRating = null, preload, loadFactor } = this.part;
    const staticLoadLimitN = this.#loadLimit() ?? null;
    return {
      ...NO_RATINGS,
      dynamicRatingN: dynamicRating,
      staticRatingN: staticRating,
      preloadN: preload,
      loadFactor,
      staticLoadLimitN,
    };
  }

  speedLimits(): SpeedLimit[] {
    const { maxSpeed } = this.part;
    if (!maxSpeed) return [];
    const meaning = `the ${PART_NAMES[this.name]}'s speed limit`;
    return [
      {
        kind: "bearing-speed",
        component: this.name,
        rotation: this.#rotation,
        permissible: () => maxSpeed,
        fixed: maxSpeed,
        meaning,
      },
    ];
  }

  loadLimits(): LoadLimit[] {
    const limit = this.#loadLimit();
    if (!limit) return [];
    const loadAt = (window: Window, row: number): number => Math.abs(this.loadAt(window, row));
    return [
      {
        kind: "static-load",
        shareAt: (window, row) => loadAt(window, row) / limit,
        force: this.#rotation === "spline" ? undefined : limit,
        describe: (window, row) => ({
          message: `A load of ${newtons(loadAt(window, row))} exceeded the ${PART_NAMES[this.name]}'s permissible ${newtons(limit)}.`,
          advice: "Look for a crash or a jam, and check the bearing for play and noise: its raceways may be dented.",
        }),
      },
    ];
  }

  #loadLimit(): number | undefined {
    const { permissibleLoad, staticRating, staticSafety } = this.part;
    return permissibleLoad ?? (staticRating && staticRating / staticSafety);
  }
}
