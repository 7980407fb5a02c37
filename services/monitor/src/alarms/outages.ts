import type { AxisSpec } from "@raceway/config";
import { SECOND_US } from "@raceway/twin";
import { Subject } from "rxjs";
import type { LinkStates } from "../sources/link-states.ts";

/** A reconnect takes less. */
const DELAY_US = 10 * SECOND_US;
/** A source that connects and drops again at once is still in the same outage. */
const STEADY_US = 3 * SECOND_US;

interface Followed {
  axes: AxisSpec[];
  outage?: { sinceUs: number; upSinceUs?: number; isLasting: boolean };
  /** When its last lasting outage was over. */
  returnedUs?: number;
}

/** Which sources are down, and since when, by this process's clock. */
export class Outages {
  /** Once for each outage that is more than a reconnect. */
  readonly lasting$ = new Subject<{ source: string; detail: string; sinceUs: number; nowUs: number }>();
  readonly ended$ = new Subject<{ source: string; upSinceUs: number }>();
  readonly #links: LinkStates;
  #sources = new Map<string, Followed>();

  constructor(links: LinkStates) {
    this.#links = links;
  }

  follow(axes: AxisSpec[]): void {
    const before = this.#sources;
    this.#sources = new Map();
    for (const axis of axes) {
      const name = this.#links.sourceNameOf(axis);
      const source = this.#sources.get(name) ?? { ...before.get(name), axes: [] };
      source.axes.push(axis);
      this.#sources.set(name, source);
    }
  }

  sources(): string[] {
    return [...this.#sources.keys()];
  }

  axesOn(source: string): AxisSpec[] {
    return this.#sources.get(source)?.axes ?? [];
  }

  /** An outage from before a restart goes on until the source has been seen to be up. */
  resume(name: string, nowUs: number): void {
    const source = this.#sources.get(name);
    if (source) source.outage ??= { sinceUs: nowUs, isLasting: true };
  }

  /** From when a silence is the axis's own. Undefined during an outage. */
  listeningSinceUs(axis: AxisSpec): number | undefined {
    const source = this.#sources.get(this.#links.sourceNameOf(axis));
    return source?.outage ? undefined : (source?.returnedUs ?? Number.NEGATIVE_INFINITY);
  }

  /** Times from before the step say nothing of how long ago they were. */
  clockStepped(nowUs: number): void {
    for (const source of this.#sources.values()) {
      source.outage &&= { sinceUs: nowUs, isLasting: source.outage.isLasting };
      source.returnedUs = undefined;
    }
  }

  /** `isExplained`: another alarm tells why sources are down, so that time does not count towards a lasting outage. */
  watch(nowUs: number, isExplained: boolean): void {
    for (const [name, source] of this.#sources) {
      const status = source.axes[0] && this.#links.statusOf(source.axes[0]);
      const { outage } = source;
      if (status && status.state !== "up") {
        const sinceUs = isExplained ? nowUs : Math.min(outage?.sinceUs ?? nowUs, nowUs);
        const isLasting = outage?.isLasting || nowUs - sinceUs >= DELAY_US;
        source.outage = { sinceUs, isLasting };
        if (isLasting && !outage?.isLasting)
          this.lasting$.next({ source: name, detail: status.detail, sinceUs, nowUs });
      } else if (status && outage) {
        outage.upSinceUs ??= nowUs;
        if (Math.abs(nowUs - outage.upSinceUs) < STEADY_US) continue;
        if (outage.isLasting) source.returnedUs = nowUs;
        source.outage = undefined;
        this.ended$.next({ source: name, upSinceUs: outage.upSinceUs });
      }
    }
  }
}
