import { expect, it } from "vitest";
import { SendWindow } from "./send-window.ts";

/** 32 partitions with a backlog, on a line that carries one record after another. Gives each record's wait, in ms. */
function catchUp(bytesPerMs: number, roundTripMs: number, forMs: number) {
  let [nowMs, freeAtMs, carried] = [0, 0, 0];
  const window = new SendWindow(() => nowMs);
  const arrivals: (() => void)[] = [];
  const waits: number[] = [];
  const send = () =>
    window.enter(async (leaving) => {
      const [bytes, startMs] = [Math.min(window.bytes, 1e6), nowMs];
      const arrived = leaving(bytes);
      freeAtMs = Math.max(freeAtMs, nowMs) + bytes / bytesPerMs;
      const atMs = freeAtMs + roundTripMs;
      arrivals.push(() => {
        nowMs = atMs;
        carried += bytes;
        waits.push(nowMs - startMs);
        arrived();
        void send();
      });
    });
  for (let lane = 0; lane < 32; lane++) void send();
  while (nowMs < forMs) arrivals.shift()!();
  return { longestMs: Math.max(...waits), share: carried / (bytesPerMs * nowMs) };
}

it.each([
  ["256 kbit/s", 32, 600],
  ["2 Mbit/s", 250, 100],
  ["100 Mbit/s", 12_500, 30],
])(
  "fills a line of %s, and keeps a ping's wait far from the 15 s that end a connection",
  (_, bytesPerMs, roundTripMs) => {
    const { longestMs, share } = catchUp(bytesPerMs, roundTripMs, 120_000);
    expect(longestMs).toBeLessThan(6000);
    // At worst, the line is idle for a round trip in each 2 s.
    expect(share).toBeGreaterThan(0.95 * (1 - roundTripMs / 2000));
  },
);
