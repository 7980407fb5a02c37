import { expect, it } from "vitest";
import { removalText } from "./removal.ts";

const sources = [
  { name: "hall", type: "mqtt" },
  { name: "press", type: "opcua" },
] as const;

it("warns that removing an axis interrupts the others on its source", () => {
  expect(removalText({ axis: { source: "press" }, sources: [...sources] })).toMatch(/press connects anew.*short gap/);
  expect(removalText({ axis: {}, sources: [...sources] })).not.toContain("connects");
});
