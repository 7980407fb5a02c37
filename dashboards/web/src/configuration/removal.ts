import type { AxisForm } from "@raceway/api";
import { type SourceType, textAt } from "./draft.ts";

const COST_OF_CONNECTING: Record<SourceType, string> = {
  mqtt: "The broker keeps what its other axes send meanwhile at QoS 1.",
  opcua: "That leaves a short gap in each of its other axes.",
  sparkplug: "Its other axes are not counted until their edge node’s next birth.",
};

export function removalText({ axis, sources }: Pick<AxisForm, "axis" | "sources">): string {
  const text = "It is no longer counted, and leaves the file. Its history is kept under its id.";
  const source = sources.find(({ name }) => name === textAt(axis ?? {}, "source"));
  return source ? `${text} Source ${source.name} connects anew. ${COST_OF_CONNECTING[source.type]}` : text;
}
