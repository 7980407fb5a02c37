import type { ComponentName } from "@raceway/api";
import type { PartSpec } from "../components/component.ts";
import { DAY_US, startOfPeriod } from "../time.ts";
import {
  type Bucket,
  type BucketArchive,
  Buckets,
  type BucketTally,
  isImported,
  type Measures,
  newMeasures,
  type Origin,
} from "./bucket.ts";
import { type Histogram, type Histograms, histogramIn, mergeHistograms } from "./histogram.ts";
import { type Account, bucketStartUs, fittedAt, type Installation, stretchAround } from "./installation.ts";
import { LiveEntries } from "./live-entries.ts";
import type { LoadBasis } from "./load-basis.ts";
import { type Period, periodOf, RESOLUTIONS, type Resolution } from "./period.ts";
import { ServiceLog, type StoredService } from "./service.ts";
import { partWithin, shareWithin, withImportsAfter } from "./share.ts";
import { mergeIntoTotal, mergeTally, newTally, subtractSums, type Tally, totalOf } from "./tally.ts";

const RECENT_DAYS = 30;
/** No lubrication interval is much longer, and it bounds what is read. */
const GAP_SEARCH_DAYS = 400;

export interface LedgerState {
  axis: Account;
  /** Those of one component are in the order of their fitting, and the last is in the machine now. */
  installations: Installation[];
  /** How many have been made, which numbers them. */
  serviceEntries: number;
  /** Before these, time is kept by the day and by the month. Left out until something has been rolled up. */
  keptFromUs?: { hour?: number; day?: number };
  loadBasis?: LoadBasis;
}

export function newLedgerState(): LedgerState {
  return { axis: { id: 0, cutsUs: [], totals: {} }, installations: [], serviceEntries: 0 };
}

/** What was measured on one axis, by part, origin and time. */
export class Ledger {
  readonly service: ServiceLog;
  readonly live: LiveEntries;
  readonly #state: LedgerState;
  readonly #buckets: Buckets;
  readonly #recent = new Map<number, { fromUs: number; sinceUs: number; tally: Tally }>();
  readonly #unmonitored = new Map<number, { sinceUs: number; tally: Tally }>();
  readonly #gaps = new Map<number, { key: string; longestUs: number }>();
  /** Of the buckets that begin before `untilUs`, while days are kept from `daysFromUs`. */
  readonly #byPosition = new Map<number, { untilUs: number; daysFromUs: number; total: Histograms }>();

  constructor(state: LedgerState, archive: BucketArchive & { service?: StoredService }) {
    this.#state = state;
    this.#buckets = new Buckets(archive);
    this.service = new ServiceLog(archive.service);
    this.live = new LiveEntries(state, {
      open: (account, timeUs) => this.#open(account, "live", timeUs).at(-1)!.histograms,
      add: (account, timeUs, tally) => this.add(account, "live", timeUs, { tally, histograms: {} }),
    });
  }

  /** With all live data entered. An account that is kept while more comes in falls behind until this is read again. */
  get state(): LedgerState {
    this.live.enter();
    return this.#state;
  }

  get buckets(): Buckets {
    this.live.enter();
    return this.#buckets;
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

  accounts(): Account[] {
    return [this.state.axis, ...this.state.installations];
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

  /** The first sample that any part in that place saw. Recordings count only where there is nothing else. */
  watchedSinceUs(component: ComponentName): number | undefined {
    const totals = this.chain(component).flatMap((installation) => Object.entries(installation.totals));
    return firstMonitoredUs(totals) ?? totalOf(totals.map(([, total]) => total)).minima.timeUs;
  }

  /** The axis's first sample that is not from an import. */
  monitoredSinceUs(): number | undefined {
    return firstMonitoredUs(Object.entries(this.state.axis.totals));
  }

  /** What was imported from before the monitoring began. Empty until it has. Not to be changed. */
  beforeMonitoring(account: Account): Tally {
    const sinceUs = this.monitoredSinceUs();
    if (sinceUs === undefined || !Object.keys(account.totals).some(isImported)) return newTally();
    let known = this.#unmonitored.get(account.id);
    if (known?.sinceUs !== sinceUs) {
      const imported = this.bucketsOf(account, { toUs: sinceUs }, "hour").filter(({ origin }) => isImported(origin));
      known = { sinceUs, tally: totalOf(imported.map((bucket) => partWithin(bucket, -Infinity, sinceUs))) };
      this.#unmonitored.set(account.id, known);
    }
    return known.tally;
  }

  keptFromUs(resolution: Resolution): number {
    return (resolution === "month" ? undefined : this.#state.keptFromUs?.[resolution]) ?? -Infinity;
  }

  /** The finest resolution that a sample of that time is kept in, or `wanted` where that is coarser. */
  finestAt(timeUs: number, wanted: Resolution = "hour"): Resolution {
    const allowed = RESOLUTIONS.slice(0, RESOLUTIONS.indexOf(wanted) + 1);
    return allowed.findLast((resolution) => timeUs > this.keptFromUs(resolution)) ?? "month";
  }

  /**
   * The buckets that begin within a stretch, oldest first, with each sample in one of them: months where days are no
   * longer kept, then days, then hours if they are wanted. Not to be changed.
   */
  bucketsOf(
    { id }: Account,
    range: Partial<Period> & { onlyTimes?: boolean } = {},
    wanted: Resolution = "day",
  ): BucketTally[] {
    const { fromUs = -Infinity, toUs = Infinity, onlyTimes } = range;
    const hoursFromUs = wanted === "hour" ? this.keptFromUs("hour") : Infinity;
    const edgesUs = [-Infinity, this.keptFromUs("day"), hoursFromUs, Infinity];
    return RESOLUTIONS.flatMap((resolution, at) =>
      this.buckets.tallies({
        installation: id,
        resolution,
        fromUs: Math.max(fromUs, edgesUs[at]!),
        toUs: Math.min(toUs, edgesUs[at + 1]!),
        onlyTimes,
      }),
    );
  }

  /** Those buckets from the one that holds an instant. */
  bucketsFrom(account: Account, timeUs: number, wanted: Resolution = "day", onlyTimes = false): BucketTally[] {
    const { fromUs } = periodOf(this.finestAt(timeUs + 1, wanted), timeUs + 1);
    return this.bucketsOf(account, { fromUs, onlyTimes }, wanted);
  }

  /** The part that was in the machine at that time, or is now. */
  fitted(component: ComponentName, timeUs = Number.POSITIVE_INFINITY): Installation | undefined {
    return fittedAt(this.state.installations, component, timeUs);
  }

  stretchAround(timeUs: number): Period {
    return stretchAround(this.#state.installations, timeUs);
  }

  /** `measures` must lie within the stretch around `timeUs`. */
  add(account: Account | Installation, origin: Origin, timeUs: number, { tally, histograms }: Measures): void {
    const isLate = timeUs < (account.totals[origin]?.maxima.timeUs ?? Number.NaN);
    for (const bucket of this.#open(account, origin, timeUs)) {
      mergeTally(bucket.tally, tally);
      if (bucket.resolution !== "hour") mergeHistograms(bucket.histograms, histograms);
    }
    account.totals[origin] ??= newTally();
    mergeIntoTotal(account.totals[origin], tally);
    if ("part" in account && isSinceLubricated(account, timeUs)) mergeTally(account.sinceLubricated, tally);
    if (isImported(origin)) this.#forgetTallies(account);
    const recent = this.#recent.get(account.id);
    if (recent && timeUs > recent.fromUs) mergeTally(recent.tally, tally);
    if (isLate) this.#gaps.delete(account.id);
  }

  /** The buckets that a sample of that time changes. The last is the one with histograms. */
  #open(account: Account, origin: Origin, timeUs: number): Bucket[] {
    const installation = account.id;
    const finest = this.finestAt(timeUs);
    const buckets = (finest === "hour" ? (["hour", "day"] as const) : [finest]).map((resolution) =>
      this.#buckets.open({ installation, origin, resolution, startUs: bucketStartUs(account, resolution, timeUs) }),
    );
    const untilUs = this.#byPosition.get(installation)?.untilUs ?? -Infinity;
    if (buckets.at(-1)!.startUs < untilUs) this.#byPosition.delete(installation);
    return buckets;
  }

  /**
   * The last 30 days in which the part was watched. A long outage therefore freezes the rate instead of diluting it.
   * Recordings from before the monitoring began are left out, since the time between would dilute it too.
   */
  recent(installation: Installation): Tally {
    const lastUs = lastSampleUs(installation);
    if (!Number.isFinite(lastUs)) return newTally();
    const fromUs = startOfPeriod(lastUs, DAY_US) - RECENT_DAYS * DAY_US;
    const sinceUs = this.monitoredSinceUs() ?? -Infinity;
    let recent = this.#recent.get(installation.id);
    if (recent?.fromUs !== fromUs || recent.sinceUs !== sinceUs) {
      const tallies = this.bucketsFrom(installation, fromUs).map(withImportsAfter(sinceUs));
      recent = { fromUs, sinceUs, tally: totalOf(tallies) };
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
    // Recordings from before both the monitoring and the lubrication open no gap.
    const watchedUs = Math.min(this.monitoredSinceUs() ?? -Infinity, lubricatedUs ?? Infinity);
    const key = `${fromUs} ${lastDayUs} ${watchedUs > fromUs && watchedUs} ${installation.lubricated?.isRoutine}`;
    const known = this.#gaps.get(installation.id);
    if (known?.key === key) return known.longestUs;

    const days = this.bucketsFrom(installation, fromUs, "day", true)
      .map(withImportsAfter(watchedUs))
      .filter(({ minima }) => minima.timeUs !== undefined)
      .sort((a, b) => a.minima.timeUs! - b.minima.timeUs!);
    let seenUs = Math.min(Math.max(fromUs, lubricatedUs ?? Infinity), days[0]?.minima.timeUs ?? Infinity);
    let longestUs = 0;
    for (const tally of days) {
      longestUs = Math.max(longestUs, tally.minima.timeUs! - seenUs);
      seenUs = Math.max(seenUs, tally.maxima.timeUs!);
    }
    this.#gaps.set(installation.id, { key, longestUs });
    return longestUs;
  }

  /** A part's load along the stroke, over its whole life. Each past day is read from the archive once. */
  loadByPosition(installation: Installation): Histogram {
    const daysFromUs = this.keptFromUs("day");
    let past = this.#byPosition.get(installation.id);
    if (past?.daysFromUs !== daysFromUs) past = { untilUs: -Infinity, daysFromUs, total: {} };
    const days = this.bucketsOf(installation, { fromUs: past.untilUs });
    const read = days.map((day) => this.buckets.read(day)?.histograms ?? {});
    past.untilUs = days.at(-1)?.startUs ?? past.untilUs;
    const newest: Histograms = {};
    for (const [at, { startUs }] of days.entries())
      mergeByPosition(startUs < past.untilUs ? past.total : newest, read[at]!);
    this.#byPosition.set(installation.id, past);
    return histogramIn(mergeHistograms(newest, past.total), "loadByPosition");
  }

  /**
   * All that an account measured in the days that begin within a stretch, added up. A month that reaches beyond the
   * stretch counts in proportion to its time.
   */
  measuresOf(account: Account, { fromUs = -Infinity, toUs = Infinity }: Partial<Period> = {}): Measures {
    const total = newMeasures();
    const isInMonth = Number.isFinite(fromUs) && this.finestAt(fromUs + 1) === "month";
    const firstUs = isInMonth ? periodOf("month", fromUs + 1).fromUs : fromUs;
    for (const key of this.bucketsOf(account, { fromUs: firstUs, toUs })) {
      const isWhole =
        key.resolution === "day" || (key.startUs >= fromUs && periodOf("month", key.startUs + 1).toUs <= toUs);
      const share = isWhole ? 1 : shareWithin(key, fromUs, toUs);
      mergeTally(total.tally, isWhole ? key.tally : partWithin(key, fromUs, toUs));
      mergeHistograms(total.histograms, this.buckets.read(key)?.histograms ?? {}, share);
    }
    return total;
  }

  /** As if nothing had ever come from there. */
  removeOrigin(origin: Origin): void {
    for (const installation of this.state.installations) {
      const { totals, lubricated, sinceLubricated } = installation;
      // A pump's interval is a running count, which no recount takes anew.
      if (!totals[origin] || !lubricated?.isRoutine) continue;
      for (const bucket of this.bucketsFrom(installation, lubricated.cutUs, "hour"))
        if (bucket.origin === origin) subtractSums(sinceLubricated, partWithin(bucket, lubricated.cutUs));
    }
    for (const account of this.accounts()) {
      if (!account.totals[origin]) continue;
      for (const resolution of RESOLUTIONS) {
        for (const key of this.buckets.tallies({ installation: account.id, resolution }))
          if (key.origin === origin) this.buckets.discard(key);
      }
      delete account.totals[origin];
      if (account === this.state.axis) this.#forgetTallies(account);
      else this.recount(account as Installation);
    }
  }

  /** Takes the running totals anew, after buckets were moved or changed. */
  recount(installation: Installation): void {
    installation.totals = {};
    const isCut = !installation.lubricated?.isRoutine;
    if (isCut) installation.sinceLubricated = newTally();
    for (const { origin, startUs, tally } of this.bucketsOf(installation)) {
      installation.totals[origin] = mergeTally(installation.totals[origin] ?? newTally(), tally);
      if (isCut && isSinceLubricated(installation, startUs + 1)) mergeTally(installation.sinceLubricated, tally);
    }
    this.#forgetTallies(installation);
    this.#byPosition.delete(installation.id);
  }

  #forgetTallies({ id }: Account): void {
    for (const known of [this.#recent, this.#gaps, this.#unmonitored]) known.delete(id);
  }
}

function firstMonitoredUs(totals: [origin: string, total: Tally][]): number | undefined {
  const firstUs = Math.min(
    ...totals.map(([origin, { minima }]) => (isImported(origin) ? Infinity : (minima.timeUs ?? Infinity))),
  );
  return Number.isFinite(firstUs) ? firstUs : undefined;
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
