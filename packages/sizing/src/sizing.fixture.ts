import { parseConfig } from "@raceway/config";
import type { SizingReport } from "./report.ts";
import { sizeAxis } from "./size-axis.ts";

function textOf(lines: string[]) {
  return `version: 1\naxes:\n  - id: x\n${lines.map((line) => `    ${line}\n`).join("")}`;
}

export function axisOf(...lines: string[]) {
  return parseConfig(textOf(lines)).axes[0]!;
}

export function sized(...lines: string[]) {
  return sizeAxis(textOf(lines), "x");
}

/** By `part.id`. */
export function checksOf({ checks }: SizingReport) {
  return (name: string) => checks.find(({ part, id }) => `${part}.${id}` === name)!;
}

/** A relative tolerance, for `toEqual` and `toMatchObject`. */
export function about(expected: number, share = 0.002) {
  return {
    asymmetricMatch: (actual: unknown) => typeof actual === "number" && Math.abs(actual / expected - 1) <= share,
    toString: () => `about ${expected}`,
  };
}
