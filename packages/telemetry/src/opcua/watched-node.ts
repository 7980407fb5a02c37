import type { DataValue } from "node-opcua";
import { isMotion } from "../signals.ts";
import type { AxisFeed } from "./axis-feed.ts";
import { NodeClock, type SessionClock } from "./clocks.ts";
import type { Library } from "./library.ts";
import { followsOverflow, hasNewMeaning, isNodeGone, isOverload } from "./status.ts";
import type { Reading, Tap, Values } from "./tap.ts";
import { microsecondsOf } from "./values.ts";

export interface Outlet {
  tap: Tap;
  feed: AxisFeed;
}

export interface Sampling {
  intervalMs: number;
  queueSize: number;
}

/** The queue outlasts a few late publishes, and a stall of this process. */
const QUEUED_MS = 2000;
const PUBLISHES_QUEUED = 3;
const LARGEST_QUEUE = 5000;

export function isMotionTap({ name }: Tap): boolean {
  return name !== "time" && isMotion(name);
}

/** One monitored item, and the signals that are taken from it. */
export class WatchedNode {
  readonly nodeId: string;
  readonly outlets: Outlet[] = [];
  readonly clock: NodeClock;
  readonly publishingMs: number;
  readonly requested: Sampling;
  granted: Sampling;
  itemId: number | undefined;
  /** It must be looked up again: at once when its meaning has changed, or after a while when it is gone. */
  renewal: "now" | "later" | undefined;
  /** By the monotonic clock. */
  heardMs = Number.NEGATIVE_INFINITY;
  overflowMs = Number.NEGATIVE_INFINITY;
  overloadMs = Number.NEGATIVE_INFINITY;
  /** Since when a read has given another value than the last one sent. */
  doubtedMs: number | undefined;
  readonly #ua: Library;
  readonly #session: SessionClock;
  readonly #lastGood = new Map<Tap, Values>();
  #isFirst = true;

  constructor(ua: Library, session: SessionClock, nodeId: string, intervalMs: number, publishingMs: number) {
    this.#ua = ua;
    this.#session = session;
    this.nodeId = nodeId;
    this.clock = new NodeClock(session);
    this.publishingMs = publishingMs;
    const queueSize = Math.ceil(Math.max(QUEUED_MS, PUBLISHES_QUEUED * publishingMs) / intervalMs);
    this.requested = { intervalMs, queueSize: Math.min(LARGEST_QUEUE, Math.max(PUBLISHES_QUEUED, queueSize)) };
    this.granted = this.requested;
  }

  /** A queue of one keeps only the last value of each publish, and never says so. */
  get intervalMs(): number {
    const { intervalMs, queueSize } = this.granted;
    return queueSize > 1 ? intervalMs : Math.max(intervalMs, this.publishingMs);
  }

  /** The node's values in one message. */
  take(values: DataValue[]): void {
    this.heardMs = performance.now();
    this.doubtedMs = undefined;
    const stepUs = 1000 * Math.max(this.intervalMs, this.publishingMs / values.length);
    for (let at = 0; at < values.length; at++) {
      if (this.renewal === "now") return;
      this.#takeOne(values[at]!, this.#session.nowUs - (values.length - 1 - at) * stepUs);
      this.#isFirst = false;
    }
  }

  /** Whether a value that was read shows a motion which the subscription has not reported. */
  isContradictedBy(value: DataValue): boolean {
    return this.outlets.some(({ tap }) => {
      const reading = tap.read(this.#ua, value);
      const noise = tap.name === "position" ? tap.axis.sampling.positionDeadband : 0;
      return isMotionTap(tap) && (this.#isFirst ? "values" in reading : tap.differsFrom(reading, noise));
    });
  }

  #takeOne(value: DataValue, guessUs: number): void {
    const status = value.statusCode;
    const readings = this.outlets.map(({ tap, feed }) => ({ tap, feed, reading: tap.read(this.#ua, value) }));
    const grantedUs = this.intervalMs * 1000;
    const stamps = {
      sourceUs: microsecondsOf(value.sourceTimestamp, value.sourcePicoseconds) + leadUsOf(readings),
      serverUs: microsecondsOf(value.serverTimestamp, value.serverPicoseconds),
      guessUs,
      hasMoved: readings.some(({ tap, reading }) => tap.differsFrom(reading)),
    };
    const timeUs = this.clock.timeOf(stamps, grantedUs);
    if (hasNewMeaning(status) && !this.#isFirst) this.renewal = "now";
    else this.renewal = isNodeGone(status) ? "later" : undefined;
    if (followsOverflow(status)) this.overflowMs = this.heardMs;
    if (isOverload(status)) this.overloadMs = this.heardMs;

    for (const { tap, feed, reading } of readings) {
      if (followsOverflow(status)) feed.noteLoss();
      if (this.renewal === "now") feed.suspend(tap, timeUs);
      else if ("problem" in reading)
        feed.suspend(tap, timeUs, reading.problem, status.name === "BadWaitingForInitialData");
      else {
        const isNew = tap.differsFrom(reading, 0, this.#lastGood.get(tap));
        const isFresh = isNew || (!this.#isFirst && !this.#lastGood.has(tap));
        this.#lastGood.set(tap, reading);
        // The server did not look, and repeats what it last saw. That is no sign of rest.
        if (isOverload(status) && !isFresh && isMotionTap(tap)) feed.suspend(tap, timeUs);
        // A structure is sent whole when any member changes.
        else if (isFresh || !tap.held || followsOverflow(status)) feed.add(tap, reading, timeUs, grantedUs, isFresh);
      }
    }
  }
}

/** From a source stamp that is a block's first sample's to the time of its last, when it was sent. */
function leadUsOf(readings: { tap: Tap; reading: Reading }[]): number {
  let leadUs = 0;
  for (const { tap, reading } of readings) {
    if ("values" in reading && tap.source.blockStamp === "first")
      leadUs = Math.max(leadUs, (reading.values.length - 1) * (reading.blockPeriodUs ?? 0));
  }
  return leadUs;
}
