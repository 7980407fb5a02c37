import { createRequire } from "node:module";
import { expect, it } from "vitest";
import { loadLibrary } from "./library.ts";

it("stands in for the module that this version of node-opcua tries a key in", async () => {
  await loadLibrary();
  const loaded = Object.entries(createRequire(import.meta.url).cache).filter(([path]) => path.includes("verify_pcks1"));
  const fromChannel = Object.values(createRequire(import.meta.url).cache)
    .filter(({ path }) => path?.includes("node-opcua-secure-channel"))
    .flatMap(({ children }) => children);
  expect(loaded).toHaveLength(1);
  expect(fromChannel.includes(loaded[0][1])).toBe(true);
  // One that Node read from its file would have that file's name.
  expect(loaded[0][1].filename).toBeUndefined();
});
