import { SECOND_US } from "@raceway/twin";

/** Two clocks that differ by less are taken for one. A proof of rest therefore comes this much late. */
export const CLOCK_TOLERANCE_US = 2 * SECOND_US;
/** A first value with a stamp this recent is a sample of a motion, and keeps its stamp. */
const RECENT_US = SECOND_US;
const REPEATS_WHEN_FROZEN = 3;
const FROZEN_FOR_US = 1.5 * SECOND_US;
const SHIFTS_KEPT = 8;

/** A missing stamp reads as 1601, and one beyond the server's range as 9999. */
export function isSet(timeUs: number): boolean {
  return timeUs > 0 && timeUs < Number.MAX_SAFE_INTEGER;
}

/** The time of one session: the server's, or this computer's where the server has none that runs. */
export class SessionClock {
  /** The latest message holds what was sampled between these two times. */
  sinceUs = Number.NaN;
  nowUs = Number.NaN;
  usesReceipt = false;
  /** How far the server's clock is ahead of ours. */
  offsetUs = 0;
  /** Each brings one other clock onto this one. Values from one device share a shift, and so stay aligned. */
  #shiftsUs: number[] = [];
  #standstill = { serverUs: Number.NaN, receivedUs: Number.NaN, repeats: 0 };
  #wasComplete = true;

  /** A clock counts as frozen only when values move without it. */
  note(serverUs: number, receivedUs: number, { hasNews = false, isComplete = true } = {}): void {
    if (hasNews && serverUs !== this.#standstill.serverUs) this.#standstill = { serverUs, receivedUs, repeats: 0 };
    else if (hasNews) this.#standstill.repeats++;
    const { repeats, receivedUs: stoodUs } = this.#standstill;
    const isFrozen = hasNews && repeats >= REPEATS_WHEN_FROZEN && receivedUs - stoodUs >= FROZEN_FOR_US;
    if (!this.usesReceipt && (isFrozen || !isSet(serverUs))) {
      this.usesReceipt = true;
      this.nowUs = Number.NaN;
      this.#wasComplete = true;
    }
    const nowUs = this.usesReceipt ? receivedUs : serverUs;
    const sinceUs = this.#wasComplete ? this.nowUs : this.sinceUs;
    this.sinceUs = Number.isNaN(sinceUs) ? nowUs : Math.min(sinceUs, nowUs);
    this.nowUs = nowUs;
    this.offsetUs = nowUs - receivedUs;
    this.#wasComplete = isComplete;
  }

  fits(timeUs: number): boolean {
    return timeUs >= this.sinceUs - CLOCK_TOLERANCE_US && timeUs <= this.nowUs + CLOCK_TOLERANCE_US;
  }

  shiftFor(stampUs: number, aboutUs: number): number {
    const known = [0, ...this.#shiftsUs].find((shiftUs) => this.fits(stampUs + shiftUs));
    if (known !== undefined) return known;
    this.#shiftsUs = [aboutUs - stampUs, ...this.#shiftsUs].slice(0, SHIFTS_KEPT);
    return aboutUs - stampUs;
  }
}

/** One kind of stamp on one node's values. */
class Stamps {
  fault: "missing" | "frozen" | undefined;
  #lastUs = Number.NaN;
  #repeats = 0;

  /** Whether this stamp tells when its value came to be. Once frozen, they stay out, or time would leap to and fro. */
  tell(timeUs: number, hasMoved: boolean): boolean {
    const isRepeat = timeUs === this.#lastUs;
    this.#lastUs = timeUs;
    if (hasMoved) this.#repeats = isRepeat ? this.#repeats + 1 : 0;
    if (this.fault === "frozen") return false;
    if (!isSet(timeUs)) {
      if (hasMoved) this.fault = "missing";
      return false;
    }
    if (hasMoved) this.fault = this.#repeats >= REPEATS_WHEN_FROZEN ? "frozen" : undefined;
    return !isRepeat;
  }
}

export interface Stamped {
  sourceUs: number;
  serverUs: number;
  /** By its place in its message, for when no stamp tells. */
  guessUs: number;
  /** It differs from a good value before it. The stamp of any other may be that of a change long ago. */
  hasMoved: boolean;
}

/** Times one node's values: by source time, else by server time, else by their arrival. */
export class NodeClock {
  /** What the latest change was timed by. */
  basis: "source" | "server" | "receipt" | undefined;
  /** Added to stamps from a clock other than the session's. */
  shiftUs = 0;
  readonly #session: SessionClock;
  readonly #source = new Stamps();
  readonly #server = new Stamps();
  readonly #askedUs: number;
  #lastUs = Number.NaN;

  constructor(session: SessionClock) {
    this.#session = session;
    this.#askedUs = session.nowUs;
  }

  get sourceFault(): Stamps["fault"] {
    return this.#source.fault;
  }

  timeOf(value: Stamped, periodUs: number): number {
    this.#lastUs = Math.round(this.#choose(value, periodUs));
    return this.#lastUs;
  }

  #choose({ sourceUs, serverUs, guessUs, hasMoved }: Stamped, periodUs: number): number {
    const session = this.#session;
    const bySource = this.#source.tell(sourceUs, hasMoved);
    const byServer = this.#server.tell(serverUs, hasMoved);
    const stampUs = bySource ? sourceUs : byServer ? serverUs : Number.NaN;
    if (Number.isNaN(this.#lastUs))
      return stampUs > this.#askedUs - RECENT_US && session.fits(stampUs) ? stampUs : this.#askedUs;

    const afterUs = session.fits(this.#lastUs) ? this.#lastUs : Number.NEGATIVE_INFINITY;
    if (!hasMoved) {
      const stampsUs = [bySource ? sourceUs + this.shiftUs : Number.NaN, serverUs];
      return stampsUs.find((timeUs) => timeUs > afterUs && session.fits(timeUs)) ?? Math.max(guessUs, afterUs + 1);
    }
    this.basis = !this.#source.fault ? "source" : this.#server.fault ? "receipt" : "server";
    if (Number.isNaN(stampUs)) return Math.max(guessUs, afterUs + periodUs);
    if (!session.fits(stampUs + this.shiftUs))
      this.shiftUs = session.shiftFor(stampUs, byServer && session.fits(serverUs) ? serverUs : guessUs);
    return stampUs + this.shiftUs;
  }
}
