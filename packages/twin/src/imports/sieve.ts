import type { SkippedSamples } from "@raceway/api";
import { InputError } from "@raceway/config";
import { counted, duration } from "../figures.ts";
import { type Installation, lifetimeOf } from "../ledger/installation.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { isoTime, SECOND_US } from "../time.ts";
import { Link } from "../timeline/cadence.ts";
import type { CountedTime } from "../timeline/counted-time.ts";
import { addToRun, type LaneName, newRun, type Run } from "../timeline/state.ts";

/** A recorder's clock may be as far ahead of ours as a live sender's. */
const CLOCK_SLACK_US = 60 * SECOND_US;
const MOST_SPANS = 200_000;

/** A number is that of an import. */
type Holder = "live" | "prior-use" | number;
export type Span = [fromUs: number, toUs: number];

/** Where a part's monitoring began, or else its recordings. */
export function firstMeasuredUs(installation: Installation): number | undefined {
  return installation.totals.live?.minima.timeUs ?? lifetimeOf(installation).minima.timeUs;
}

/**
 * The time that estimates of prior use stand for, and that before it, when another part was in the machine. An estimate
 * from the measured rate gives way to recordings; a figure that someone entered cannot.
 */
export function estimatedSpans(ledger: Ledger): Span[] {
  return ledger.state.installations.flatMap((installation): Span[] => {
    const { priorUse, fitted } = installation;
    if (!priorUse) return [];
    const endUs = firstMeasuredUs(installation) ?? ledger.successor(installation)?.fitted?.cutUs;
    const untilUs = priorUse.estimate.kind === "as-measured" || endUs === undefined ? priorUse.installedUs : endUs;
    return [[fitted?.cutUs ?? Number.MIN_SAFE_INTEGER, untilUs - 1]];
  });
}

/** Lets through the samples of a recording whose time the axis has not counted. */
export class Sieve {
  /** The time of those that it let through. */
  readonly spans: Span[] = [];
  samples = 0;
  /** Single stamps from the future. */
  strays = 0;
  readonly #counted: CountedTime;
  readonly #estimated: Span[];
  readonly #nowUs: number;
  readonly #lanes: Record<LaneName, { lastUs: number; span?: Span }> = { live: { lastUs: 0 }, late: { lastUs: 0 } };
  readonly #skipped = new Map<Holder, { samples: number; spanUs: number }>();

  constructor(countedTime: CountedTime, estimated: Span[], nowUs: number) {
    this.#counted = countedTime;
    this.#estimated = estimated;
    this.#nowUs = nowUs;
  }

  sift(run: Run): Run {
    const lane = this.#lanes[run.lane];
    const kept = newRun(run.lane, run.frame, run.inImport, run.historical);
    for (const { from, to, shiftUs, periodUs, link: firstLink } of run.stretches) {
      for (let index = from; index < to; index++) {
        const timeUs = run.frame.timeUs[index]! + shiftUs;
        const link = index === from ? firstLink : Link.Direct;
        const previousUs = link === Link.None ? timeUs : lane.lastUs;
        lane.lastUs = timeUs;
        if (this.#refuses(timeUs, previousUs)) {
          lane.span = undefined;
        } else if (lane.span && link !== Link.None && this.#holderOf(previousUs, timeUs) === undefined) {
          lane.span[1] = timeUs;
          addToRun(kept, index, shiftUs, periodUs, link);
        } else {
          lane.span = this.#beginSpan(timeUs);
          addToRun(kept, index, shiftUs, periodUs, Link.None);
        }
      }
    }
    this.samples += kept.count;
    return kept;
  }

  isFree(fromUs: number, toUs = fromUs): boolean {
    return toUs <= this.#nowUs + CLOCK_SLACK_US && this.#holderOf(fromUs, toUs) === undefined;
  }

  skipped(): SkippedSamples[] {
    return [...this.#skipped].map(([holder, { samples, spanUs }]) => {
      const seconds = spanUs / SECOND_US;
      const amount = `${duration(seconds)} (${counted(samples, "sample")})`;
      if (holder === "prior-use") {
        const message = `${amount} that an estimate of prior use stands for, or from before its date of installation. To count the recording instead, void that entry in the service log and import again.`;
        return { reason: holder, samples, seconds, message };
      }
      const message = `${amount} that ${holder === "live" ? "live data" : `import ${holder}`} had already counted.`;
      return {
        ...(holder === "live" ? { reason: holder } : { reason: "import", import: holder }),
        samples,
        seconds,
        message,
      };
    });
  }

  #refuses(timeUs: number, previousUs: number): boolean {
    if (timeUs > this.#nowUs + CLOCK_SLACK_US) {
      // A clock that puts a run in the future has misplaced the samples before it too.
      if (previousUs < timeUs) {
        throw new InputError(
          `The recording has samples from the future: ${isoTime(timeUs)}, and it is now ${isoTime(this.#nowUs)}. Nothing was imported. Check the start time, the recorder's clock and signals.time.timeZone.`,
        );
      }
      this.strays++;
      return true;
    }
    const holder = this.#holderOf(timeUs, timeUs);
    if (holder === undefined) return false;
    const skipped = this.#skipped.get(holder) ?? { samples: 0, spanUs: 0 };
    skipped.samples++;
    skipped.spanUs += timeUs - previousUs;
    this.#skipped.set(holder, skipped);
    return true;
  }

  #holderOf(fromUs: number, toUs: number): Holder | undefined {
    if (this.#counted.overlaps(fromUs, toUs)) return "live";
    const id = this.#counted.importIn(fromUs, toUs);
    if (id !== undefined) return id;
    for (const span of this.#estimated) if (span[0] <= toUs && fromUs <= span[1]) return "prior-use";
    return undefined;
  }

  #beginSpan(timeUs: number): Span {
    if (this.spans.length >= MOST_SPANS) {
      throw new InputError(
        `The recording falls into more than ${counted(MOST_SPANS, "piece")} with gaps between them. If its samples are meant to be that far apart, set maxGap on the axis. Otherwise import it in parts.`,
      );
    }
    const span: Span = [timeUs, timeUs];
    this.spans.push(span);
    return span;
  }
}
