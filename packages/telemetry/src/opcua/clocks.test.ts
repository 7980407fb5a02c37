import { expect, it } from "vitest";
import { NodeClock, SessionClock } from "./clocks.ts";

const NOW_US = Date.UTC(2026, 0, 5) * 1000;
const STOPPED_US = Date.UTC(2012, 0, 1) * 1000;

it("a server's clock that stands while values move is given up, but not one that stands with the axis", () => {
  const [parked, moving] = [new SessionClock(), new SessionClock()];
  for (let count = 0; count <= 10; count++) {
    parked.note(STOPPED_US, NOW_US + count * 200_000);
    moving.note(STOPPED_US, NOW_US + count * 200_000, { hasNews: true });
  }
  expect(parked.nowUs).toBe(STOPPED_US);
  expect(moving).toMatchObject({ usesReceipt: true, nowUs: NOW_US + 2_000_000 });
});

it("values that waited in the server's queue are not taken for a slow clock", () => {
  const session = new SessionClock();
  session.note(NOW_US, NOW_US);
  const clock = new NodeClock(session);
  const stamped = (sourceUs: number, hasMoved: boolean) =>
    clock.timeOf({ sourceUs, serverUs: Number.NaN, guessUs: session.nowUs, hasMoved }, 10_000);
  stamped(NOW_US, false);
  session.note(NOW_US + 4e6, NOW_US + 4e6, { hasNews: true, isComplete: false });
  session.note(NOW_US + 4.001e6, NOW_US + 4.001e6, { hasNews: true });
  expect(stamped(NOW_US + 10_000, true)).toBe(NOW_US + 10_000);
});
