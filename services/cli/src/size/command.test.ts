import { fileURLToPath } from "node:url";
import { InputError } from "@raceway/config";
import { Command } from "commander";
import { expect, test, vi } from "vitest";
import { addSize } from "./command.ts";

function size(example: string, ...args: string[]): string {
  const file = fileURLToPath(new URL(`../../../../examples/${example}`, import.meta.url));
  const program = new Command().exitOverride();
  addSize(program);
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  try {
    program.parse(["size", file, ...args], { from: "user" });
    return write.mock.calls.map(([text]) => text).join("");
  } finally {
    write.mockRestore();
  }
}

test("a failed check is named at the top, with its value, limit and margin, and a part that passes", () => {
  const text = size("sizing.yaml", "--axis", "loader-arm");
  expect(text).toContain("FAILS: spline twist.");
  expect(text).toMatch(/Twist +0\.26\d +≤ +0\.25 +°\/m +-6 % +FAIL/);
  expect(text).toContain("spline: { model: SP-32-RS }");
});

test("a skipped check says which key it needs", () => {
  const text = size("sizing.yaml", "--axis", "scara-z");
  expect(text).toContain("INCOMPLETE");
  expect(text).toMatch(/Deflection .* skipped\n +Add design\.deflection\.limit\./);
});

test("the example with every input passes, as JSON", () => {
  expect(JSON.parse(size("sizing.yaml", "--axis", "mill-x", "--json"))).toMatchObject({ verdict: "pass" });
});

test("an axis without a design, or no choice of axis, is bad input", () => {
  expect(() => size("mill.yaml", "--axis", "mill1-y")).toThrow(InputError);
  expect(() => size("mill.yaml", "--axis", "mill1-y")).toThrow(/mill\.yaml: the axis mill1-y has no design/);
  expect(() => size("sizing.yaml")).toThrow(/Choose one with --axis/);
});
