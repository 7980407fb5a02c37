import { InvalidArgumentError } from "commander";

export const DEFAULT_HOST = "127.0.0.1";
export const DEFAULT_PORT = 3408;

export function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) {
    throw new InvalidArgumentError("A port is a whole number up to 65535, or 0 for any that is free.");
  }
  return Number(text);
}
