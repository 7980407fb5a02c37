import type { MonitoredAxis } from "../monitored-axis.ts";
import type { SourceAlarms } from "./source-alarms.ts";

/** Times each axis's silence from when it could have been heard. */
export class SilenceWatch {
  readonly #sourceAlarms: SourceAlarms;
  /** Since when each axis has been listened for. */
  #startedUs = new Map<string, number>();

  constructor(sourceAlarms: SourceAlarms) {
    this.#sourceAlarms = sourceAlarms;
  }

  listenFor(ids: string[], nowUs: number): void {
    this.#startedUs = new Map(ids.map((id) => [id, this.#startedUs.get(id) ?? nowUs]));
  }

  /** The time of day was set, so silences and outages are timed anew. */
  clockStepped(nowUs: number): void {
    for (const id of this.#startedUs.keys()) this.#startedUs.set(id, nowUs);
    this.#sourceAlarms.clockStepped(nowUs);
  }

  watch(axis: MonitoredAxis, nowUs: number): void {
    const startedUs = this.#startedUs.get(axis.twin.axis.id) ?? nowUs;
    axis.twin.watchSilence(nowUs, Math.max(startedUs, this.#sourceAlarms.listeningSinceUs(axis, nowUs)));
  }
}
