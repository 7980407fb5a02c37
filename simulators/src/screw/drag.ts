import { requirePositive } from "../positive.ts";

/** When a fault comes, in seconds from the first sample. */
export interface Onset {
  /** Default 0. */
  start?: number;
  /** The time that it takes to grow to its full size. Default 0: at once. */
  over?: number;
}

export interface DryRunning extends Onset {
  /** Of the drag: 0.3 is 30 % more. */
  rise: number;
  /** The positions between which the screw is dry, in m. Left out: the whole stroke. */
  from?: number;
  to?: number;
}

export interface PreloadLoss extends Onset {
  /** The share of the preload that goes, up to 1. */
  share: number;
}

export interface ScrewFaults {
  dryRunning?: DryRunning;
  preloadLoss?: PreloadLoss;
}

/** A healthy screw is tighter in some places than in others. */
export interface DragPattern {
  /** From the lowest drag to the highest, as a share of the mean. 0.1 to 0.6 is normal. */
  variation: number;
  /** The length after which the pattern repeats, in m. */
  length: number;
}

/** The nut carries grease a little way into a dry stretch, so its edges are not sharp. */
const DRY_EDGE = 0.02;
/** The peak of sin x + ½ sin 2x. */
const WAVE_PEAK = (3 * Math.sqrt(3)) / 4;

/** How the drag and the preload differ from their stated values, by place and time. */
export class ScrewCondition {
  readonly #pattern: DragPattern;
  readonly #faults: ScrewFaults;

  constructor(pattern: DragPattern, faults: ScrewFaults) {
    const { dryRunning, preloadLoss } = faults;
    requirePositive("A drag pattern", { length: pattern.length });
    requireWithin("A drag pattern's variation", pattern.variation, 1.5);
    if (dryRunning) requireWithin("The rise of dry running", dryRunning.rise, 100);
    if (preloadLoss) requireWithin("The share of preload lost", preloadLoss.share, 1);
    this.#pattern = pattern;
    this.#faults = faults;
  }

  dragShare(position: number, time: number): number {
    return this.#healthyShare(position) * (1 + this.#dryRise(position, time));
  }

  lostPreloadShare(time: number): number {
    const { preloadLoss } = this.#faults;
    return preloadLoss ? preloadLoss.share * grown(preloadLoss, time) : 0;
  }

  #healthyShare(position: number): number {
    const { variation, length } = this.#pattern;
    if (variation === 0) return 1;
    const angle = (2 * Math.PI * position) / length;
    return 1 + ((variation / 2) * (Math.sin(angle) + Math.sin(2 * angle) / 2)) / WAVE_PEAK;
  }

  #dryRise(position: number, time: number): number {
    const { dryRunning } = this.#faults;
    if (!dryRunning) return 0;
    const { rise, from = Number.NEGATIVE_INFINITY, to = Number.POSITIVE_INFINITY } = dryRunning;
    const depth = Math.min(position - from, to - position);
    return rise * grown(dryRunning, time) * Math.min(1, Math.max(0, 0.5 + depth / DRY_EDGE));
  }
}

function grown({ start = 0, over = 0 }: Onset, time: number): number {
  if (time < start) return 0;
  return time >= start + over ? 1 : (time - start) / over;
}

function requireWithin(name: string, value: number, most: number): void {
  if (!(value >= 0 && value <= most)) throw new RangeError(`${name} must be from 0 to ${most}, not ${value}`);
}
