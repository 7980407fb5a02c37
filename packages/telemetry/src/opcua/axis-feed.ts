import type { AxisSpec, OpcuaSourceSpec, SignalName } from "@raceway/config";
import { type Changes, SECOND_US, type Series } from "@raceway/twin";
import { wantedSignals } from "../signals.ts";
import type { Delivery, Receiver } from "../source.ts";
import { type Block, BlockTimes } from "./block-times.ts";
import type { SessionClock } from "./clocks.ts";
import { Tap, type Values } from "./tap.ts";

const PROOF_INTERVAL_US = 0.9 * SECOND_US;
const NO_BLOCK_TIME = "signals.time did not change with a block, which was left out. Write both in the same PLC cycle";

type Span = Pick<SessionClock, "sinceUs" | "nowUs">;

interface Gathered extends Series {
  timeUs: number[];
  values: number[];
}

/** Gathers what one message holds for one axis, and delivers it. It outlasts sessions. */
export class AxisFeed {
  readonly axis: AxisSpec;
  readonly taps: Tap[];
  /** Undefined until its source has started, and once that has stopped. */
  receive: Receiver | undefined;
  #blockTimes: BlockTimes | undefined;
  #scalars = new Map<Tap, Gathered>();
  #blocks: Series[] = [];
  #rejections: Delivery[] = [];
  #followsLoss = false;
  /** The twin has yet to hear that what it holds has ended. */
  #owesEnd = true;
  /** The length of blocks of which none has been delivered yet. The twin cannot know to wait for them. */
  #unseenBlockUs = 0;
  #provenUs = Number.NaN;

  constructor(axis: AxisSpec, source: OpcuaSourceSpec) {
    this.axis = axis;
    const names: (SignalName | "time")[] = wantedSignals(axis).map(({ signal }) => signal);
    if (axis.signals?.time) names.push("time");
    this.taps = names.map((name) => new Tap(axis, source, name));
    this.#blockTimes = axis.signals?.time && new BlockTimes();
  }

  /** `isFresh` is false for values that were there before we looked. Such a block may have been counted already. */
  add(tap: Tap, reading: Values, timeUs: number, grantedUs: number, isFresh: boolean): void {
    const { values, blockPeriodUs } = reading;
    if (isFresh) tap.noteChange(timeUs);
    tap.held = reading;
    tap.problem = undefined;
    if (tap.name === "time") {
      if (isFresh) this.#blockTimes?.addTime(timeUs, values[0] ?? Number.NaN);
    } else if (blockPeriodUs === undefined) {
      this.#addValue(tap, timeUs, values[0], tap.periodUs(grantedUs));
    } else if (isFresh) {
      const block = { tap, values, periodUs: blockPeriodUs, stampUs: timeUs };
      if (this.#blockTimes) this.#blockTimes.addBlock(block);
      else this.#addBlock(block, timeUs - (values.length - 1) * blockPeriodUs);
    } else {
      this.#unseenBlockUs = Math.max(this.#unseenBlockUs, values.length * blockPeriodUs);
      this.#addValue(tap, timeUs, values.at(-1), blockPeriodUs);
    }
  }

  /** Ends the hold on a signal. A problem is told once, until it changes. */
  suspend(tap: Tap, timeUs: number, problem?: string, isExpected = false): void {
    if (tap.held) this.#addValue(tap, timeUs, Number.NaN, this.#scalars.get(tap)?.periodUs ?? tap.held.blockPeriodUs);
    tap.held = undefined;
    if (problem === undefined || problem === tap.problem) return;
    tap.problem = problem;
    if (!isExpected) this.#reject(tap, `${tap.from}: ${problem}.`);
  }

  noteLoss(): void {
    this.#followsLoss = true;
  }

  /**
   * Delivers what the feeds have gathered, to each receiver in one go. `completeUsOf` gives nothing while there is any
   * doubt that silence means rest.
   */
  static flush(feeds: AxisFeed[], span: Span, completeUsOf?: (feed: AxisFeed) => number | undefined): void {
    for (const receive of new Set(feeds.map((feed) => feed.receive))) {
      const own = feeds.filter((feed) => feed.receive === receive);
      const news = own.map((feed) => feed.#takeNews(span, completeUsOf?.(feed)));
      const isKept = deliver(
        receive,
        own.flatMap((feed, at) => [...feed.#rejections, ...news[at]!]),
      );
      for (const [at, feed] of own.entries()) {
        feed.#rejections = isKept ? [] : feed.#rejections.slice(-feed.taps.length);
        // What could not be kept is lost, and the time that it covered was no rest.
        if (news[at]!.length > 0) feed.#owesEnd = !isKept;
      }
    }
  }

  #takeNews({ sinceUs, nowUs }: Span, completeUs: number | undefined): Delivery[] {
    for (const { block, startUs } of this.#blockTimes?.takeDue(nowUs) ?? []) {
      if (startUs !== undefined) this.#addBlock(block, startUs);
      else this.#reject(block.tap, `${NO_BLOCK_TIME}.`);
      this.#followsLoss ||= startUs === undefined;
    }
    if (this.#owesEnd) this.#restate(sinceUs);
    const series = [...this.#scalars.values(), ...this.#blocks];
    const changes: Changes = { series };
    if (completeUs !== undefined) changes.completeUs = Math.round(completeUs - this.#unseenBlockUs);
    if (this.#followsLoss && series.length > 0) changes.followsLoss = true;
    const isProofDue = completeUs !== undefined && !(Math.abs(completeUs - this.#provenUs) < PROOF_INTERVAL_US);
    this.#scalars = new Map();
    this.#blocks = [];

    if (series.length === 0 && !isProofDue) return [];
    if (series.length > 0) this.#followsLoss = false;
    this.#provenUs = completeUs ?? Number.NaN;
    const delivery = { axis: this.axis.id, changes };
    return this.#owesEnd ? [this.#ending(), delivery] : [delivery];
  }

  /** The link is lost, or a message is: nothing holds any longer. */
  end(followsLoss = false): void {
    const hadStarted = !this.#owesEnd;
    for (const tap of this.taps) tap.forget();
    this.#blockTimes &&= new BlockTimes();
    this.#scalars = new Map();
    this.#blocks = [];
    this.#followsLoss = followsLoss;
    this.#owesEnd = true;
    if (hadStarted) deliver(this.receive, [this.#ending()]);
  }

  #ending(): Delivery {
    return { axis: this.axis.id, changes: { series: [], ends: true } };
  }

  /** The server will not send again the values that have not changed. */
  #restate(timeUs: number): void {
    for (const tap of this.taps) {
      const hasNews = this.#scalars.has(tap) || this.#blocks.some(({ signal }) => signal === tap.signal);
      if (tap.held && !hasNews) this.#addValue(tap, timeUs, tap.held.values.at(-1), tap.held.blockPeriodUs);
    }
  }

  #addValue(tap: Tap, timeUs: number, value: number | undefined, periodUs: number | undefined): void {
    if (!tap.signal) return;
    let series = this.#scalars.get(tap);
    if (!series) {
      series = { signal: tap.signal, timeUs: [], values: [], periodUs };
      this.#scalars.set(tap, series);
    }
    series.timeUs.push(Math.round(timeUs));
    series.values.push(value ?? Number.NaN);
    series.periodUs = periodUs;
  }

  #addBlock({ tap: { signal }, values, periodUs }: Block, startUs: number): void {
    if (!signal) return;
    const timeUs = values.map((_, at) => Math.round(startUs + at * periodUs));
    this.#blocks.push({ signal, timeUs, values, periodUs, isBlock: true });
    this.#unseenBlockUs = 0;
  }

  #reject({ name }: Tap, rejected: string): void {
    this.#rejections.push({ axis: this.axis.id, rejected, ...(name !== "time" && { signal: name }) });
  }
}

/** Whether they were kept. */
function deliver(receive: Receiver | undefined, deliveries: Delivery[]): boolean {
  try {
    if (deliveries.length > 0) receive?.(deliveries);
    return receive !== undefined;
  } catch {
    return false;
  }
}
