import { SECOND_US } from "../time.ts";
import type { CountedTime } from "./counted-time.ts";
import { markOf, UNCERTAIN_MARK } from "./fingerprint.ts";
import type { TimelineState } from "./state.ts";

export type Evidence = "repeat" | "conflict" | "none";

export function opensSecond(previousUs: number, timeUs: number): boolean {
  return Math.floor(previousUs / SECOND_US) !== Math.floor(timeUs / SECOND_US);
}

/** The offset of a clock, from before a step, under which this stamp falls in time that was counted then. */
export function earlierOffsetOf(state: TimelineState, counted: CountedTime, stampUs: number): number | undefined {
  return state.earlierClocks.find(({ offsetUs, untilUs }) => {
    const timeUs = stampUs + offsetUs;
    return timeUs <= untilUs && counted.overlaps(timeUs, timeUs);
  })?.offsetUs;
}

/**
 * Compares a sample with what was counted at its time. Every one of the latest samples is remembered, and before those
 * only the first of each second, so a run of older samples gives evidence once a second.
 */
export function evidenceFor(
  state: TimelineState,
  counted: CountedTime,
  sample: { stampUs: number; fingerprint: number; previousStampUs: number | undefined },
): Evidence {
  const { stampUs, fingerprint, previousStampUs } = sample;
  const mark = markOf(fingerprint);
  const timeUs = stampUs + state.offsetUs;
  if (state.recentFingerprints.includes(fingerprint)) return "repeat";

  const isFirstOfSecond = (offsetUs: number): boolean =>
    previousStampUs !== undefined && opensSecond(previousStampUs + offsetUs, stampUs + offsetUs);
  // With 16 bits, one sample in 65,536 matches by chance. Those that cannot be the first of a second are not tried.
  const matchesUnder = (offsetUs: number): boolean =>
    (previousStampUs === undefined || isFirstOfSecond(offsetUs)) && counted.markAt(stampUs + offsetUs) === mark;
  if (matchesUnder(state.offsetUs) || state.earlierClocks.some(({ offsetUs }) => matchesUnder(offsetUs))) {
    return "repeat";
  }

  if (inHole(state.holesUs, timeUs) || !counted.overlaps(timeUs, timeUs)) return "none";
  // It may be a repeat from before a step, and only that clock's marks can rule this out.
  const earlierUs = earlierOffsetOf(state, counted, stampUs);
  const contradicts = (offsetUs: number): boolean =>
    isFirstOfSecond(offsetUs) && (counted.markAt(stampUs + offsetUs) ?? UNCERTAIN_MARK) !== UNCERTAIN_MARK;
  if (earlierUs !== undefined) return contradicts(earlierUs) ? "conflict" : "none";
  if (timeUs >= (state.recentUs[0] ?? Number.POSITIVE_INFINITY)) return "conflict";
  return contradicts(state.offsetUs) ? "conflict" : "none";
}

/** A sample that was overtaken: its time has been bridged, and it contradicts nothing. */
function inHole(holesUs: number[], timeUs: number): boolean {
  for (let at = 0; at < holesUs.length; at += 2) {
    if (holesUs[at]! < timeUs && timeUs < holesUs[at + 1]!) return true;
  }
  return false;
}
