import type { AxisReport, ComponentName, HistoryPoint, Trend } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { AlarmBook } from "./alarms/book.ts";
import { reviewDesign } from "./alarms/design-alarm.ts";
import { alarmOf } from "./alarms/record.ts";
import { WaveformRecorder } from "./alarms/recorder.ts";
import { Supervisor } from "./alarms/supervisor.ts";
import { reviewWear } from "./alarms/wear-alarms.ts";
import type { Component } from "./components/component.ts";
import { componentFor, partsOf } from "./components/registry.ts";
import { FrameJoiner } from "./frame-joiner.ts";
import { ImportDesk } from "./imports/import-desk.ts";
import { sparseHistoryWarnings } from "./imports/sparse-history.ts";
import type { AxisInput } from "./input.ts";
import { type Admitted, FLOWING_US, Intake } from "./intake.ts";
import { newMeasures } from "./ledger/bucket.ts";
import { lifetimeOf } from "./ledger/installation.ts";
import { Ledger } from "./ledger/ledger.ts";
import { ServiceDesk } from "./ledger/service-desk.ts";
import { addMaximum, addSum } from "./ledger/tally.ts";
import { type Increment, incrementsOf } from "./ledger/wear.ts";
import { Lane } from "./motion/lane.ts";
import { LOAD_SOURCE_NAMES } from "./motion/load-source.ts";
import { newestIn, type Rows } from "./motion/window.ts";
import { axisReport } from "./report/axis-report.ts";
import { componentReport, type Now } from "./report/component-report.ts";
import { type HistoryRange, historyOf } from "./report/history.ts";
import { latestOf } from "./report/latest.ts";
import { type LeadingSpeed, leadingSpeed } from "./report/speed-report.ts";
import { ledgerStanding, type Standing } from "./report/standing.ts";
import { knownOrNull, TrendBuffer } from "./report/trend.ts";
import { CountedTime } from "./timeline/counted-time.ts";
import type { LaneName, Reading } from "./timeline/state.ts";
import { type Archive, EMPTY_ARCHIVE, newTwinState, type TwinChanges, type TwinState } from "./twin-state.ts";

interface Motion {
  fresh?: Rows;
  settled?: Rows;
  temperature?: Reading;
  /** Data that fills an old gap wears the part, but says nothing of its state now. */
  historical?: boolean;
  /** An import has counted the time of these rows. */
  isImported?: boolean;
}

/** One axis: the stages of its pipeline, and the state that they carry. It does no I/O and has no clock. */
export class AxisTwin {
  readonly axis: AxisSpec;
  readonly ledger: Ledger;
  readonly alarms: AlarmBook;
  readonly service: ServiceDesk;
  readonly imports: ImportDesk;
  readonly counted: CountedTime;
  readonly joiner: FrameJoiner;
  waveforms: WaveformRecorder | undefined;
  /** Sees each row once, when its loads have settled. Rows that fill an old gap are `historical`. */
  onRows: ((rows: Rows, historical: boolean) => void) | undefined;
  readonly #trend: TrendBuffer;
  readonly #state: TwinState;
  readonly #components: Component[];
  readonly #intake: Intake;
  readonly #lanes: Record<LaneName, Lane>;
  readonly #supervisor: Supervisor;

  /** `axis` may differ from the one that `state` was counted with. That is a correction, made at `nowUs`. */
  constructor(axis: AxisSpec, nowUs: number, state = newTwinState(), archive: Archive = EMPTY_ARCHIVE) {
    this.axis = axis;
    this.#state = state;
    this.joiner = new FrameJoiner(state.timeline, axis.sampling);
    this.#components = partsOf(axis).map((part) => componentFor(part, axis));
    this.#trend = new TrendBuffer(axis);
    this.counted = new CountedTime(archive, state.imports);
    this.imports = new ImportDesk(this, state.imports, archive.counted);
    this.#lanes = { live: new Lane(state.lanes.live, axis, "live"), late: new Lane(state.lanes.late, axis, "late") };
    this.ledger = new Ledger(state.ledger, archive);
    this.#intake = new Intake(axis, state, this.counted, this.ledger, {
      dataArrived: (receivedUs) => this.#supervisor.dataArrived(receivedUs),
      pumped: (time, receivedUs) => {
        for (const part of this.#components) if (part.lubrication) this.service.recordPump(part.name, time, receivedUs);
      },
    });
    this.alarms = new AlarmBook(state.alarms);
    this.#supervisor = new Supervisor(axis, this.#components, state.supervisor, this.alarms);
    const cutUs = this.#serviceCutUs.bind(this);
    this.service = new ServiceDesk(this.ledger, axis, { cutUs, partChanged: this.#partChanged.bind(this) }, nowUs);
    this.#supervisor.clearUnwatched(nowUs);
  }

  /** From now on, alarms keep the samples around them. */
  recordWaveforms(): void {
    const unsettled = (): Rows => this.#lanes.live.preview();
    this.waveforms ??= new WaveformRecorder(this.axis, (subject) => this.#supervisor.gaugeOf(subject), unsettled);
    this.alarms.onOnset = (record, timeUs) => this.waveforms?.trigger(record, timeUs);
  }

  admit(input: AxisInput): Admitted[] {
    return this.#intake.admit(input);
  }

  move(admitted: Admitted): Motion {
    const { inLane, passedOver } = this.#state.imports;
    if ("ended" in admitted) {
      const { ended, historical } = admitted;
      return { settled: this.#lanes[ended].finish(), historical, isImported: inLane[ended] !== undefined };
    }
    if ("signal" in admitted) {
      this.#lanes.live.noteReading(admitted.signal, admitted.value, admitted.timeUs);
      return admitted.signal === "temperature" ? { temperature: admitted } : {};
    }
    const { fresh, settled, impossibleLoads } = this.#lanes[admitted.lane].step(admitted);
    const { inImport } = admitted;
    inLane[admitted.lane] = inImport;
    if (inImport !== undefined) passedOver[inImport] = (passedOver[inImport] ?? 0) + admitted.count;
    else if (impossibleLoads > 0) this.#intake.count({ impossibleLoads }, undefined);
    if (admitted.historical === false) this.#trend.add(settled);
    return { fresh, settled, historical: admitted.historical, isImported: inImport !== undefined };
  }

  supervise({ fresh, settled, temperature, historical }: Motion): void {
    if (temperature) this.#supervisor.watchTemperature(temperature);
    if (!settled) return;
    this.onRows?.(settled, historical === true);
    if (historical) {
      const watch = (): void => this.#supervisor.watchLate(settled);
      if (this.waveforms) this.waveforms.amongLate(settled.window, watch);
      else watch();
      return;
    }
    this.#supervisor.watch(fresh, settled);
    this.waveforms?.add(settled);
  }

  /** What `enter` would add to the ledger. */
  measure({ settled, temperature, isImported }: Motion): Increment[] {
    if (isImported) return [];
    if (settled) return incrementsOf(settled, this.ledger, this.axis);
    if (!temperature) return [];
    const measures = newMeasures();
    addMaximum(measures.tally, "temperature", temperature.value);
    return [{ account: this.ledger.state.axis, timeUs: temperature.timeUs, measures }];
  }

  enter({ settled, temperature, isImported }: Motion): void {
    if (settled && !isImported) this.ledger.live.measure(settled, this.axis);
    if (temperature) this.ledger.live.notePeak("temperature", temperature.value, temperature.timeUs);
  }

  /** Forwarded values that wait to be aligned. Any input of changes, also an empty one, releases them. */
  hasWaitingHistory(nowUs: number): boolean {
    return this.#intake.alignment.hasWaitingHistory(nowUs);
  }

  /** `listeningSinceUs` is when the monitor started: its own absence is not the machine's silence. */
  watchSilence(nowUs: number, listeningSinceUs: number): void {
    const { receivedUs = listeningSinceUs, live } = this.#state.timeline;
    // An arrival in the future was before our own clock was set back.
    const heardUs = receivedUs > nowUs ? listeningSinceUs : Math.max(receivedUs, listeningSinceUs);
    this.#supervisor.watchSilence(nowUs - heardUs, live?.periodUs ?? 0, nowUs);
  }

  /** The ledger's time of the newest live sample. */
  get newestUs(): number | undefined {
    return this.#state.timeline.live?.lastUs;
  }

  /** How far the sender's own stamps are from this computer's clock, or from the ledger's. */
  clockShiftUs(): number {
    const { offsetUs, lag } = this.#state.timeline;
    return Math.max(Math.abs(offsetUs), Math.abs(lag.steadyUs ?? 0));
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

  /** An alarm, an import or a service entry, which people will look for in the archive. */
  hasUnsavedEvents(): boolean {
    const books = [this.service, this.imports, this.alarms];
    return books.some((book) => book.changes().length > 0) || this.waveforms?.hasFinished() === true;
  }

  changes(): TwinChanges {
    const { changed, removed } = this.ledger.buckets.changes();
    return {
      state: this.#state,
      buckets: changed,
      removedBuckets: removed,
      countedHours: this.counted.changes(),
      imports: this.imports.changes(),
      alarms: this.alarms.changes(),
      waveforms: this.waveforms?.changes() ?? [],
      service: this.service.changes(),
    };
  }

  /** The archive now holds what `changes` gave. */
  saved(): void {
    this.ledger.buckets.saved();
    this.counted.saved();
    this.imports.saved();
    this.alarms.saved();
    this.waveforms?.saved();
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
    reviewDesign(standing, components, this.axis, this.alarms, now.todayUs ?? now.sampleUs);
    const alarms = this.alarms.state.open.map((record) => alarmOf({ axis: this.axis.id }, record));
    const { receivedUs } = this.#state.timeline;
    const leading = leadingSpeed(this.axis, this.#components, standing.usage);
    const latest = receivedUs === undefined ? null : latestOf(this.axis, { ...standing, receivedUs }, leading);
    const report = axisReport(standing, { components, alarms, latest });
    report.warnings.push(...sparseHistoryWarnings(this.ledger.state.axis));
    return report;
  }

  #standing(unsettled: Rows, withMaps: boolean): Standing {
    const { timeline, lanes, imports } = this.#state;
    const pending = [
      ...this.measure({ settled: unsettled, isImported: imports.inLane.live !== undefined }),
      ...this.measure({ settled: this.#lanes.late.preview(), isImported: imports.inLane.late !== undefined }),
    ];
    const standing = ledgerStanding(this.ledger, pending, this.axis, this.#components, withMaps);
    for (const [name, count] of Object.entries(this.#intake.timeline.pending())) addSum(standing.usage, name, count);
    const { window } = unsettled;
    const reading = lanes.live.readings.temperature;
    const temperature = reading.timeUs >= newestIn(window, "timeUs")! ? reading.value : newestIn(window, "temperature");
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
}
