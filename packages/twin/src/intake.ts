import type { AxisSpec } from "@raceway/config";
import { type AlignedFrame, Alignment } from "./align/alignment.ts";
import type { Series } from "./align/changes.ts";
import type { AxisInput } from "./input.ts";
import type { Ledger } from "./ledger/ledger.ts";
import { risesOf } from "./ledger/pump-signal.ts";
import { withSpeedFromNuts } from "./motion/rotations.ts";
import { SECOND_US } from "./time.ts";
import type { CountedTime } from "./timeline/counted-time.ts";
import type { Admission, LaneName, Reading, Run } from "./timeline/state.ts";
import { Timeline } from "./timeline/timeline.ts";
import type { TwinState } from "./twin-state.ts";

/** While data flows, a job done "now" falls after the newest sample, whatever the sender's clock says. */
export const FLOWING_US = 60 * SECOND_US;
const PROMPT_REPORT_US = 5 * SECOND_US;

export type Admitted = Run | Reading | { ended: LaneName; historical?: boolean };

interface Listener {
  dataArrived(receivedUs: number): void;
  pumped(time: { atUs: number; cutUs: number; isRoutine: boolean }, nowUs: number): void;
}

/** The first stage of an axis's pipeline: from what was sent to the runs of samples that count. */
export class Intake {
  readonly alignment: Alignment;
  readonly timeline: Timeline;
  readonly #axis: AxisSpec;
  readonly #state: TwinState;
  readonly #ledger: Ledger;
  readonly #listener: Listener;

  constructor(axis: AxisSpec, state: TwinState, counted: CountedTime, ledger: Ledger, listener: Listener) {
    this.alignment = new Alignment(state.alignment, axis);
    this.timeline = new Timeline(state.timeline, axis, counted);
    this.#axis = axis;
    this.#state = state;
    this.#ledger = ledger;
    this.#listener = listener;
  }

  /** A lane is settled where it enters or leaves imported time, so that rows which wear are never mixed with others. */
  admit(input: AxisInput): Admitted[] {
    const admitted = this.#admit(input);
    if (this.#state.imports.made === 0) return admitted;
    const inLane = { ...this.#state.imports.inLane };
    return admitted.flatMap((item): Admitted[] => {
      if (!("lane" in item) || item.inImport === inLane[item.lane]) return [item];
      inLane[item.lane] = item.inImport;
      return [{ ended: item.lane, historical: item.historical }, item];
    });
  }

  #admit(input: AxisInput): Admitted[] {
    if (input.type === "rejected") {
      this.count({ rejected: input.count }, input.receivedUs);
      return [];
    }
    if (input.type === "end") {
      const { admitted, counts } = this.timeline.finish();
      this.count(counts, undefined);
      return [...admitted, { ended: "live" }, { ended: "late" }];
    }
    if (input.type === "frame") {
      const { timeUs, columns } = input.frame;
      if (columns.lubricated) this.#watchPump({ timeUs, values: columns.lubricated }, input.receivedUs);
      return this.#admitFrame({ frame: input.frame, historical: false }, input.receivedUs);
    }
    const { changes, receivedUs } = input;
    const pump = changes.series.find(({ signal }) => signal === "lubricated");
    if (pump) this.#watchPump(pump, receivedUs);
    const series = changes.series.filter((one) => one !== pump);
    return this.alignment
      .step({ ...changes, series }, receivedUs)
      .flatMap((aligned) => this.#admitFrame(aligned, receivedUs));
  }

  #admitFrame({ frame: sent, historical, steppedAtUs }: AlignedFrame, receivedUs: number | undefined): Admitted[] {
    const frame = withSpeedFromNuts(sent, this.#axis);
    let admission: Admission;
    if (historical) admission = this.timeline.admitHistorical(frame, receivedUs!);
    else if (steppedAtUs !== undefined) admission = this.timeline.admitAfterStep(frame, steppedAtUs);
    else admission = this.timeline.admit(frame, receivedUs);
    const { admitted, counts } = admission;
    this.count(counts, receivedUs);
    if (receivedUs === undefined) return admitted;
    let isPresent = false;
    for (const item of admitted) {
      if (!("lane" in item)) continue;
      item.historical = historical || item.lane === "late";
      isPresent ||= !item.historical;
    }
    if (isPresent) this.#listener.dataArrived(receivedUs);
    return admitted;
  }

  #watchPump(series: Pick<Series, "timeUs" | "values">, receivedUs: number | undefined): void {
    const { offsetUs, lag, live } = this.#state.timeline;
    for (const stampUs of risesOf(this.#state.pump, series)) {
      // A stamp from the future would stop the interval until then.
      const cutUs = Math.min(stampUs + offsetUs, (receivedUs ?? Number.POSITIVE_INFINITY) + FLOWING_US);
      const atUs = Math.min(cutUs + (lag.steadyUs ?? 0), receivedUs ?? Number.POSITIVE_INFINITY);
      const time = { atUs, cutUs, isRoutine: cutUs > (live?.lastUs ?? cutUs) - PROMPT_REPORT_US };
      this.#listener.pumped(time, receivedUs ?? atUs);
    }
  }

  count(counts: object, receivedUs: number | undefined): void {
    this.#ledger.live.count(counts, this.#state.timeline.live?.lastUs ?? receivedUs ?? 0);
  }
}
