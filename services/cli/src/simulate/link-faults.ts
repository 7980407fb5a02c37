import { type AxisSpec, InputError } from "@raceway/config";
import type { LinkFault } from "@raceway/simulators";
import { InvalidArgumentError } from "commander";
import { parseDuration, parseOnset } from "./times.ts";

export interface PlannedFault {
  fault: LinkFault;
  /** In seconds from the start. */
  at: number;
  /** Left out: every source. */
  source?: string;
}

const LASTING = ["off", "restart", "frozen", "bad-quality", "lost-messages", "repeated-messages"] as const;
const KINDS = [...LASTING, "clock-step", "encoder-wrap"];
const USUAL_LENGTH = "10s";
const USUAL_STEP = "-1h";

export const LINK_FAULT_HELP = `A link fault is KIND[,at=TIME][,source=NAME], where KIND is one of:
  ${LASTING.join(", ")}
                  with ,for=TIME (default: ${USUAL_LENGTH})
  clock-step      with ,by=TIME (default: ${USUAL_STEP})
  encoder-wrap`;

export function addLinkFault(text: string, earlier: PlannedFault[] = []): PlannedFault[] {
  const [name = "", ...parts] = text.split(",").map((part) => part.trim());
  if (!KINDS.includes(name)) throw new InvalidArgumentError(`Start with one of: ${KINDS.join(", ")}.`);
  const lasting = LASTING.find((kind) => kind === name);
  const keys = ["at", "source", ...(lasting ? ["for"] : name === "clock-step" ? ["by"] : [])];
  const given = new Map<string, string>();
  for (const part of parts) {
    const [, key = "", value = ""] = /^(\w+) *= *(.+)$/.exec(part) ?? [];
    if (!keys.includes(key) || given.has(key)) {
      throw new InvalidArgumentError(`${name} takes ${keys.map((one) => `${one}=`).join(", ")}, each once.`);
    }
    given.set(key, value);
  }
  const step = given.get("by") ?? USUAL_STEP;
  const fault: LinkFault = lasting
    ? { kind: lasting, seconds: parseDuration(given.get("for") ?? USUAL_LENGTH) }
    : name === "clock-step"
      ? { kind: name, seconds: (step.startsWith("-") ? -1 : 1) * parseDuration(step.replace(/^[+-]/, "")) }
      : { kind: "encoder-wrap" };
  return [...earlier, { fault, at: parseOnset(given.get("at") ?? "0"), source: given.get("source") }];
}

export function strikes({ source }: PlannedFault, axis: AxisSpec): boolean {
  return source === undefined || source === (axis.source ?? "embedded");
}

/** A fault that could not happen would make a trial pass for nothing. */
export function checkLinkFaults(faults: PlannedFault[], axes: AxisSpec[], duration: number): void {
  for (const planned of faults) {
    const flag = `--link-fault ${planned.fault.kind}`;
    const struck = axes.filter((axis) => strikes(planned, axis));
    if (struck.length === 0) {
      const sources = [...new Set(axes.map(({ source }) => source ?? "embedded"))].join(", ");
      throw new InputError(`${flag}: no axis of this run is on source "${planned.source}". Give one of: ${sources}.`);
    }
    if (planned.at >= duration) {
      throw new InputError(
        `${flag} is at ${planned.at} s, but the run ends at ${duration} s. Give a longer --duration.`,
      );
    }
    if (planned.fault.kind === "encoder-wrap" && !struck.some(({ signals }) => signals?.position?.wrapsAt)) {
      throw new InputError(`${flag} needs a position that can wrap. Give signals.position a preset, bits or wrapsAt.`);
    }
  }
}
