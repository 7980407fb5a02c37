import type { AxisReport, ComponentName, HistoryPoint, Trend } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { AlarmBook, alarmOf } from "./alarms/book.ts";
import { Supervisor } from "./alarms/supervisor.ts";
import { reviewWear } from "./alarms/wear-alarms.ts";
import { type AlignedFrame, Alignment } from "./align/alignment.ts";
import type { Series } from "./align/changes.ts";
import type { Component } from "./components/component.ts";
import { componentFor, partsOf } from "./components/registry.ts";
import type { AxisInput } from "./input.ts";
import { newMeasures } from "./ledger/bucket.ts";
import { lifetimeOf } from "./ledger/installation.ts";
import { Ledger } from "./ledger/ledger.ts";
import { risesOf } from "./ledger/pump-signal.ts";
import { ServiceDesk } from "./ledger/service-desk.ts";
import { addMaximum, addSum } from "./ledger/tally.ts";
import { type Increment, incrementsOf } from "./ledger/wear.ts";
import { Lane } from "./motion/lane.ts";
import { LOAD_SOURCE_NAMES } from "./motion/load-source.ts";
import { withSpeedFromNuts } from "./motion/rotations.ts";
import type { Rows } from "./motion/window.ts";
import { axisReport } from "./report/axis-report.ts";
import { componentReport, type Now } from "./report/component-report.ts";
import { type HistoryRange, historyOf } from "./report/history.ts";
import { latestOf } from "./report/latest.ts";
import { type LeadingSpeed, leadingSpeed } from "./report/speed-report.ts";
import { ledgerStanding, type Standing } from "./report/standing.ts";
import { knownOrNull, TrendBuffer } from "./report/trend.ts";
import { SECOND_US } from "./time.ts";
import { CountedTime } from "./timeline/counted-time.ts";
import type { Admission, LaneName, Reading, Run } from "./timeline/state.ts";
import { Timeline } from "./timeline/timeline.ts";
import { type Archive, EMPTY_ARCHIVE, newTwinState, type TwinChanges, type TwinState } from "./twin-state.ts";

/** While data flows, a job done "now" falls after the newest sample, whatever the sender's clock says. */
const FLOWING_US = 60 * SECOND_US;
const PROMPT_REPORT_US = 5 * SECOND_US;

type Admitted = Run | Reading | { ended: LaneName };

interface Motion {
  fresh?: Rows;
  settled?: Rows;
  temperature?: Reading;
  /** Data that fills an old gap wears the part, but says nothing of its state now. */
  historical?: boolean;
}

/** One axis: the stages of its pipeline, and the state that they carry. It does no I/O and has no clock. */
export class AxisTwin {
  readonly axis: AxisSpec;
  readonly ledger: Ledger;
  readonly alarms: AlarmBook;
  readonly service: ServiceDesk;
  readonly #trend: TrendBuffer;
  readonly #state: TwinState;
  readonly #components: Component[];
  readonly #counted: CountedTime;
  readonly #alignment: Alignment;
  readonly #timeline: Timeline;
  readonly #lanes: Record<LaneName, Lane>;
  readonly #supervisor: Supervisor;

  /** `axis` may differ from the one that `state` was counted with. That is a correction, made at `nowUs`. */
  constructor(axis: AxisSpec, nowUs: number, state = newTwinState(), archive: Archive = EMPTY_ARCHIVE) {
    this.axis = axis;
    this.#state = state;
    this.#components = partsOf(axis).map((part) => componentFor(part, axis));
    this.#trend = new TrendBuffer(axis);
    this.#counted = new CountedTime(archive);
    this.#alignment = new Alignment(state.alignment, axis);
    this.#timeline = new Timeline(state.timeline, axis, this.#counted);
    this.#lanes = { live: new Lane(state.lanes.live, axis), late: new Lane(state.lanes.late, axis) };
    this.ledger = new Ledger(state.ledger, archive);
    this.alarms = new AlarmBook(state.alarms);
    this.#supervisor = new Supervisor(axis, this.#components, state.supervisor, this.alarms);
    const cutUs = this.#serviceCutUs.bind(this);
    this.service = new ServiceDesk(this.ledger, axis, { cutUs, partChanged: this.#partChanged.bind(this) }, nowUs);
    this.#supervisor.clearUnwatched(nowUs);
  }

  admit(input: AxisInput): Admitted[] {
    if (input.type === "rejected") {
      this.#count({ rejected: input.count }, input.receivedUs);
      return [];
    }
    if (input.type === "end") {
      const { admitted, counts } = this.#timeline.finish();
      this.#count(counts, undefined);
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
    return this.#alignment
      .step({ ...changes, series }, receivedUs)
      .flatMap((aligned) => this.#admitFrame(aligned, receivedUs));
  }

  #admitFrame({ frame: sent, historical, steppedAtUs }: AlignedFrame, receivedUs: number | undefined): Admitted[] {
    const frame = withSpeedFromNuts(sent, this.axis);
    let admission: Admission;
    if (historical) admission = this.#timeline.admitHistorical(frame, receivedUs!);
    else if (steppedAtUs !== undefined) admission = this.#timeline.admitAfterStep(frame, steppedAtUs);
    else admission = this.#timeline.admit(frame, receivedUs);
    const { admitted, counts } = admission;
    this.#count(counts, receivedUs);
    if (receivedUs === undefined) return admitted;
    const runs = admitted.filter((item) => "lane" in item);
    for (const run of runs) run.historical = historical || run.lane === "late";
    if (runs.some((run) => !run.historical)) this.#supervisor.dataArrived(receivedUs);
    return admitted;
  }

  #watchPump(series: Pick<Series, "timeUs" | "values">, receivedUs: number | undefined): void {
    const { offsetUs, lag, live } = this.#state.timeline;
    for (const stampUs of risesOf(this.#state.pump, series)) {
      // A stamp from the future would stop the interval until then.
      const cutUs = Math.min(stampUs + offsetUs, (receivedUs ?? Number.POSITIVE_INFINITY) + FLOWING_US);
      const atUs = Math.min(cutUs + (lag.steadyUs ?? 0), receivedUs ?? Number.POSITIVE_INFINITY);
      for (const { name: component } of this.#components.filter((part) => part.lubrication)) {
        const time = { atUs, cutUs, isRoutine: cutUs > (live?.lastUs ?? cutUs) - PROMPT_REPORT_US };
        this.service.recordPump(component, time, receivedUs ?? atUs);
      }
    }
  }

  move(admitted: Admitted): Motion {
    if ("ended" in admitted) return { settled: this.#lanes[admitted.ended].finish() };
    if ("signal" in admitted) {
      this.#lanes.live.noteReading(admitted.signal, admitted.value, admitted.timeUs);
      return admitted.signal === "temperature" ? { temperature: admitted } : {};
    }
    const { fresh, settled, impossibleLoads } = this.#lanes[admitted.lane].step(admitted);
    this.#count({ impossibleLoads }, undefined);
    if (admitted.historical === false) this.#trend.add(settled);
    return { fresh, settled, historical: admitted.historical };
  }

  supervise({ fresh, settled, temperature, historical }: Motion): void {
    if (temperature) this.#supervisor.watchTemperature(temperature);
    if (settled && historical) this.#supervisor.watchLate(settled);
    else if (settled) this.#supervisor.watch(fresh, settled);
  }

  measure({ settled, temperature }: Motion): Increment[] {
    if (settled) return incrementsOf(settled, this.ledger, this.axis);
    if (!temperature) return [];
    const measures = newMeasures();
    addMaximum(measures.tally, "temperature", temperature.value);
    return [{ account: this.ledger.state.axis, timeUs: temperature.timeUs, measures }];
  }

  enter({ account, timeUs, measures }: Increment): void {
    this.ledger.add(account, "live", timeUs, measures);
  }

  /** Forwarded values that wait to be aligned. Any input of changes, also an empty one, releases them. */
  hasWaitingHistory(nowUs: number): boolean {
    return this.#alignment.hasWaitingHistory(nowUs);
  }

  /** `listeningSinceUs` is when the monitor started: its own absence is not the machine's silence. */
  watchSilence(nowUs: number, listeningSinceUs: number): void {
    const { receivedUs = listeningSinceUs, live } = this.#state.timeline;
    this.#supervisor.watchSilence(nowUs - Math.max(receivedUs, listeningSinceUs), live?.periodUs ?? 0, nowUs);
  }

  #serviceCutUs(atUs: number | undefined, nowUs: number): number {
    const { live, lag } = this.#state.timeline;
    if (atUs !== undefined) return atUs - (lag.steadyUs ?? 0);
    const sampleUs = this.#sampleClockUs(nowUs);
    return live && sampleUs - live.lastUs < FLOWING_US ? live.lastUs : sampleUs;
  }

  #partChanged(component: ComponentName, nowUs: number): void {
    if (component === "screw") this.#supervisor.friction.restart(this.alarms, nowUs);
  }

  /** Also brings up to date the alarms that follow from totals and the calendar. */
  report(nowUs: number, { withMaps = false } = {}): AxisReport {
    this.alarms.endShelving(nowUs);
    return this.#report({ todayUs: nowUs, sampleUs: this.#sampleClockUs(nowUs) }, withMaps);
  }

  /** As of the recording's last sample. */
  reportRecording(dated: boolean): AxisReport {
    const sampleUs = this.#state.timeline.live?.lastUs ?? 0;
    return this.#report({ todayUs: dated ? sampleUs : undefined, sampleUs }, true);
  }

  history(range: HistoryRange): HistoryPoint[] {
    return historyOf(this.ledger, this.axis, range, this.#leadingSpeed().rotation);
  }

  trend(afterMs: number): Trend {
    return this.#trend.after(afterMs, this.#leadingSpeed());
  }

  /** An alarm or a service entry, which people will look for in the archive. */
  hasUnsavedEvents(): boolean {
    return this.service.changes().length > 0 || this.alarms.changes().length > 0;
  }

  changes(): TwinChanges {
    for (const lane of Object.values(this.#lanes)) lane.trim(1);
    const { changed, removed } = this.ledger.buckets.changes();
    return {
      state: this.#state,
      buckets: changed,
      removedBuckets: removed,
      countedHours: this.#counted.changes(),
      alarms: this.alarms.changes(),
      service: this.service.changes(),
    };
  }

  /** The archive now holds what `changes` gave. */
  saved(): void {
    this.ledger.buckets.saved();
    this.#counted.saved();
    this.alarms.saved();
    this.service.saved();
  }

  #report(now: Now, withMaps: boolean): AxisReport {
    const unsettled = this.#lanes.live.preview();
    this.#supervisor.watchUnsettled(unsettled, (now.todayUs ?? 0) - (this.#state.timeline.receivedUs ?? Number.NaN));
    const standing = this.#standing(unsettled, withMaps);
    const components: AxisReport["components"] = {};
    for (const part of standing.parts) {
      const report = componentReport(part, this.axis, now);
      components[part.component.name] = report;
      reviewWear(part.component.name, report, this.axis.thresholds, this.alarms, now.todayUs ?? now.sampleUs);
    }
    const alarms = this.alarms.state.open.map((record) => alarmOf(this.axis.id, record));
    const { receivedUs } = this.#state.timeline;
    const leading = leadingSpeed(this.axis, this.#components, standing.usage);
    const latest = receivedUs === undefined ? null : latestOf(this.axis, { ...standing, receivedUs }, leading);
    return axisReport(standing, { components, alarms, latest });
  }

  #standing(unsettled: Rows, withMaps: boolean): Standing {
    const { timeline, lanes } = this.#state;
    const pending = [unsettled, this.#lanes.late.preview()].flatMap((rows) =>
      incrementsOf(rows, this.ledger, this.axis),
    );
    const standing = ledgerStanding(this.ledger, pending, this.axis, this.#components, withMaps);
    for (const [name, count] of Object.entries(this.#timeline.pending())) addSum(standing.usage, name, count);
    const { window } = unsettled;
    const reading = lanes.live.readings.temperature;
    const temperature = reading.timeUs >= window.timeUs.at(-1)! ? reading.value : window.temperature.at(-1);
    const earlierSource = LOAD_SOURCE_NAMES.find((name) => standing.usage.sums[`${name}Travel`]);
    return {
      ...standing,
      axis: this.axis,
      loadSource: timeline.live ? this.#lanes.live.loadSource() : earlierSource,
      periodUs: timeline.live?.periodUs,
      clockOffsetUs: timeline.offsetUs,
      clockLagUs: timeline.lag.steadyUs ?? 0,
      window,
      temperature: knownOrNull(temperature) ?? undefined,
      friction: this.#supervisor.friction.report(),
      frictionWarnings: this.#supervisor.friction.warnings(),
    };
  }

  #leadingSpeed(): LeadingSpeed {
    return leadingSpeed(this.axis, this.#components, lifetimeOf(this.ledger.state.axis));
  }

  #sampleClockUs(nowUs: number): number {
    const { live, lag, receivedUs = nowUs } = this.#state.timeline;
    return live ? Math.max(live.lastUs, nowUs - (lag.steadyUs ?? receivedUs - live.lastUs)) : nowUs;
  }

  #count(counts: object, receivedUs: number | undefined): void {
    const measures = newMeasures();
    for (const [name, count] of Object.entries(counts)) addSum(measures.tally, name, count);
    if (Object.keys(measures.tally.sums).length === 0) return;
    this.ledger.add(this.ledger.state.axis, "live", this.#state.timeline.live?.lastUs ?? receivedUs ?? 0, measures);
  }
}
