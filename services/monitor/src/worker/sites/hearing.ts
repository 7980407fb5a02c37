import type { SignalReport } from "@raceway/api";
import type { StatusPage } from "@raceway/cluster";
import type { Notice } from "@raceway/config";
import { type StateItem, signalItem, stateItem } from "../../collector/site-status.ts";
import { addTo } from "../grouping.ts";

/** A status may be slow to come, but never early, so the clocks stand as the fastest of this many shows. */
const CLOCK_READINGS = 10;
const REMEMBERED_RUNS = 4;
/** For how many statuses a second collector is remembered. */
const RIVAL_ROUNDS = 10;
/** With one more for each 50 axes, this bounds what a site can make a worker keep. */
const LEAST_PAGES = 8;

type Item<Kind> = Extract<StateItem, { kind: Kind }>;

/** One whole status. Sources are named as at the site. */
export interface Told {
  collector: Item<"collector">;
  holdUps: string[];
  sources: Map<string, Item<"source">>;
  remarks: Map<string | undefined, string[]>;
  warnings: Map<string, Notice[]>;
}

/** What a worker has heard from one site's collector. None of it has been held against the configuration. */
export class SiteHearing {
  told: Told | undefined;
  /** Counted, not timed, so that a worker's own pause or clock step is no site's silence. */
  silentSeconds = 0;
  /** Why its last message could not be read. */
  fault: string | undefined;
  #arriving: StateItem[][] = [];
  #signalPages: StatusPage[] = [];
  #aheadsUs: number[] = [];
  #runs: string[] = [];
  #rivalRounds = 0;

  /** How far its clock is ahead of this worker's. */
  get aheadUs(): number {
    return this.#aheadsUs.length > 0 ? Math.max(...this.#aheadsUs) : 0;
  }

  /** Two processes speak for the site by turns. */
  get hasRival(): boolean {
    return this.#rivalRounds > 0;
  }

  take(page: StatusPage | string, axisCount: number, nowUs: number): void {
    if (typeof page === "string") this.fault = page;
    else if (page.count > LEAST_PAGES + axisCount / 50) this.fault = "it is too long for the site's axes";
    else if (page.topic === "signals") {
      this.#signalPages.length = page.count;
      this.#signalPages[page.index] = page;
    } else {
      try {
        this.#takeState(page, nowUs);
      } catch {
        this.fault = "it is malformed";
      }
    }
  }

  /** Read only when someone looks, since every worker hears every site. */
  signals(): SignalReport[] {
    return this.#signalPages.flatMap((page) => {
      try {
        return page.items().flatMap((item) => signalItem.safeParse(item).data ?? []);
      } catch {
        return [];
      }
    });
  }

  #takeState({ index, count, items }: StatusPage, nowUs: number): void {
    if (index === 0) this.#arriving = [];
    if (index !== this.#arriving.length) return;
    this.#arriving.push(items().flatMap((item) => stateItem.safeParse(item).data ?? []));
    if (index < count - 1) return;
    const told = toldOf(this.#arriving.splice(0).flat());
    const { run, clockUs } = told.collector;
    this.#rivalRounds = Math.max(0, this.#rivalRounds - 1);
    if (run !== this.#runs.at(-1)) {
      if (this.#runs.includes(run)) this.#rivalRounds = RIVAL_ROUNDS;
      this.#runs = [...this.#runs, run].slice(-REMEMBERED_RUNS);
      this.#aheadsUs = [];
    }
    this.#aheadsUs = [...this.#aheadsUs, clockUs - nowUs].slice(-CLOCK_READINGS);
    this.told = told;
    this.silentSeconds = 0;
    this.fault = undefined;
  }
}

function toldOf([collector, ...items]: StateItem[]): Told {
  if (collector?.kind !== "collector") throw new Error("A status begins with its collector.");
  const told: Told = { collector, holdUps: [], sources: new Map(), remarks: new Map(), warnings: new Map() };
  for (const item of items) {
    if (item.kind === "hold-up") told.holdUps.push(item.message);
    else if (item.kind === "source") told.sources.set(item.name, item);
    else if (item.kind === "remark") addTo(told.remarks, item.source, item.message);
    else if (item.kind === "warning") addTo(told.warnings, item.axis, { code: item.code, message: item.message });
  }
  return told;
}
