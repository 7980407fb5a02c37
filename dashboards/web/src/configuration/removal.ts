import type { AxisForm } from "@raceway/api";
import { type SourceType, textAt } from "./draft.ts";

/** A Sparkplug source stays connected. */
const COST_OF_CONNECTING: Partial<Record<SourceType, string>> = {
  mqtt: "The broker keeps what its other axes send meanwhile at QoS 1.",
  opcua: "That leaves a short gap in each of its other axes.",
};

export function removalText({ axis, sources }: Pick<AxisForm, "axis" | "sources">): string {
  const text = "It is no longer counted, and leaves the file. Its history is kept under its id.";
  const source = sources.find(({ name }) => name === textAt(axis ?? {}, "source"));
  const cost = source && COST_OF_CONNECTING[source.type];
  return cost ? `${text} Source ${source.name} connects anew. ${cost}` : text;
}
