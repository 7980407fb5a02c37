import { expect, it } from "vitest";
import { decodeState, encodeState, newTwinState } from "./twin-state.ts";

it("reads null as NaN, and leaves alone text that looks like it", () => {
  const extra = { texts: ['a":null', ":null", 'a\\":null'], "odd key!": Number.NaN, list: [1.5, Number.NaN] };
  const state = { ...newTwinState(), extra };
  const { timeline, alignment } = state;
  expect(decodeState(encodeState(state))).toMatchObject({ extra, timeline, alignment });
});
