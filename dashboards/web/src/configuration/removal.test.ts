import { expect, it } from "vitest";
import { removalText } from "./removal.ts";

const sources = [
  { name: "hall", type: "sparkplug" },
  { name: "press", type: "opcua" },
] as const;

it("warns that removing an axis interrupts the others on its source", () => {
  expect(removalText({ axis: { source: "press" }, sources: [...sources] })).toMatch(/press connects anew.*short gap/);
  expect(removalText({ axis: { source: "hall" }, sources: [...sources] })).not.toContain("connects");
});
