import { EARLIEST_US } from "../../dates.ts";
import { typicalStep } from "../timeline.ts";
import type { ChannelListing, ListedChannel, ReadOptions } from "../trace.ts";
import { distinctNames, unitOf } from "./channel-names.ts";
import { type Dialect, Scan, type Track } from "./scan.ts";

const TIMES_KEPT = 200;

export async function listExport(dialect: Dialect, path: string, options: ReadOptions): Promise<ChannelListing> {
  const tallies: Tally[] = [];
  const scan = new Scan(path, options, { open: () => tallies[tallies.push(new Tally()) - 1] });
  for await (const _ of dialect.read(scan));
  if (tallies.length === 0) throw scan.error(`this ${dialect.name} has no channels.`);
  const channels = distinctNames(scan.channels).map((name, at) => {
    const unit = unitOf(scan.channels[at]!);
    return { name, ...(unit !== undefined && { unit }), ...tallies[at]!.figures() };
  });
  const dated = channels.some(({ firstUs = 0 }) => firstUs >= EARLIEST_US);
  return { format: dialect.name, dated, channels, warnings: scan.warnings };
}

class Tally implements Track {
  readonly needsNumbers = false;
  readonly #timesUs: number[] = [];
  readonly #seen = { samples: 0, firstUs: 0, lastUs: 0, least: 0, most: 0 };

  add(timeUs: number, value: number): boolean {
    if (Number.isNaN(value)) return true;
    const seen = this.#seen;
    const isFirst = seen.samples++ === 0;
    if (isFirst || timeUs < seen.firstUs) seen.firstUs = timeUs;
    if (isFirst || timeUs > seen.lastUs) seen.lastUs = timeUs;
    if (isFirst || value < seen.least) seen.least = value;
    if (isFirst || value > seen.most) seen.most = value;
    if (seen.samples <= TIMES_KEPT) this.#timesUs.push(timeUs);
    return true;
  }

  figures(): Omit<ListedChannel, "name"> {
    return this.#seen.samples === 0 ? { samples: 0 } : { ...this.#seen, periodUs: typicalStep(this.#timesUs) };
  }
}
