import type { Series } from "../align/changes.ts";
import { HOUR_US, SECOND_US } from "../time.ts";

/** A pump that pulses several times in a row has lubricated once. */
const SHORTEST_SPACING_US = 60 * SECOND_US;

/** The last value of the `lubricated` signal, by the sender's own stamps. */
export interface PumpState {
  value: number;
  stampUs: number;
  roseAtUs: number;
}

export function newPumpState(): PumpState {
  return { value: Number.NaN, stampUs: Number.NaN, roseAtUs: Number.NaN };
}

/**
 * The stamps at which a flag went up or a counter rose. The first value says nothing, and neither does one that is
 * delivered again. A stamp over half an hour back is a clock that stepped.
 */
export function risesOf(state: PumpState, { timeUs, values }: Pick<Series, "timeUs" | "values">): number[] {
  const rises: number[] = [];
  for (let at = 0; at < values.length; at++) {
    const [stampUs, value] = [timeUs[at]!, values[at]!];
    const steppedBack = stampUs < state.stampUs - HOUR_US / 2;
    if (Number.isNaN(value) || (stampUs <= state.stampUs && !steppedBack)) continue;
    const isKnown = stampUs < state.roseAtUs + SHORTEST_SPACING_US && stampUs > state.roseAtUs - 24 * HOUR_US;
    if (value > state.value && !steppedBack && !isKnown) {
      rises.push(stampUs);
      state.roseAtUs = stampUs;
    }
    state.value = value;
    state.stampUs = stampUs;
  }
  return rises;
}
