import type { AlarmKind } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import type { ColumnName, Rows, Window } from "../motion/window.ts";
import { SECOND_US } from "../time.ts";
import type { AlarmRecord, AlarmSubject } from "./record.ts";
import { SampleRing } from "./sample-ring.ts";
import type { Gauge } from "./watch.ts";
import { recordOf, type WaveformRecord } from "./waveform.ts";

/** On each side of the onset. */
const REACH_US = 2 * SECOND_US;
/** A finished waveform stays in the ring for this long, so that a flood of them is cut one by one as it is committed. */
const COMMIT_WAIT_US = 2 * SECOND_US;
/** These follow from totals and from silence, not from a moment of motion. */
const WITHOUT_WAVEFORM: AlarmKind[] = ["life", "relubrication", "no-data"];

/** What is shown, and what the limits depend on. */
const COLUMNS: ColumnName[] = ["position", "speed", "force", "temperature", "loadSource"];
const SPLINE_COLUMNS: ColumnName[] = [
  "extension",
  "mass",
  "spin",
  "radial",
  "moment",
  "splineTorque",
  "lateral",
  "splineLoad",
];

export interface WaveformChange {
  number: number;
  /** Undefined where there are no samples around the onset. */
  cut(): WaveformRecord | undefined;
}

interface Capture {
  gauge: Gauge | undefined;
  onsetUs: number;
  unsaved: boolean;
  /** It no longer needs the ring. */
  taken?: { waveform: WaveformRecord | undefined };
}

/** Keeps an axis's last seconds, and cuts out those around each alarm's onset. None of it is in the twin's state. */
export class WaveformRecorder {
  readonly #names: ColumnName[];
  readonly #ring: SampleRing;
  readonly #gaugeOf: (subject: AlarmSubject) => Gauge | undefined;
  readonly #unsettled: () => Rows;
  readonly #captures = new Map<number, Capture>();
  #late: Window | undefined;

  /** `unsettled` gives the rows that wait for later samples, which may never come. */
  constructor(axis: AxisSpec, gaugeOf: (subject: AlarmSubject) => Gauge | undefined, unsettled: () => Rows) {
    this.#names = axis.spline ? [...COLUMNS, ...SPLINE_COLUMNS] : COLUMNS;
    this.#ring = new SampleRing(this.#names);
    this.#gaugeOf = gaugeOf;
    this.#unsettled = unsettled;
  }

  get bytes(): number {
    return this.#ring.bytes;
  }

  /** Replaces the alarm's earlier waveform. */
  trigger(record: AlarmRecord, onsetUs: number): void {
    if (WITHOUT_WAVEFORM.includes(record.kind)) return;
    const capture: Capture = { gauge: this.#gaugeOf(record), onsetUs, unsaved: true };
    if (this.#late) capture.taken = { waveform: this.#cut(capture, [allOf(this.#late)], false) };
    this.#captures.set(record.number, capture);
  }

  /** What `watch` raises is about this late data, which never enters the ring. */
  amongLate(window: Window, watch: () => void): void {
    this.#late = window;
    try {
      watch();
    } finally {
      this.#late = undefined;
    }
  }

  add({ window, from, to }: Rows): void {
    const ring = this.#ring;
    const { timeUs } = window;
    if (this.#captures.size > 0) this.#markUnfinished();
    for (let first = from; first < to; ) {
      const stepsBack = timeUs[first]! < ring.newestUs;
      if (stepsBack || timeUs[first]! > this.#oldestOnsetUs() + REACH_US + COMMIT_WAIT_US) {
        this.#takeBefore(stepsBack ? ring.newestUs : timeUs[first]! - REACH_US);
        if (stepsBack) ring.forgetBefore(Number.POSITIVE_INFINITY);
      }
      const oldestUs = this.#oldestOnsetUs();
      const past = endOfAscent(timeUs, first, to, oldestUs + REACH_US + COMMIT_WAIT_US);
      ring.add(window, first, past, Math.min(timeUs[past - 1]!, oldestUs) - REACH_US);
      first = past;
    }
  }

  /** As far as it has come. Undefined once it is only in the archive. */
  waveform(number: number): WaveformRecord | undefined {
    const capture = this.#captures.get(number);
    if (!capture) return undefined;
    return capture.taken ? capture.taken.waveform : this.#cutFromRing(capture, this.#tailOf(capture));
  }

  hasFinished(): boolean {
    return this.#captures.size > 0 && [...this.#captures.values()].some((capture) => this.#isFinished(capture));
  }

  /** Unfinished ones too: the data, or the monitor, may stop before the rest has come. */
  changes(): WaveformChange[] {
    return [...this.#captures]
      .filter(([, { unsaved }]) => unsaved)
      .map(([number]) => ({ number, cut: () => this.waveform(number) }));
  }

  saved(): void {
    if (this.#captures.size === 0) return;
    for (const [number, capture] of this.#captures) {
      capture.unsaved = false;
      if (this.#isFinished(capture)) this.#captures.delete(number);
    }
    this.#ring.forgetBefore(Math.min(this.#ring.newestUs, this.#oldestOnsetUs()) - REACH_US);
  }

  #tailOf(capture: Capture): Rows | undefined {
    return this.#isFinished(capture) ? undefined : this.#unsettled();
  }

  #markUnfinished(): void {
    for (const capture of this.#captures.values()) if (!this.#isFinished(capture)) capture.unsaved = true;
  }

  #isFinished({ taken, onsetUs }: Capture): boolean {
    return taken !== undefined || this.#ring.newestUs >= onsetUs + REACH_US;
  }

  #oldestOnsetUs(): number {
    let oldestUs = Number.POSITIVE_INFINITY;
    if (this.#captures.size === 0) return oldestUs;
    for (const { taken, onsetUs } of this.#captures.values()) if (!taken) oldestUs = Math.min(oldestUs, onsetUs);
    return oldestUs;
  }

  #takeBefore(timeUs: number): void {
    for (const capture of this.#captures.values()) {
      if (capture.onsetUs < timeUs) capture.taken ??= { waveform: this.#cutFromRing(capture) };
    }
  }

  #cutFromRing(capture: Capture, tail?: Rows): WaveformRecord | undefined {
    const fromUs = capture.onsetUs - REACH_US;
    const kept = this.#ring.between(fromUs, capture.onsetUs + REACH_US);
    const wasThinned = this.#ring.thinnedUs >= fromUs;
    if (tail) return this.#cut(capture, [allOf(kept), tail], wasThinned);
    return kept.length > 0 ? recordOf(kept, capture.onsetUs, wasThinned, capture.gauge) : undefined;
  }

  #cut({ onsetUs, gauge }: Capture, parts: Rows[], wasThinned: boolean): WaveformRecord | undefined {
    const [fromUs, toUs] = [onsetUs - REACH_US, onsetUs + REACH_US];
    const joined = new SampleRing(this.#names);
    for (const { window, from, to } of parts) {
      for (let row = from; row < to; ) {
        const timeUs = window.timeUs[row]!;
        const isWanted = timeUs >= fromUs && timeUs <= toUs && timeUs > joined.newestUs;
        const past = isWanted ? endOfAscent(window.timeUs, row, to, toUs) : row + 1;
        if (isWanted) joined.add(window, row, past, fromUs);
        row = past;
      }
    }
    if (joined.newestUs < fromUs) return undefined;
    return recordOf(joined.between(fromUs, toUs), onsetUs, wasThinned || joined.thinnedUs >= fromUs, gauge);
  }
}

/** The row after those from `first` on whose times rise, as far as `toUs`. */
function endOfAscent(timeUs: Float64Array, first: number, to: number, toUs: number): number {
  let past = first + 1;
  while (past < to && timeUs[past]! > timeUs[past - 1]! && timeUs[past]! <= toUs) past++;
  return past;
}

function allOf(window: Window): Rows {
  return { window, from: 0, to: window.length };
}
