/** More than slewing, or a pause between reading the two clocks, could come to. */
const LEAST_STEP_US = 1e6;

/** Gives a check of whether the time of day has been set since the last check, by a clock that cannot be set. */
export function clockStepCheck(nowUs: () => number, steadyMs = (): number => performance.now()): () => boolean {
  const offsetUs = (): number => nowUs() - steadyMs() * 1000;
  let lastUs = offsetUs();
  return () => {
    const beforeUs = lastUs;
    lastUs = offsetUs();
    return Math.abs(lastUs - beforeUs) >= LEAST_STEP_US;
  };
}
