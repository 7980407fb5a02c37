import type { SignalReport, SourceReport, SourceStatus } from "@raceway/api";
import { hearStatus, type StatusPage } from "@raceway/cluster";
import { type AxisSpec, embeddedNameAt, type Notice, type PlantSpec, placementOf } from "@raceway/config";
import type { LinkStatus, Traffic } from "@raceway/telemetry";
import { interval, type Observable, Subject, Subscription } from "rxjs";
import type { LinkStates } from "../../sources/link-states.ts";
import type { Instruments } from "../../web/instruments.ts";
import { addTo } from "../grouping.ts";
import type { WorkerSurroundings } from "../held-partition.ts";
import { SiteHearing } from "./hearing.ts";
import { clockWarning, currentlyTold, SILENT_SECONDS, siteRemarks, siteStatus } from "./verdict.ts";

const NAME_AT_SITE = "embedded";

interface Link {
  site: Site;
  /** What its collector calls it. */
  ownName: string;
  type: SourceReport["type"];
  axes: string[];
  status: SourceStatus;
  sinceUs: number;
}

interface Site {
  name: string;
  hearing: SiteHearing;
  links: Link[];
  axisCount: number;
}

/** The sources of all sites, as their collectors tell of them. The configuration says which there are, and whose. */
export class SiteLinks implements LinkStates {
  readonly changed$ = new Subject<string>();
  readonly #worker: WorkerSurroundings;
  readonly #subscription = new Subscription();
  #sites = new Map<string, Site>();
  #links = new Map<string, Link>();
  #byAxis = new Map<string, Link>();
  /** Also of axes that have left the configuration, which a fleet may still have for a moment. */
  readonly #lastNames = new Map<string, string>();

  /** To be made before any fleet, so that it has a new configuration first. */
  constructor(worker: WorkerSurroundings, seconds$: Observable<unknown> = interval(1000)) {
    this.#worker = worker;
    this.#subscription.add(worker.plant$.subscribe((plant) => this.#follow(plant)));
    this.#subscription.add(seconds$.subscribe(() => this.#tick()));
    this.#subscription.add(hearStatus(worker.cluster, (site, page) => this.#hear(site, page)).stop);
  }

  sourceNameOf({ id, source }: AxisSpec): string {
    return source ?? this.#lastNames.get(id) ?? NAME_AT_SITE;
  }

  statusOf(axis: AxisSpec): SourceStatus | null {
    return this.#links.get(this.sourceNameOf(axis))?.status ?? null;
  }

  warningsOf({ id }: AxisSpec): Notice[] {
    const site = this.#byAxis.get(id)?.site;
    if (!site) return [];
    const ofClock = clockWarning(site.name, site.hearing);
    return [...(currentlyTold(site.hearing)?.warnings.get(id) ?? []), ...(ofClock ? [ofClock] : [])];
  }

  statuses(): SourceStatus[] {
    return [...this.#links.values()].map(({ status }) => status);
  }

  reports(): SourceReport[] {
    return [...this.#sites.values()].flatMap(({ name, hearing, links }) => {
      const told = currentlyTold(hearing);
      const ofSite = siteRemarks(name, hearing);
      const signals = new Map<string, SignalReport[]>();
      for (const signal of hearing.signals())
        addTo(signals, signal.axis, told ? signal : { ...signal, perSecond: null });
      return links.map(({ status, type, sinceUs, ownName, axes }) => ({
        ...status,
        type,
        since: new Date(sinceUs / 1000).toISOString(),
        remarks: [...ofSite, ...(told?.remarks.get(ownName) ?? [])],
        signals: axes.flatMap((id) => signals.get(id) ?? []),
      }));
    });
  }

  traffic(): Map<string, Traffic> {
    const traffic = new Map<string, Traffic>();
    for (const [name, { site, ownName }] of this.#links) {
      const told = site.hearing.told?.sources.get(ownName)?.traffic;
      if (told) traffic.set(name, told);
    }
    return traffic;
  }

  addMetrics({ gauge }: Instruments): void {
    const up = gauge("collector_up", "1 while a site's collector is heard", ["site"]);
    const spool = gauge("collector_spool_bytes", "Waiting on its disk", ["site"]);
    const behind = gauge("collector_behind_seconds", "The age of the oldest sample that waits there", ["site"]);
    for (const { name: site, hearing } of this.#sites.values()) {
      const collector = currentlyTold(hearing)?.collector;
      up.set({ site }, collector ? 1 : 0);
      if (!collector) continue;
      spool.set({ site }, collector.spoolBytes);
      behind.set({ site }, collector.behindUs / 1e6);
    }
  }

  stop(): void {
    this.#subscription.unsubscribe();
  }

  #follow({ axes, sources, cluster }: PlantSpec): void {
    const [sitesBefore, linksBefore] = [this.#sites, this.#links];
    this.#sites = new Map();
    this.#links = new Map();
    this.#byAxis = new Map();
    for (const { id, source } of axes) {
      const at = placementOf(cluster, id)?.site;
      if (at === undefined) continue;
      const site = this.#sites.get(at) ?? {
        name: at,
        hearing: sitesBefore.get(at)?.hearing ?? new SiteHearing(),
        links: [],
        axisCount: 0,
      };
      const name = source ?? embeddedNameAt(at);
      let link = this.#links.get(name);
      if (!link) {
        const { status = { name, state: "connecting", detail: "" }, sinceUs = this.#worker.nowUs() } =
          linksBefore.get(name) ?? {};
        const type = (source !== undefined && sources[source]?.type) || "mqtt";
        link = { site, ownName: source ?? NAME_AT_SITE, type, axes: [], status, sinceUs };
        site.links.push(link);
      }
      site.axisCount++;
      link.axes.push(id);
      this.#sites.set(at, site);
      this.#links.set(name, link);
      this.#byAxis.set(id, link);
      this.#lastNames.set(id, embeddedNameAt(at));
    }
    for (const site of this.#sites.values()) this.#judge(site);
    for (const name of linksBefore.keys()) if (!this.#links.has(name)) this.changed$.next(name);
  }

  #hear(name: string, page: StatusPage | string): void {
    const site = this.#sites.get(name);
    if (!site) return;
    const { hearing } = site;
    const { fault, told } = hearing;
    hearing.take(page, site.axisCount, this.#worker.nowUs());
    if (hearing.fault !== fault || hearing.told !== told) this.#judge(site, told === undefined);
  }

  #tick(): void {
    for (const site of this.#sites.values()) if (++site.hearing.silentSeconds === SILENT_SECONDS) this.#judge(site);
  }

  /** `isFirst`: this worker has seen nothing of the site before, so only the collector knows how long a state has held. */
  #judge({ name: site, hearing, links }: Site, isFirst = false): void {
    const ofSite = siteStatus(site, hearing);
    const nowUs = this.#worker.nowUs();
    const changed: string[] = [];
    for (const link of links) {
      const told = ofSite ? undefined : hearing.told?.sources.get(link.ownName);
      const { state, detail } = ofSite ?? told ?? notRun(site);
      const { name, ...before } = link.status;
      if (state === before.state && detail === before.detail) continue;
      if (told && isFirst) link.sinceUs = Math.min(Math.max(told.sinceUs - hearing.aheadUs, 0), nowUs);
      else if (state !== before.state) link.sinceUs = nowUs;
      link.status = { name, state, detail };
      changed.push(name);
    }
    for (const name of changed) this.changed$.next(name);
  }
}

function notRun(site: string): LinkStatus {
  const detail = `The collector at site ${site} does not run this source. Give it the workers' configuration.`;
  return { state: "down", detail };
}
