import type { PlantSpec } from "@raceway/config";

export function explainOutputs({ outputs = {}, axes }: PlantSpec): string[] {
  const { mqtt, opcua } = outputs;
  const lines: string[] = [];
  if (mqtt) {
    const broker = mqtt.source === undefined ? "the embedded broker" : `the broker of source ${mqtt.source}`;
    lines.push(`Output mqtt: retained topics under ${mqtt.prefix}, on ${broker}`);
  }
  if (opcua) lines.push(`Output opcua: a read-only server on port ${opcua.port}, on loopback only`);
  if (lines.length === 0) return ["Outputs: none. Nothing is published to the plant."];

  const unheard = axes.filter(({ signals }) => !signals?.lubricated).map(({ id }) => id);
  if (unheard.length > 0) {
    lines.push(
      `  No lubricated signal is listed for ${unheard.join(", ")}, so a lubrication stays due until someone records it.`,
    );
  }
  return lines;
}
