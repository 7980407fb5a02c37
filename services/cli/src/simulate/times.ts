import { InvalidArgumentError } from "commander";

const SECONDS_IN = new Map([
  ["ms", 0.001],
  ["s", 1],
  ["min", 60],
  ["h", 3600],
  ["d", 86_400],
]);

export function parseOnset(text: string): number {
  return /^0+ ?(?:ms|s|min|h|d)?$/.test(text.trim()) ? 0 : parseDuration(text);
}

export function parseDuration(text: string): number {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?([a-z]+)$/.exec(text.trim()) ?? [];
  const seconds = Number(amount) * (SECONDS_IN.get(unit) ?? Number.NaN);
  if (seconds > 0) return seconds;
  throw new InvalidArgumentError(
    `Give a time above 0 with its unit (${[...SECONDS_IN.keys()].join(", ")}), such as 30s.`,
  );
}
