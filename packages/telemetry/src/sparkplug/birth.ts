import { quoted } from "../excerpt.ts";
import { type Metric, type Payload, type Property, sent, timeUsOf } from "./payload.ts";

/** What a birth says of a metric, and data leaves out. A template's member is named by its path. */
export interface Declared {
  name: string;
  datatype: number;
  unit?: string;
}

/** The metrics of a node, or of one of its devices. */
export interface Birth {
  byName: ReadonlyMap<string, Declared>;
  /** Null where two metrics claim an alias. */
  byAlias: ReadonlyMap<Alias, Declared | null>;
  /** The members of each template that the node has defined. */
  templates: ReadonlyMap<string, Metric[]>;
}

/** One value in a payload. It is unpacked only if somebody wants it. */
export interface Reading {
  declared: Declared;
  metric: Metric;
  timeUs?: number;
  isHistorical: boolean;
  /** Why it must not be used: the end of a sentence that starts with its name. */
  flaw?: string;
}

/** As text where it is too large for a small number. */
type Alias = number | string;

type Inherited = Pick<Reading, "timeUs" | "isHistorical" | "flaw">;

const QUALITIES: Record<number, string> = { 0: " (bad)", 500: " (stale)" };

/** `node` is the node's birth, where this is a device's. */
export function readBirth({ metrics }: Payload, node?: Birth): Birth {
  const byName = new Map<string, Declared>();
  const byAlias = new Map<Alias, Declared | null>();
  const templates = new Map(node?.templates);
  for (const { name, template } of metrics) if (template?.isDefinition) templates.set(name, template.metrics);

  const declare = (members: Metric[], prefix: string, models: Metric[] = []): void => {
    const modelsByName = new Map(models.map((model) => [model.name, model]));
    for (const metric of members) {
      const { template } = metric;
      if (!metric.name || template?.isDefinition) continue;
      const model = modelsByName.get(metric.name) ?? metric;
      const name = prefix + metric.name;
      const declared = { name, datatype: metric.datatype || model.datatype, unit: unitOf(metric) ?? unitOf(model) };
      byName.set(name, declared);
      if (sent(metric, "alias")) {
        const isShared = byAlias.has(aliasOf(metric)) && byAlias.get(aliasOf(metric))?.name !== name;
        byAlias.set(aliasOf(metric), isShared ? null : declared);
      }
      if (template) declare(template.metrics, `${name}/`, templates.get(template.reference));
    }
  };
  declare(metrics, "");
  return { byName, byAlias, templates };
}

/** `unknown` names the first metric that the birth does not explain. */
export function readMetrics({ metrics }: Payload, birth: Birth): { readings: Reading[]; unknown?: string } {
  const readings: Reading[] = [];
  let unknown: string | undefined;

  const read = (members: Metric[], prefix: string, parent: Inherited): void => {
    for (const metric of members) {
      if (metric.template?.isDefinition) continue;
      const declared = metric.name ? birth.byName.get(prefix + metric.name) : birth.byAlias.get(aliasOf(metric));
      if (!declared) {
        unknown ??= metric.name ? `metric ${quoted(prefix + metric.name)}` : `alias ${metric.alias}`;
        continue;
      }
      const timeUs = timeUsOf(metric) ?? parent.timeUs;
      const isHistorical = metric.isHistorical || parent.isHistorical;
      const flaw = flawOf(metric) ?? parent.flaw;
      if (metric.template?.metrics.length)
        read(metric.template.metrics, `${declared.name}/`, { timeUs, isHistorical, flaw });
      else readings.push({ declared, metric, timeUs, isHistorical, flaw });
    }
  };
  read(metrics, "", { timeUs: undefined, isHistorical: false, flaw: undefined });
  return { readings, unknown };
}

function aliasOf({ alias }: Metric): Alias {
  return alias.high === 0 ? alias.low : `${alias.high} ${alias.low}`;
}

function propertyOf({ properties }: Metric, key: string): Property | undefined {
  return properties?.values[properties.keys.findIndex((other) => other.toLowerCase() === key)];
}

function unitOf(metric: Metric): string | undefined {
  return propertyOf(metric, "engunit")?.stringValue.trim() || undefined;
}

function flawOf(metric: Metric): string | undefined {
  if (metric.isNull) return "is null";
  const quality = propertyOf(metric, "quality");
  if (!quality || !(sent(quality, "intValue") || sent(quality, "longValue"))) return undefined;
  const code = sent(quality, "intValue") ? quality.intValue | 0 : quality.longValue.low;
  // The codes are OPC's, whose six lowest bits qualify a good value without spoiling it.
  return code >> 6 === 3 ? undefined : `has Quality ${code}${QUALITIES[code] ?? ""}`;
}
