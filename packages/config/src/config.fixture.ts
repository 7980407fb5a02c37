import { InputError } from "./input-error.ts";
import { parseConfig } from "./load-config.ts";

/** A file of one axis, whose own keys start on line 4. */
export function withAxis(...lines: string[]): string {
  return `version: 1\naxes:\n  - id: x\n${lines.map((line) => `    ${line}\n`).join("")}`;
}

export const OWN_SCREW = "screw: {dynamicRating: 10 kN, lead: 10 mm}";

export function axisOf(...lines: string[]) {
  return parseConfig(withAxis(...lines), { env: {} }).axes[0] as ReturnType<typeof parseConfig>["axes"][number];
}

export function faultsOf(text: string, env: Record<string, string> = {}): string {
  try {
    parseConfig(text, { file: "plant.yaml", env });
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error("The configuration was accepted.");
}
