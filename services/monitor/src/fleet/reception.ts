import type { JournalEntry } from "@raceway/store";
import type { Delivery } from "@raceway/telemetry";
import { JOIN_WITHIN_US } from "@raceway/twin";
import type { MonitoredAxis } from "./monitored-axis.ts";

interface ReceptionSurroundings {
  note(delivery: Delivery, receivedUs: number): void;
  /** Throws for an id that is not configured. */
  axis(id: string): MonitoredAxis;
  /** Keeps all of them, or throws. */
  append(entries: JournalEntry[]): void;
  /** Its twin has had an input. */
  counted(axis: MonitoredAxis): void;
  /** The ledger could not be read in the middle of counting. */
  fail(error: unknown): void;
}

/** The way from the sources to the twins: into the journal first, and then counted. */
export class Reception {
  /** Since the start. A sample is a row of a frame, or one value that was sent on change. */
  readonly totals = { deliveries: 0, samples: 0, rejections: 0, journalWrites: 0 };
  readonly #around: ReceptionSurroundings;
  /** Those whose samples wait to be joined by more, or have done since the last release. */
  readonly #holding = new Set<MonitoredAxis>();
  #timer: NodeJS.Timeout | undefined;

  constructor(around: ReceptionSurroundings) {
    this.#around = around;
  }

  /** In the journal, and not yet counted. */
  get waitingSamples(): number {
    let count = 0;
    for (const axis of this.#holding) count += axis.waitingSamples;
    return count;
  }

  /** If this throws, none of them is kept or counted. */
  receive(deliveries: Delivery[], receivedUs: number): void {
    const around = this.#around;
    const entries = deliveries.map((delivery) => {
      const target = around.axis(delivery.axis);
      return { axis: delivery.axis, input: inputOf(delivery, receivedUs), turn: target.turn, target, delivery };
    });
    around.append(entries);
    this.totals.journalWrites++;

    const counted = new Set<MonitoredAxis>();
    try {
      for (const { target: axis, delivery, input } of entries) {
        this.#note(delivery, axis, receivedUs);
        axis.take(input);
        (axis.waitingSamples > 0 ? this.#holding : counted).add(axis);
      }
    } catch (error) {
      around.fail(error);
      return;
    }
    if (this.#holding.size > 0) this.#timer ??= setTimeout(() => this.release(), JOIN_WITHIN_US / 1000).unref();
    // Only now, since a listener may look at any twin, which would begin a turn that the journal does not show.
    for (const axis of counted) around.counted(axis);
  }

  /** Counts every sample that waits. */
  release(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const axes = [...this.#holding];
    this.#holding.clear();
    try {
      for (const axis of axes) axis.release();
    } catch (error) {
      this.#around.fail(error);
      return;
    }
    for (const axis of axes) this.#around.counted(axis);
  }

  #note(delivery: Delivery, axis: MonitoredAxis, receivedUs: number): void {
    const { totals } = this;
    totals.deliveries++;
    this.#around.note(delivery, receivedUs);
    if ("frame" in delivery) {
      totals.samples += delivery.frame.timeUs.length;
    } else if ("changes" in delivery) {
      for (const { values } of delivery.changes.series) totals.samples += values.length;
    } else {
      totals.rejections++;
      axis.noteRejection(delivery.rejected, receivedUs);
    }
  }
}

function inputOf(delivery: Delivery, receivedUs: number): JournalEntry["input"] {
  if ("frame" in delivery) return { type: "frame", frame: delivery.frame, receivedUs };
  if ("changes" in delivery) return { type: "changes", changes: delivery.changes, receivedUs };
  return { type: "rejected", count: 1, receivedUs };
}
