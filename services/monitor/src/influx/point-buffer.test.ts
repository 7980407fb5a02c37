import { readdirSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../fleet/fleet.fixture.ts";
import type { Point } from "./point.ts";
import { PointBuffer } from "./point-buffer.ts";

function point(number: number, measurement: Point["measurement"] = "telemetry"): Point {
  return { measurement, timestamp: String(number), tags: {}, fields: { value: Math.sin(number) } };
}

function openBuffer(folder = scratchFolder()) {
  const losses: Record<string, number> = {};
  const buffer = new PointBuffer(folder, (reason, count, policy) => {
    losses[`${reason} ${policy}`] = (losses[`${reason} ${policy}`] ?? 0) + count;
  });
  async function drain() {
    const numbers: number[] = [];
    for (let taken = await buffer.take(); taken; taken = await buffer.take()) {
      numbers.push(...taken.points.map(({ timestamp }) => Number(timestamp)));
      await buffer.settle(taken.batch, true);
    }
    return numbers;
  }
  return { buffer, folder, losses, drain, paths: () => readdirSync(folder).map((name) => join(folder, name)) };
}

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, index) => from + index);

it("stays within its limit by dropping the oldest telemetry, counts it, and gives the rest in order after a restart", async () => {
  const { buffer, folder, losses, paths } = openBuffer();
  buffer.limitBytes = 10_000;
  await buffer.add([point(-1, "events")]);
  for (let from = 0; from < 2000; from += 50) {
    await buffer.add(range(from, from + 50).map((number) => point(number)));
    expect(paths().reduce((sum, path) => sum + statSync(path).size, 0)).toBeLessThanOrEqual(10_000);
  }
  const dropped = losses["overflow telemetry"]!;
  expect(Object.keys(losses)).toEqual(["overflow telemetry"]);
  expect(dropped).toBeLessThan(1800);
  expect(await openBuffer(folder).drain()).toEqual([-1, ...range(dropped, 2000)]);
  expect(paths()).toEqual([]);
});

it("keeps what comes before a torn end, and counts a file that is no use", async () => {
  const { buffer, folder, paths } = openBuffer();
  await buffer.add([point(1), point(2), point(3, "life")]);
  const whole = statSync(paths()[0]!).size;
  await buffer.add([point(4)]);
  truncateSync(paths()[0]!, whole + 15);
  writeFileSync(paths()[1]!, "not gzip");
  const after = openBuffer(folder);
  expect(await after.drain()).toEqual([1, 2]);
  expect(after.losses).toEqual({ "damaged telemetry": 1, "damaged history": 1 });
});

it("passes points on through memory while its folder cannot be written", async () => {
  const folder = join(scratchFolder(), "influx");
  writeFileSync(folder, "");
  const { buffer, drain } = openBuffer(folder);
  await buffer.add([point(1), point(2)]);
  expect(buffer.fault).toMatch(/EEXIST/);
  expect(await drain()).toEqual([1, 2]);
});
