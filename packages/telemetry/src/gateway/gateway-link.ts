// A broker says nothing of a gateway. Only the gateway's own messages show that it was alive, by its own clock.
import { type SamplingSpec, type SignalName, SPEED_SIGNALS } from "@raceway/config";
import { type Changes, SECOND_US, type Series } from "@raceway/twin";
import { isMotion, isSlow } from "../signals.ts";
import { Cadence } from "./cadence.ts";

/** For the other signals of the same moment, which may come in messages of their own. */
const SETTLE_US = 1.5 * SECOND_US;
/** Until the motion has shown how late it comes. Kepware and Telegraf publish every 10 s unless told otherwise. */
const UNKNOWN_LATE_US = 12 * SECOND_US;
const MESSAGES_TO_LEARN = 2;
const FORGETTING = 0.98;
const PROOF_EVERY_US = SECOND_US;
const FLUSH_MS = 2000;
const LONGEST_FLUSH_MS = 15_000;
/** The twin's limit between two proofs, unless `maxGap` is longer. */
const LAPSE_US = 30 * SECOND_US;

/** What may have happened to messages while nobody listened: none were lost, some may have been, or they were. */
export type Break = "queued" | "unsure" | "lost";

export interface News {
  series: Series[];
  /** The times of all that the message held, whichever tag they belong to. */
  oldestUs: number;
  newestUs: number;
  /** Steady time. */
  atMs: number;
}

function startOf(series: Series[]): number {
  return series.reduce((us, { timeUs }) => Math.min(us, timeUs[0]!), Number.POSITIVE_INFINITY);
}

/** Adds to one axis's values how far they are known to be complete, and where some were lost. */
export class GatewayLink {
  readonly lapseUs: number;
  readonly #sampling: SamplingSpec;
  readonly #heard: Set<SignalName>;
  /** Those that have come since the start. */
  readonly #fresh = new Set<SignalName>();
  #cadence: Cadence;
  #leader: SignalName | undefined;
  #clockUs = Number.NaN;
  #provenUs = Number.NEGATIVE_INFINITY;
  /** How far behind the gateway's newest time a change can be when it arrives. */
  #lateUs = 0;
  #motionMessages = 0;
  #isLossPending = false;
  #lossEndsUs: number | undefined;
  #break: Break | undefined;
  #heardMs = Number.NaN;
  #flushes = 0;

  /** `heard`: the signals of which the twin may hold values from before a restart. */
  constructor(sampling: SamplingSpec, heard: SignalName[]) {
    this.lapseUs = Math.max(LAPSE_US, (sampling.maxGap ?? 0) * SECOND_US);
    this.#sampling = sampling;
    this.#heard = new Set(heard);
    this.#cadence = new Cadence(sampling);
  }

  /** About the time that a value would carry if it changed now. NaN at first. */
  get presentUs(): number {
    return Math.round(this.#clockUs - this.#lateUs);
  }

  resume(kind: Break, atMs: number): void {
    if (this.#heard.size === 0) return;
    if (this.#break !== "lost") this.#break = kind;
    if (Number.isNaN(this.#heardMs)) this.#heardMs = atMs;
  }

  /** Whether the twin will be told to forget its values before the next ones. */
  endsHolds(isQueued: boolean): boolean {
    return this.#break === "lost" || (this.#break !== undefined && !isQueued);
  }

  /** A message that may have held some of the axis's values could not be read. */
  noteLoss(): void {
    this.#isLossPending = true;
  }

  /** `isQueued`: it was sent at a QoS that brokers and publishers keep for a receiver that is away. */
  take(news: News, isQueued: boolean): Changes[] {
    const changes = this.#afterBreak(news, isQueued);
    const { series, oldestUs, newestUs } = news;
    const beforeUs = this.#clockUs;
    const lead = this.#leadIn(series);
    const followsLoss = this.#isLossPending || (lead && this.#cadence.showsLoss(lead, oldestUs - beforeUs));
    const startUs = startOf(series);
    // Proofs lag, so without this one a rest could seem to have a lapse at its end.
    const strideUs = Math.min(beforeUs, startUs - SETTLE_US);
    if (lead && !followsLoss && startUs - this.#provenUs > this.lapseUs && strideUs - this.#provenUs <= this.lapseUs) {
      changes.push(...this.#prove(strideUs));
    }

    // The clock follows a sender that was set back, but not a slow tag's old time.
    this.#clockUs = newestUs < beforeUs - this.lapseUs && lead ? newestUs : Math.max(newestUs, beforeUs || newestUs);
    this.#learn(series, lead);
    if (series.length > 0) {
      this.#heardMs = news.atMs;
      this.#flushes = 0;
    }

    const lateUs = this.#motionMessages < MESSAGES_TO_LEARN ? Math.max(UNKNOWN_LATE_US, this.#lateUs) : this.#lateUs;
    const completeUs = Math.min(Math.round(this.#clockUs - lateUs - SETTLE_US), this.#cadence.dueUs);
    const isDue = !Number.isNaN(beforeUs) && Math.abs(completeUs - this.#provenUs) >= PROOF_EVERY_US;
    // A loss is told with values, as it ends at their time. No rest is proven across it.
    this.#isLossPending = Boolean(followsLoss) && series.length === 0;
    if (series.length > 0) changes.push(followsLoss ? { series, followsLoss } : { series });
    if (this.#isLossPending && this.#heard.size > 0) {
      this.#lossEndsUs ??= this.#clockUs;
      if (completeUs < this.#lossEndsUs) return changes;
      changes.push({ series: [], completeUs, followsLoss: true });
      this.#isLossPending = false;
    }
    if (followsLoss) this.#provenUs = series.length > 0 ? startUs : completeUs;
    this.#lossEndsUs = undefined;
    return isDue && this.#heard.size > 0 ? [...changes, ...this.#prove(completeUs)] : changes;
  }

  /** After a short silence the last values are complete. After a long one, the twin need wait for nothing more. */
  flush(nowMs: number, give: (changes: Changes) => void): void {
    const waitMs = Math.min(FLUSH_MS + (1.5 * this.#lateUs) / 1000, LONGEST_FLUSH_MS);
    const silentMs = nowMs - this.#heardMs;
    const { newestUs } = this.#cadence;
    if (this.#break && Number.isNaN(newestUs)) {
      // Nothing has come since the start, and the twin may still be waiting with the last values from before it. They
      // go on holding: a publisher may take long to return, and will not send a load that has not changed.
      if (this.#flushes > 0 || !(silentMs >= 2.5 * FLUSH_MS)) return;
      give({ series: [], followsLoss: true });
      this.#flushes++;
    } else if (this.#flushes < 2 && silentMs >= (this.#flushes === 0 ? waitMs : this.lapseUs / 1000) && newestUs) {
      if (this.#flushes === 0) give({ series: [], completeUs: newestUs });
      else if (this.#provenUs <= newestUs) give({ series: [], completeUs: newestUs, followsLoss: true });
      this.#provenUs = Math.max(this.#provenUs, newestUs);
      this.#flushes++;
    }
  }

  #prove(completeUs: number): Changes[] {
    if (!(completeUs > this.#provenUs)) return [];
    this.#provenUs = completeUs;
    return [{ series: [], completeUs }];
  }

  #afterBreak({ series, oldestUs }: News, isQueued: boolean): Changes[] {
    const kind = this.endsHolds(isQueued) ? "lost" : this.#break;
    this.#break = undefined;
    if (kind === "lost") return [{ series: [], ends: true }];
    if (kind !== "unsure") return [];
    // If a speed fell to 0 meanwhile, holding it would make up travel for as long as the axis stands.
    const unheard = SPEED_SIGNALS.filter(
      (speed) => this.#heard.has(speed) && !series.some(({ signal }) => signal === speed),
    );
    const timeUs = [Math.min(oldestUs, startOf(series)) - 1];
    this.#isLossPending = true;
    if (unheard.length === 0) return [];
    return [{ series: unheard.map((signal) => ({ signal, timeUs, values: [Number.NaN] })), followsLoss: true }];
  }

  #leadIn(series: Series[]): Series | undefined {
    const motion = series.find(({ signal }) => signal === "position") ?? series.find(({ signal }) => isMotion(signal));
    if (motion && motion.signal !== this.#leader && (!this.#leader || motion.signal === "position")) {
      this.#leader = motion.signal;
      this.#cadence = new Cadence(this.#sampling);
      this.#motionMessages = 0;
    }
    return series.find(({ signal }) => signal === this.#leader);
  }

  #learn(series: Series[], lead: Series | undefined): void {
    if (lead) this.#lateUs *= FORGETTING;
    // The clock was set back, or an old message came again.
    if (lead && this.#clockUs < this.#provenUs) this.#provenUs = Number.NEGATIVE_INFINITY;
    for (const one of series) {
      const { signal, timeUs, isBlock } = one;
      // A signal's first value may be as old as its last change.
      const isChange = this.#fresh.has(signal) || timeUs.length > 1;
      const dueUs = timeUs[isBlock ? timeUs.length - 1 : 0]!;
      if (isChange && !isSlow(signal)) this.#lateUs = Math.max(this.#lateUs, this.#clockUs - dueUs);
      if (signal === this.#leader) this.#cadence.learn(one);
      this.#heard.add(signal);
      this.#fresh.add(signal);
    }
    if (lead) this.#motionMessages++;
  }
}
