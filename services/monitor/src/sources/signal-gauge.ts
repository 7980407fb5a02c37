import type { SignalReport } from "@raceway/api";
import { SECOND_US } from "@raceway/twin";

const WINDOW_US = 10 * SECOND_US;

type Figures = Pick<
  SignalReport,
  "receivedAt" | "perSecond" | "samplingMs" | "clockOffsetMs" | "rejected" | "lastError"
>;

/** What has been arriving of one signal. It is for diagnosis only, and starts anew with the monitor. */
export class SignalGauge {
  /** In SI. */
  value = Number.NaN;
  #receivedUs = Number.NaN;
  #offsetUs = Number.NaN;
  #periodUs: number | undefined;
  #rejected = 0;
  #lastError: { atUs: number; message: string } | undefined;
  /** The values in this window and in the one before it. */
  #count = 0;
  #countBefore = 0;
  #windowUs = Number.NaN;
  #countedSinceUs: number;

  constructor(nowUs: number) {
    this.#windowUs = nowUs;
    this.#countedSinceUs = nowUs;
  }

  note(timeUs: ArrayLike<number>, values: ArrayLike<number>, periodUs: number | undefined, nowUs: number): void {
    if (values.length === 0) return;
    this.#roll(nowUs);
    this.#count += values.length;
    this.value = values[values.length - 1] ?? Number.NaN;
    this.#offsetUs = (timeUs[timeUs.length - 1] ?? Number.NaN) - nowUs;
    this.#periodUs = periodUs;
    this.#receivedUs = nowUs;
  }

  reject(message: string, nowUs: number): void {
    this.#rejected++;
    this.#lastError = { atUs: nowUs, message };
  }

  figures(nowUs: number): Figures {
    this.#roll(nowUs);
    const seconds = (nowUs - this.#countedSinceUs) / SECOND_US;
    const error = this.#lastError;
    const isHeard = !Number.isNaN(this.#receivedUs);
    return {
      receivedAt: isHeard ? new Date(this.#receivedUs / 1000).toISOString() : null,
      perSecond: isHeard && seconds >= 1 ? (this.#count + this.#countBefore) / seconds : null,
      samplingMs: this.#periodUs === undefined ? null : this.#periodUs / 1000,
      clockOffsetMs: isHeard ? this.#offsetUs / 1000 : null,
      rejected: this.#rejected,
      lastError: error ? { time: new Date(error.atUs / 1000).toISOString(), message: error.message } : null,
    };
  }

  #roll(nowUs: number): void {
    const windows = Math.floor((nowUs - this.#windowUs) / WINDOW_US);
    if (windows === 0) return;
    this.#countBefore = windows === 1 ? this.#count : 0;
    this.#count = 0;
    this.#windowUs += windows * WINDOW_US;
    this.#countedSinceUs = this.#windowUs - WINDOW_US;
  }
}
