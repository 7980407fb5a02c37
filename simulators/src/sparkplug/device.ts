import { type Channel, type Scan, type Tag, timesOf } from "../plc/link.ts";
import type { Metric } from "./payload.ts";

export interface SparkplugChannel extends Channel {
  /** Left out: the metrics are the edge node's own. */
  device?: string;
  /** Sends each scan as packed arrays, stamped with its first sample's time. Default: each change of value. */
  arrays?: boolean;
}

export type TagMetric = Metric & { tag: Tag; timeMs: number };

/** Turns one axis's scans into metrics, and remembers the latest of each for a birth. */
export class Device {
  readonly channel: SparkplugChannel;
  readonly #latest = new Map<Tag, TagMetric>();
  #reportsAll = false;

  constructor(channel: SparkplugChannel) {
    this.channel = channel;
  }

  /** The current values. Empty before the first scan. */
  get birth(): TagMetric[] {
    return [...this.#latest.values()];
  }

  /** Takes the first sample as the values to be born with. No block has been filled yet. */
  prime(scan: Scan): void {
    const timeMs = Math.round((timesOf(scan)[0] ?? 0) / 1000);
    for (const tag of this.channel.tags) {
      const value = this.channel.arrays ? [] : (scan.values[tag.name]?.[0] ?? null);
      this.#latest.set(tag, { tag, type: tag.type ?? "Double", timeMs, value, bad: value === null });
    }
  }

  /** The next scan starts with every value, changed or not, so that it can be read without what came before. */
  reportAll(): void {
    this.#reportsAll = true;
  }

  changes(scan: Scan): TagMetric[] {
    const timesMs = timesOf(scan).map((us) => Math.round(us / 1000));
    const metrics: TagMetric[] = [];
    for (const [at, timeMs] of timesMs.slice(0, this.channel.arrays ? 1 : undefined).entries()) {
      for (const [tag, before] of this.#latest) {
        const column = scan.values[tag.name];
        if (!column) continue;
        const metric = { ...before, timeMs, ...this.#reading(column, at, before) };
        // Sparkplug's times are whole milliseconds, so faster samples cannot be told apart.
        if (!this.channel.arrays && timeMs === before.timeMs) continue;
        if (this.#reportsAll || metric.value !== before.value || metric.bad !== before.bad) metrics.push(metric);
        this.#latest.set(tag, metric);
      }
      this.#reportsAll = false;
    }
    return metrics;
  }

  /** A bad metric keeps its last good value, as most gateways' do. */
  #reading(column: (number | null)[], at: number, before: Metric): Pick<Metric, "value" | "bad"> {
    if (this.channel.arrays) return { value: column.map((value) => value ?? 0), bad: column.includes(null) };
    const value = column[at] ?? null;
    return { value: value ?? before.value, bad: value === null };
  }
}
