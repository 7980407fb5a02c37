import { expect, it } from "vitest";
import { axisWith } from "../axis.fixture.ts";
import { readTraces } from "./series.ts";
import { gather, traceFile } from "./trace.fixture.ts";

const file = (rows: string, name?: string) => traceFile(`time,force,speed\n${rows.replaceAll(" ", ",0\n")},0`, name);

it("lays undated files end to end from the start, one period apart", async () => {
  const paths = [file("5,1 5.1,2 5.2,x"), file("-1,3 -0.9,4")];
  expect(await gather(await readTraces(paths, axisWith(), { startUs: 7e6 }))).toMatchObject({
    dated: false,
    timeUs: [7e6, 7.1e6, 7.2e6, 7.3e6],
    force: [1, 2, 3, 4],
    rejected: 1,
    warnings: expect.stringContaining("line 4"),
  });
});

it("orders dated files by their earliest time, and leaves the times alone", async () => {
  const paths = [file("1766208005,3 1766208006,4 1766208007,x"), file("1766208001,2 1766208000,1")];
  expect(await gather(await readTraces(paths, axisWith(), { startUs: 7e6 }))).toMatchObject({
    dated: true,
    timeUs: [0, 1, 5, 6].map((seconds) => (1_766_208_000 + seconds) * 1e6),
    force: [1, 2, 3, 4],
    rejected: 1,
  });
});

it("refuses a mix, naming one of each", async () => {
  const paths = [file("0,1", "relative.csv"), file("1766208000,1", "dated.csv")];
  await expect(readTraces(paths, axisWith())).rejects.toThrow(/dated.csv has dates but .*relative.csv/);
});

it("reports progress over all the files, up to their whole size", async () => {
  const texts = ["time,speed\n0,1\n1,2\n", "time,speed\n0,10\n1,20\n"];
  const seen = [];
  const paths = texts.map((text) => traceFile(text));
  await gather(await readTraces(paths, axisWith(), { onProgress: (...bytes) => seen.push(bytes.join("/")) }));
  expect([...new Set(seen)]).toEqual(["19/40", "40/40"]);
});
