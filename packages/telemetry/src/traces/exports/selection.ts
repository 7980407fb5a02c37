import {
  type AxisSpec,
  InputError,
  isUnit,
  type SignalConversion,
  type SignalName,
  signalConversion,
  toSi,
} from "@raceway/config";
import { EARLIEST_US } from "../../dates.ts";
import { quoted } from "../../excerpt.ts";
import { isMotion, usefulSignals, wantedSignals } from "../../signals.ts";
import { fold } from "../table/header.ts";
import type { ReadOptions } from "../trace.ts";
import { Aliases, distinctNames, listed, nearestNames, splitUnit, unitOf } from "./channel-names.ts";
import { Samples } from "./samples.ts";
import { type Channel, Scan, type Track } from "./scan.ts";

/** A channel that is read as one of the axis's signals. Its samples are in SI. */
export interface Chosen {
  signal: SignalName;
  channel: Channel;
  samples: Samples;
  numbers: number;
}

interface Candidate extends Chosen {
  /** Kept for later, as another channel may turn out to be the one meant. */
  conversion: SignalConversion | InputError;
}

/** Picks an axis's channels out of a scan, and collects their samples. */
export class Selection {
  readonly scan: Scan;
  /** By the first number. */
  dated: boolean | undefined;
  readonly #axis: AxisSpec;
  readonly #aliases = new Aliases();
  readonly #wanted: { signal: SignalName; from: string; candidates: Candidate[] }[];

  constructor(path: string, axis: AxisSpec, options: ReadOptions, heard?: (timeUs: number) => void) {
    this.#axis = axis;
    this.#wanted = wantedSignals(axis).map((wanted) => ({ ...wanted, candidates: [] }));
    this.scan = new Scan(path, options, { open: (channel) => this.#open(channel), heard });
    this.scan.timeZone = axis.signals?.time?.timeZone;
  }

  get held(): number {
    return this.#wanted.flatMap(({ candidates }) => candidates).reduce((sum, { samples }) => sum + samples.length, 0);
  }

  get hasCandidates(): boolean {
    return this.#wanted.some(({ candidates }) => candidates.length > 0);
  }

  checkDistinct(): void {
    for (const { signal, from, candidates } of this.#wanted) this.#only(signal, from, candidates);
  }

  /** Once every channel has been met. */
  choose(): Chosen[] {
    const { scan } = this;
    if (scan.channels.length === 0) throw scan.error("there are no samples, only a header.");
    const chosen: Chosen[] = [];
    const missing: string[] = [];
    for (const { signal, from, candidates } of this.#wanted) {
      const found = this.#only(signal, from, candidates);
      if (found) {
        this.#checkUnit(signal, found);
        // A current in % is a torque too. The torque itself comes first, and wins.
        if (!chosen.some((other) => other.signal === found.signal)) chosen.push(found);
      } else if (this.#axis.signals) missing.push(this.#lack(signal, from));
      else this.#noteNearMiss(signal);
    }
    if (missing.length > 0) throw scan.error(missing.join("\nAlso, "));
    if (chosen.some(({ signal }) => isMotion(signal))) return chosen;
    const names = usefulSignals(this.#axis).filter(isMotion).join(" or ");
    throw scan.error(
      `there is no ${names} channel. Name one under signals, as in position: { from: NAME }. ${nearestNames("position", scan.channels)}`,
    );
  }

  #open(channel: Channel): Track | undefined {
    const aliases = this.#aliases.of(channel);
    const takers: Candidate[] = [];
    for (const { signal, from, candidates } of this.#wanted) {
      if (!aliases.includes(fold(from)) || !this.#hasTags(signal, channel)) continue;
      const conversion = this.#convert(signal, channel);
      const readAs = conversion instanceof InputError ? signal : conversion.signal;
      takers.push({ signal: readAs, channel, conversion, samples: new Samples(), numbers: 0 });
      candidates.push(takers.at(-1)!);
    }
    if (takers.length === 0) return undefined;
    return { needsNumbers: true, add: (timeUs, raw) => this.#add(takers, timeUs, raw) };
  }

  #add(takers: Candidate[], timeUs: number, raw: number): boolean {
    const isKnown = !Number.isNaN(raw);
    if (isKnown) this.dated ??= timeUs >= EARLIEST_US;
    if (this.dated && timeUs < EARLIEST_US) {
      this.scan.reject("has a time before 1990");
      return true;
    }
    let fits = true;
    for (const taker of takers) {
      const value = taker.conversion instanceof InputError ? raw : toSi(taker.conversion, raw);
      if (Number.isFinite(value)) taker.numbers++;
      else if (isKnown) fits = false;
      taker.samples.push(timeUs, Number.isFinite(value) ? value : Number.NaN);
    }
    return fits;
  }

  #where(signal: SignalName): Record<string, string> {
    return { ...this.#axis.where, ...this.#axis.signals?.[signal]?.where };
  }

  /** An axis's `where` may be meant for its live source, so a tag that the channel lacks rules nothing out. */
  #hasTags(signal: SignalName, { tags = {} }: Channel): boolean {
    return Object.entries(this.#where(signal)).every(
      ([key, value]) => !Object.hasOwn(tags, key) || tags[key] === value,
    );
  }

  #convert(signal: SignalName, channel: Channel): SignalConversion | InputError {
    try {
      return signalConversion(this.#axis, signal, unitOf(channel));
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  #only(signal: SignalName, from: string, candidates: Candidate[]): Candidate | undefined {
    const exact = candidates.filter(({ channel }) => channel.name === from);
    const found = exact.length > 0 ? exact : candidates;
    if (found.length < 2) return found[0];
    const channels = found.map(({ channel }) => channel);
    const names = distinctNames(this.scan.channels).filter((_, at) => channels.includes(this.scan.channels[at]!));
    const tag = Object.entries(channels[0]!.tags ?? {}).find(([key, value]) =>
      channels.some(({ tags }) => (tags?.[key] ?? value) !== value),
    );
    const byTag = tag ? `, or add where: { ${quoted(tag[0])}: ${quoted(tag[1])} }` : "";
    throw this.scan.error(
      `"${from}" fits ${found.length} channels: ${listed(names)}. Give one of these as signals.${signal}.from${byTag}.`,
    );
  }

  #checkUnit(signal: SignalName, { channel, conversion }: Candidate): void {
    const name = `channel ${quoted(channel.name, 100)}`;
    if (conversion instanceof InputError) throw this.scan.error(`${name}: ${conversion.message}`);
    if (channel.caution) this.scan.warn("trace-channel-scaled", `${name} ${channel.caution}`);
    const spec = this.#axis.signals?.[signal];
    const { unit } = splitUnit(channel.name);
    if (unit === undefined || isUnit(unit) || (spec?.unit ?? channel.unit) !== undefined) return;
    const fault = `${quoted(unit)} in ${name} is not a known unit`;
    const fix = `Set signals.${signal}.unit, with scale if it needs one.`;
    // Someone who wrote the bracket into `from` has seen it.
    if (!spec?.from.includes(unit)) throw this.scan.error(`${fault}. ${fix}`);
    this.scan.warn("trace-unit-assumed", `${fault}, so the default for ${signal} is used. ${fix}`);
  }

  #lack(signal: SignalName, from: string): string {
    const where = this.#where(signal);
    const tags = Object.keys(where).length > 0 ? ` with the tags ${JSON.stringify(where)}` : "";
    return `there is no channel "${from}"${tags} (signals.${signal}.from). ${nearestNames(from, this.scan.channels)}`;
  }

  /** A load that is passed over without a word would leave a life figure that looks right and is not. */
  #noteNearMiss(signal: SignalName): void {
    const taken = this.#wanted.flatMap(({ candidates }) => candidates.map(({ channel }) => channel));
    const near = this.scan.channels.find((one) => !taken.includes(one) && fold(one.name).includes(fold(signal)));
    if (!near) return;
    const advice = `If it is the ${signal}, name it in signals.${signal}.from.`;
    this.scan.warn("trace-column-unread", `channel ${quoted(near.name)} was not read. ${advice}`);
  }
}
