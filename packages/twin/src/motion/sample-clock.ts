import { Link } from "../timeline/cadence.ts";
import type { Window } from "./window.ts";

/** How far, in periods, the stamps of single samples may wander from the stated period and still be mere jitter. */
const PERIODS_OF_JITTER = 3;
/** The stamps' lead is forgotten at this rate, so a period that is right to 0.3 % never runs out of tolerance. */
const LEAD_KEPT = 1 - 1 / 1024;

export interface SampleClock {
  /** How far the stamps have run ahead of the stated period. */
  leadUs: number;
}

export interface Stamp {
  timeUs: number;
  link: number;
  position: number;
  /** Where the sender or the configuration states the period. */
  statedPeriodUs: number | undefined;
  /** The length of the sample's block, and whether it follows another sample of it. */
  blockUs: number;
  inBlock: boolean;
}

/**
 * The interval over which a sample is differentiated. A gateway stamps a few milliseconds early or late, which at speed
 * looks like a violent acceleration. So where a period is stated, it counts instead of the stamps, unless the position
 * shows that samples were really lost.
 */
export function intervalOf(clock: SampleClock, window: Window, stamp: Stamp): { intervalUs: number; link: number } {
  const { link, statedPeriodUs: periodUs } = stamp;
  const last = window.timeUs.length - 1;
  const intervalUs = stamp.timeUs - window.timeUs[last]!;
  if (link === Link.None) clock.leadUs = 0;
  if (periodUs === undefined || link >= Link.Guessed) return { intervalUs, link };

  const lateUs = intervalUs - periodUs;
  const leadUs = clock.leadUs + lateUs;
  const toleranceUs = Math.max(PERIODS_OF_JITTER * periodUs, stamp.blockUs / 2);
  const mayBeLoss = !stamp.inBlock && lateUs >= periodUs / 2;
  if (mayBeLoss && (lateUs > toleranceUs || !isOneStepOn(window, stamp.position, periodUs, stamp.blockUs > 0))) {
    return { intervalUs, link: Link.Guessed };
  }
  clock.leadUs = stamp.inBlock ? leadUs : leadUs * LEAD_KEPT;
  if (stamp.inBlock || Math.abs(leadUs) <= 2 * toleranceUs) return { intervalUs: periodUs, link: Link.Direct };
  // The stated period is not the real one.
  return { intervalUs, link: stamp.blockUs > 0 ? Link.Guessed : link };
}

/** Without a position there is no telling. Then a late block is taken for jitter, and a late sample for a loss. */
function isOneStepOn({ position, velocity }: Window, next: number, periodUs: number, isBlock: boolean): boolean {
  const step = next - position.at(-1)!;
  if (Number.isNaN(step)) return isBlock;
  const expected = (velocity.at(-1)! * periodUs) / 1e6;
  return Math.abs(step - expected) <= Math.abs(expected) / 2;
}
