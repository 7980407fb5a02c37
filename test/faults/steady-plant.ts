import { expect } from "vitest";
import type { Monitor } from "../support/monitor.ts";
import { steadyBlock } from "../support/plant.ts";
import type { Message } from "../support/sender.ts";

/** The nut may turn at 70,000 / 35 = 2,000 rpm, which is 333 mm/s. */
export const SCREW = "screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1, nominalDiameter: 35 mm }";

/** Numbered blocks of ten samples. From each sample to the next is 1 mm under a tenth of the rating: 1e-10 of the life. */
export function steadyBlocks(axis: string, startMs: number, from: number, to: number): Message[] {
  return Array.from({ length: to - from }, (_, at) => [axis, steadyBlock(startMs + 100 * (from + at))]);
}

/** Waits until the axis has counted those blocks, each once. */
export async function expectSteadyBlocks(monitor: Monitor, axis: string, blocks: number) {
  await expect.poll(async () => (await monitor.report(axis)).samples.accepted).toBe(10 * blocks);
  const { samples, components } = await monitor.report(axis);
  expect([samples.rejected, components.screw.consumedLife * 1e10]).toEqual([0, expect.closeTo(10 * blocks - 1, 4)]);
}
