import { SECOND_US } from "@raceway/twin";
import type { MonitoredAxis } from "../fleet/monitored-axis.ts";
import type { Heard, Sourcing } from "../fleet/sourcing.ts";
import { NO_DATA } from "./source-alarms.ts";

/** A pulled cable is found only by a missed keep-alive, which may be after its axes' silence was. */
const DETECTION_US = 180 * SECOND_US;

/** Times each axis's silence from when it could have been heard, and leaves a source's silence to the source's alarm. */
export class SilenceWatch {
  readonly #sourcing: Sourcing;
  #listened = new Map<string, { axis: MonitoredAxis; sinceUs: number }>();

  constructor(sourcing: Sourcing) {
    this.#sourcing = sourcing;
    sourcing.outages.lasting$.subscribe(({ source, sinceUs, nowUs }) => this.#giveWay(source, sinceUs, nowUs));
  }

  listenFor(axes: MonitoredAxis[], nowUs: number): void {
    const before = this.#listened;
    this.#listened = new Map();
    for (const axis of axes) {
      const { id } = axis.twin.axis;
      this.#listened.set(id, { axis, sinceUs: before.get(id)?.sinceUs ?? nowUs });
    }
  }

  /** The time of day was set, so silences and outages are timed anew. */
  clockStepped(nowUs: number): void {
    for (const listened of this.#listened.values()) listened.sinceUs = nowUs;
    this.#sourcing.outages.clockStepped(nowUs);
  }

  /** A source is also down while its messages cannot be kept, and the monitor's own alarm tells what to do then. */
  watchSources(nowUs: number, cannotKeep: boolean): void {
    const { alarms, outages } = this.#sourcing;
    for (const { book } of alarms.books()) book.endShelving(nowUs);
    outages.watch(nowUs, cannotKeep);
  }

  watch({ twin }: MonitoredAxis, heard: Heard): void {
    const startedUs = this.#listened.get(twin.axis.id)?.sinceUs;
    const returnedUs = this.#sourcing.outages.listeningSinceUs(twin.axis);
    if (startedUs === undefined || returnedUs === undefined) return;
    // These two are by our clock, and may be later than all that a backlog has shown so far.
    twin.watchSilence(heard.upToUs, Math.max(heard.sinceUs, Math.max(startedUs, returnedUs) + heard.aheadUs));
  }

  #giveWay(source: string, sinceUs: number, nowUs: number): void {
    for (const spec of this.#sourcing.outages.axesOn(source)) {
      const alarms = this.#listened.get(spec.id)?.axis.twin.alarms;
      const own = alarms?.find(NO_DATA);
      const aheadUs = this.#sourcing.heard(spec, nowUs)?.aheadUs ?? 0;
      if (!own?.present || own.raisedUs < sinceUs + aheadUs - DETECTION_US) continue;
      alarms?.withdraw(own, `Source ${source} turned out to be down, and has one alarm for all its axes.`, nowUs);
    }
  }
}
