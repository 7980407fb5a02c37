import { SECOND_US } from "../time.ts";

const STEADY_WITHIN_US = 5 * SECOND_US;
const STEADY_FOR_US = 60 * SECOND_US;

/** How far the samples' clock is behind ours. A backlog or a replay also arrives late, but not by a steady amount. */
export interface Lag {
  steadyUs?: number;
  trial?: { lagUs: number; sinceUs: number };
}

export function noteLag(lag: Lag, newestUs: number, receivedUs: number): void {
  const lagUs = receivedUs - newestUs;
  if (!lag.trial || Math.abs(lagUs - lag.trial.lagUs) > STEADY_WITHIN_US) lag.trial = { lagUs, sinceUs: receivedUs };
  if (receivedUs - lag.trial.sinceUs >= STEADY_FOR_US) {
    lag.steadyUs = Math.min(lagUs, lag.trial.lagUs);
    lag.trial = { lagUs, sinceUs: receivedUs };
  }
  if (lag.steadyUs !== undefined) lag.steadyUs = Math.min(lag.steadyUs, lagUs);
}
