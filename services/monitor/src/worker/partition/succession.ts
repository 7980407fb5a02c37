import type { Partition, Position } from "@raceway/cluster";
import { firstOf, InputError } from "@raceway/config";
import { SECOND_US } from "@raceway/twin";
import { interval, type Subscription } from "rxjs";
import { addTo } from "../grouping.ts";
import type { WorkerSurroundings } from "../held-partition.ts";
import type { Share } from "./share.ts";

/** For a worker with the newer file to come back, or for this one to be given it. */
const PATIENCE_US = 600 * SECOND_US;
const LOOK_MS = 1000;
const MOST_NAMED = 5;

type Axes = Position["axes"];

/** What a position keeps of a share. It is `before` itself if nothing has changed. */
export function axesOf(counted: Share["counted"], before: Axes, nowUs: number): NonNullable<Axes> {
  const bySite = new Map<string, string[]>();
  for (const [name, { id, site }] of counted) if (name === id) addTo(bySite, site, id);
  const axes = { bySite: Object.fromEntries(bySite), addedUs: nowUs };
  const [had, has] = [new Set(namesIn(before)), namesIn(axes)];
  if (!before || has.some((name) => !had.has(name))) return axes;
  return has.length === had.size ? before : { ...axes, addedUs: before.addedUs };
}

function namesIn(axes: Axes): string[] {
  return Object.entries(axes?.bySite ?? {}).flatMap(([site, ids]) => ids.map((id) => `${site} ${id}`));
}

/**
 * Keeps a worker from a partition whose last holder counted axes that this one's file lacks, unless they were removed.
 * It would pass over their samples and withdraw their alarms.
 */
export class Succession {
  readonly #nowUs: () => number;
  readonly #differing: () => string[];
  readonly #following: Subscription;
  readonly #declinedSinceUs = new Map<Partition, number>();
  #readUs = 0;
  /** Since the file was read. One that has gone since may have had the newer file. */
  #hasMetOther = false;

  /** `differing` names the workers whose files have other axes. */
  constructor({ plant$, nowUs }: Pick<WorkerSurroundings, "plant$" | "nowUs">, differing: () => string[]) {
    this.#nowUs = nowUs;
    this.#differing = differing;
    this.#following = plant$.subscribe(() => {
      this.#readUs = nowUs();
      this.#hasMetOther = false;
    });
    this.#following.add(interval(LOOK_MS).subscribe(() => this.#others()));
  }

  /** Throws an `InputError` if the partition must be left to another. */
  check(partition: Partition, { axes }: Position, { counted }: Share): void {
    const lacking = Object.entries(axes?.bySite ?? {}).flatMap(([site, ids]) =>
      ids.filter((id) => counted.get(id)?.site !== site).map((id) => `${id} at site ${site}`),
    );
    const doubt = axes && lacking.length > 0 ? this.#doubt(partition, axes.addedUs) : undefined;
    if (doubt === undefined) {
      this.#declinedSinceUs.delete(partition);
      return;
    }
    throw new InputError(
      `This worker leaves partition ${partition} to another, since its file lacks axes that were counted there: ${firstOf(lacking, MOST_NAMED)}. Their samples wait. ${doubt}`,
    );
  }

  stop(): void {
    this.#following.unsubscribe();
  }

  #others(): string[] {
    const others = this.#differing();
    this.#hasMetOther ||= others.length > 0;
    return others;
  }

  #doubt(partition: Partition, addedUs: number): string | undefined {
    const others = this.#others();
    if (others.length > 0) {
      this.#declinedSinceUs.delete(partition);
      return `Give it the same file as ${others.slice(0, MOST_NAMED).join(", ")}.`;
    }
    if (this.#readUs > addedUs && !this.#hasMetOther) return undefined;
    const sinceUs = this.#declinedSinceUs.get(partition) ?? this.#nowUs();
    this.#declinedSinceUs.set(partition, sinceUs);
    if (this.#nowUs() - sinceUs >= PATIENCE_US) return undefined;
    return "If its file is out of date, give it the newer one. Otherwise they count as removed after ten minutes, or when this worker is restarted.";
  }
}
