import type { ComponentName } from "@raceway/api";
import type { PartSpec } from "../components/component.ts";
import { DAY_US, HOUR_US, startOfPeriod } from "../time.ts";
import { type BucketArchive, Buckets, type Measures, type Origin } from "./bucket.ts";
import { type Histogram, type Histograms, histogramIn, mergeHistograms } from "./histogram.ts";
import { type Account, bucketStartUs, type Installation } from "./installation.ts";
import { ServiceLog, type StoredService } from "./service.ts";
import { mergeTally, newTally, type Tally, totalOf } from "./tally.ts";

const RECENT_DAYS = 30;
/** No lubrication interval is much longer, and it bounds what is read. */
const GAP_SEARCH_DAYS = 400;

export interface LedgerState {
  axis: Account;
  /** Those of one component are in the order of their fitting, and the last is in the machine now. */
  installations: Installation[];
  /** How many have been made, which numbers them. */
  serviceEntries: number;
}

export function newLedgerState(): LedgerState {
  return { axis: { id: 0, cutsUs: [], totals: {} }, installations: [], serviceEntries: 0 };
}

/** What was measured on one axis, by part, origin and time. */
export class Ledger {
  readonly state: LedgerState;
  readonly buckets: Buckets;
  readonly service: ServiceLog;
  readonly #recent = new Map<number, { fromUs: number; tally: Tally }>();
  readonly #gaps = new Map<number, { key: string; longestUs: number }>();
  readonly #byPosition = new Map<number, Histograms>();

  constructor(state: LedgerState, archive: BucketArchive & { service?: StoredService }) {
    this.state = state;
    this.buckets = new Buckets(archive);
    this.service = new ServiceLog(archive.service);
  }

  install(component: ComponentName, part: PartSpec, after?: Installation): Installation {
    const { installations } = this.state;
    const id = Math.max(0, ...installations.map((other) => other.id)) + 1;
    const installation = {
      id,
      component,
      part,
      formerRatings: [],
      cutsUs: [],
      totals: {},
      sinceLubricated: newTally(),
    };
    const next = after && this.successor(after);
    installations.splice(next ? installations.indexOf(next) : installations.length, 0, installation);
    return installation;
  }

  /** The parts that have been in one place, oldest first. */
  chain(component: ComponentName): Installation[] {
    return this.state.installations.filter((installation) => installation.component === component);
  }

  successor(installation: Installation): Installation | undefined {
    const chain = this.chain(installation.component);
    return chain[chain.indexOf(installation) + 1];
  }

  /** The part that a job was done on, by the calendar. One at the very time of a replacement is the new part's. */
  fittedOn(component: ComponentName, atUs: number): Installation {
    return this.chain(component).findLast(({ fitted }) => !fitted || fitted.atUs <= atUs)!;
  }

  /** The first sample that any part in that place saw. */
  watchedSinceUs(component: ComponentName): number | undefined {
    return totalOf(this.chain(component).flatMap(({ totals }) => Object.values(totals))).minima.timeUs;
  }

  /** The part that was in the machine at that time, or is now. */
  fitted(component: ComponentName, timeUs = Number.POSITIVE_INFINITY): Installation | undefined {
    return this.state.installations.findLast(
      (installation) => installation.component === component && !(timeUs <= (installation.fitted?.cutUs ?? Number.NaN)),
    );
  }

  /** The stretch around an instant in which no bucket and no lubrication interval ends: after `fromUs`, up to `toUs`. */
  stretchAround(timeUs: number): { fromUs: number; toUs: number } {
    let fromUs = startOfPeriod(timeUs, HOUR_US);
    let toUs = fromUs + HOUR_US;
    for (const { cutsUs, lubricated } of this.state.installations) {
      if (lubricated && lubricated.cutUs < timeUs) fromUs = Math.max(fromUs, lubricated.cutUs);
      else if (lubricated) toUs = Math.min(toUs, lubricated.cutUs);
      for (let at = cutsUs.length - 1; at >= 0 && cutsUs[at]! > fromUs; at--) {
        if (cutsUs[at]! < timeUs) fromUs = cutsUs[at]!;
        else toUs = Math.min(toUs, cutsUs[at]!);
      }
    }
    return { fromUs, toUs };
  }

  /** `measures` must lie within the stretch around `timeUs`. */
  add(account: Account | Installation, origin: Origin, timeUs: number, { tally, histograms }: Measures): void {
    const installation = account.id;
    const isLate = timeUs < (account.totals[origin]?.maxima.timeUs ?? Number.NaN);
    for (const resolution of ["hour", "day"] as const) {
      const startUs = bucketStartUs(account, resolution, timeUs);
      const bucket = this.buckets.open({ installation, origin, resolution, startUs });
      mergeTally(bucket.tally, tally);
      if (resolution === "day") mergeHistograms(bucket.histograms, histograms);
    }
    account.totals[origin] = mergeTally(account.totals[origin] ?? newTally(), tally);
    if ("part" in account && isSinceLubricated(account, timeUs)) mergeTally(account.sinceLubricated, tally);
    const recent = this.#recent.get(installation);
    if (recent && timeUs > recent.fromUs) mergeTally(recent.tally, tally);
    if (isLate) this.#gaps.delete(installation);
    const byPosition = this.#byPosition.get(installation);
    if (byPosition) mergeByPosition(byPosition, histograms);
  }

  /** The last 30 days in which the part was watched. A long outage therefore freezes the rate instead of diluting it. */
  recent(installation: Installation): Tally {
    const lastUs = lastSampleUs(installation);
    if (!Number.isFinite(lastUs)) return newTally();
    const fromUs = startOfPeriod(lastUs, DAY_US) - RECENT_DAYS * DAY_US;
    let recent = this.#recent.get(installation.id);
    if (recent?.fromUs !== fromUs) {
      const days = this.buckets.tallies({ installation: installation.id, resolution: "day", fromUs });
      recent = { fromUs, tally: totalOf(days.map((day) => day.tally)) };
      this.#recent.set(installation.id, recent);
    }
    return recent.tally;
  }

  /** Between days with data, in the recent ones or since the last lubrication. The axis may have run unseen in it. */
  longestGapUs(installation: Installation): number {
    const lastDayUs = startOfPeriod(lastSampleUs(installation), DAY_US);
    if (!Number.isFinite(lastDayUs)) return 0;
    const recentUs = lastDayUs - RECENT_DAYS * DAY_US;
    const lubricatedUs = installation.lubricated?.cutUs;
    const sinceUs = startOfPeriod(Math.min(recentUs, lubricatedUs ?? 0), DAY_US);
    const fromUs = Math.max(sinceUs, lastDayUs - GAP_SEARCH_DAYS * DAY_US);
    const key = `${fromUs} ${lastDayUs} ${installation.lubricated?.isRoutine}`;
    const known = this.#gaps.get(installation.id);
    if (known?.key === key) return known.longestUs;

    const days = this.buckets
      .tallies({ installation: installation.id, resolution: "day", fromUs })
      .filter(({ tally }) => tally.minima.timeUs !== undefined);
    let seenUs = Math.min(Math.max(fromUs, lubricatedUs ?? Infinity), days[0]?.tally.minima.timeUs ?? Infinity);
    let longestUs = 0;
    for (const { tally } of days) {
      longestUs = Math.max(longestUs, tally.minima.timeUs! - seenUs);
      seenUs = Math.max(seenUs, tally.maxima.timeUs!);
    }
    this.#gaps.set(installation.id, { key, longestUs });
    return longestUs;
  }

  /** A part's load along the stroke, over its whole life. Read from the archive when it is first asked for. */
  loadByPosition({ id }: Installation): Histogram {
    let total = this.#byPosition.get(id);
    if (!total) {
      total = {};
      for (const day of this.buckets.tallies({ installation: id, resolution: "day" })) {
        mergeByPosition(total, this.buckets.read(day)?.histograms ?? {});
      }
      this.#byPosition.set(id, total);
    }
    return histogramIn(total, "loadByPosition");
  }

  /** All that an account measured in the days that begin within a stretch, added up. */
  measuresOf({ id }: Account, range: { fromUs?: number; toUs?: number } = {}): Measures {
    const total: Measures = { tally: newTally(), histograms: {} };
    for (const day of this.buckets.tallies({ installation: id, resolution: "day", ...range })) {
      mergeTally(total.tally, day.tally);
      mergeHistograms(total.histograms, this.buckets.read(day)?.histograms ?? {});
    }
    return total;
  }

  /** As if nothing had ever come from there. */
  removeOrigin(origin: Origin): void {
    for (const account of [this.state.axis, ...this.state.installations]) {
      if (!account.totals[origin]) continue;
      for (const resolution of ["hour", "day"] as const) {
        for (const key of this.buckets.tallies({ installation: account.id, resolution }))
          if (key.origin === origin) this.buckets.remove(key);
      }
      delete account.totals[origin];
      if (account !== this.state.axis) this.recount(account as Installation);
    }
  }

  /** Takes the running totals anew, after buckets were moved or changed. */
  recount(installation: Installation): void {
    installation.totals = {};
    const isCut = !installation.lubricated?.isRoutine;
    if (isCut) installation.sinceLubricated = newTally();
    for (const { origin, startUs, tally } of this.buckets.tallies({
      installation: installation.id,
      resolution: "day",
    })) {
      installation.totals[origin] = mergeTally(installation.totals[origin] ?? newTally(), tally);
      if (isCut && isSinceLubricated(installation, startUs + 1)) mergeTally(installation.sinceLubricated, tally);
    }
    this.#recent.delete(installation.id);
    this.#gaps.delete(installation.id);
    this.#byPosition.delete(installation.id);
  }
}

function lastSampleUs({ totals }: Installation): number {
  return Math.max(...Object.values(totals).map((total) => total.maxima.timeUs ?? -Infinity));
}

export function mergeByPosition(total: Histograms, { loadByPosition }: Histograms): void {
  if (loadByPosition) mergeHistograms(total, { loadByPosition });
}

export function isSinceLubricated(installation: Installation, timeUs: number): boolean {
  return installation.lubricated === undefined || timeUs > installation.lubricated.cutUs;
}
