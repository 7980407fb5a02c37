import { expect, it, onTestFinished, vi } from "vitest";
import { progressBar } from "./progress.ts";

function drawn(isTTY) {
  vi.stubEnv("TERM", "xterm");
  onTestFinished(() => vi.unstubAllEnvs());
  const writes = [];
  const bar = progressBar("Reading\u0007a trace with a long name.csv", {
    isTTY,
    columns: 41,
    write: (text) => writes.push(text),
  });
  for (const bytes of [500, 501, 1000]) bar.onProgress(bytes, 1000);
  bar.done();
  return writes;
}

it("draws each per cent once, within the line, and clears it", () => {
  expect(drawn(true)).toEqual([
    "\r\u001b[KReading a trace with… [#####-----]  50 %",
    "\r\u001b[KReading a trace with… [##########] 100 %",
    "\r\u001b[K",
  ]);
});

it("writes nothing to a pipe", () => {
  expect(drawn(false)).toEqual([]);
});
