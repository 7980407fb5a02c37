import type { AxisReport, ServiceRequest } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { AlarmBook, alarmOf } from "./alarms/book.ts";
import { Supervisor } from "./alarms/supervisor.ts";
import { reviewWear } from "./alarms/wear-alarms.ts";
import type { Component } from "./components/component.ts";
import { componentsOf } from "./components/registry.ts";
import { screwRpm } from "./components/screw.ts";
import { newMeasures } from "./ledger/bucket.ts";
import { Ledger } from "./ledger/ledger.ts";
import { applyConfiguration, applyService, type ServiceRecord } from "./ledger/service.ts";
import { addMaximum, addSum } from "./ledger/tally.ts";
import { type Increment, incrementsOf } from "./ledger/wear.ts";
import { Lane } from "./motion/lane.ts";
import { LOAD_SOURCE_NAMES } from "./motion/load-source.ts";
import type { Rows } from "./motion/window.ts";
import type { AxisInput } from "./pipeline.ts";
import { axisReport } from "./report/axis-report.ts";
import { componentReport, type Now } from "./report/component-report.ts";
import { ledgerStanding, type Standing } from "./report/standing.ts";
import { knownOrNull, TrendBuffer } from "./report/trend.ts";
import { isoTime, SECOND_US } from "./time.ts";
import { CountedTime } from "./timeline/counted-time.ts";
import type { LaneName, Reading, Run } from "./timeline/state.ts";
import { Timeline } from "./timeline/timeline.ts";
import { type Archive, EMPTY_ARCHIVE, newTwinState, type TwinChanges, type TwinState } from "./twin-state.ts";

/** While data flows, a job done "now" falls after the newest sample, whatever the sender's clock says. */
const FLOWING_US = 60 * SECOND_US;

type Admitted = Run | Reading | { ended: LaneName };

interface Motion {
  fresh?: Rows;
  settled?: Rows;
  reading?: Reading;
  /** Data that fills an old gap wears the part, but says nothing of its state now. */
  historical?: boolean;
}

/** One axis: the stages of its pipeline, and the state that they carry. It does no I/O and has no clock. */
export class AxisTwin {
  readonly axis: AxisSpec;
  readonly ledger: Ledger;
  readonly alarms: AlarmBook;
  readonly trend = new TrendBuffer();
  readonly #state: TwinState;
  readonly #components: Component[];
  readonly #counted: CountedTime;
  readonly #timeline: Timeline;
  readonly #lanes: Record<LaneName, Lane>;
  readonly #supervisor: Supervisor;
  #unsavedService: ServiceRecord[] = [];

  /** `axis` may differ from the one that `state` was counted with. That is a correction, made at `nowUs`. */
  constructor(axis: AxisSpec, nowUs: number, state = newTwinState(), archive: Archive = EMPTY_ARCHIVE) {
    this.axis = axis;
    this.#state = state;
    this.#components = componentsOf(axis);
    this.#counted = new CountedTime(archive);
    this.#timeline = new Timeline(state.timeline, axis.sampling, this.#counted);
    this.#lanes = { live: new Lane(state.lanes.live, axis), late: new Lane(state.lanes.late, axis) };
    this.ledger = new Ledger(state.ledger, archive);
    this.alarms = new AlarmBook(state.alarms);
    this.#supervisor = new Supervisor(axis, this.#components, state.watches, this.alarms);
    this.#unsavedService = applyConfiguration(this.ledger, axis, nowUs);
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
    const { admitted, counts } = this.#timeline.admit(input.frame, input.receivedUs);
    this.#count(counts, input.receivedUs);
    if (input.receivedUs !== undefined && admitted.some((item) => "lane" in item && item.lane === "live")) {
      this.#supervisor.dataArrived(input.receivedUs);
    }
    return admitted;
  }

  move(admitted: Admitted): Motion {
    if ("ended" in admitted) return { settled: this.#lanes[admitted.ended].finish() };
    if ("temperature" in admitted) {
      this.#lanes.live.state.reading = { ...admitted };
      return { reading: admitted };
    }
    const { fresh, settled, impossibleLoads } = this.#lanes[admitted.lane].step(admitted);
    this.#count({ impossibleLoads }, undefined);
    const isLive = this.#state.timeline.receivedUs !== undefined;
    if (isLive && admitted.lane === "live") this.trend.add(settled);
    return { fresh, settled, historical: isLive && admitted.lane === "late" };
  }

  supervise({ fresh, settled, reading, historical }: Motion): void {
    if (reading) this.#supervisor.watchReading(reading);
    if (settled && !historical) this.#supervisor.watch(fresh, settled);
  }

  measure({ settled, reading }: Motion): Increment[] {
    if (settled) return incrementsOf(settled, this.ledger, this.#components);
    if (!reading) return [];
    const measures = newMeasures();
    addMaximum(measures.tally, "temperature", reading.temperature);
    return [{ account: this.ledger.state.axis, timeUs: reading.timeUs, measures }];
  }

  enter({ account, timeUs, measures }: Increment): void {
    this.ledger.add(account, "live", timeUs, measures);
  }

  /** `listeningSinceUs` is when the monitor started: its own absence is not the machine's silence. */
  watchSilence(nowUs: number, listeningSinceUs: number): void {
    const { receivedUs = listeningSinceUs, live } = this.#state.timeline;
    this.#supervisor.watchSilence(nowUs - Math.max(receivedUs, listeningSinceUs), live?.periodUs ?? 0, nowUs);
  }

  recordService(request: ServiceRequest, nowUs: number): ServiceRecord {
    const { live, receivedUs = Number.NEGATIVE_INFINITY } = this.#state.timeline;
    const atUs = request.time === undefined ? nowUs : Date.parse(request.time) * 1000;
    const presentUs = live && nowUs - receivedUs < FLOWING_US ? live.lastUs : this.#sampleClockUs(nowUs);
    const cutUs = request.time === undefined ? presentUs : atUs;
    const record = applyService(this.ledger, this.axis, request, { atUs, cutUs }, nowUs);
    this.#unsavedService.push(record);
    return record;
  }

  /** Also brings up to date the alarms that follow from totals and the calendar. */
  report(nowUs: number): AxisReport {
    this.alarms.endShelving(nowUs);
    return this.#report({ todayUs: nowUs, sampleUs: this.#sampleClockUs(nowUs) });
  }

  /** As of the recording's last sample. */
  reportRecording(dated: boolean): AxisReport {
    const sampleUs = this.#state.timeline.live?.lastUs ?? 0;
    return this.#report({ todayUs: dated ? sampleUs : undefined, sampleUs });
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
      service: this.#unsavedService,
    };
  }

  /** The archive now holds what `changes` gave. */
  saved(): void {
    this.ledger.buckets.saved();
    this.#counted.saved();
    this.alarms.saved();
    this.#unsavedService = [];
  }

  #report(now: Now): AxisReport {
    const unsettled = this.#lanes.live.preview();
    this.#supervisor.watchUnsettled(unsettled);
    const standing = this.#standing([unsettled, this.#lanes.late.preview()]);
    const components: AxisReport["components"] = {};
    for (const part of standing.parts) {
      const report = componentReport(part, this.axis, now);
      components[part.component.name] = report;
      reviewWear(part.component.name, report, this.axis.thresholds, this.alarms, now.todayUs ?? now.sampleUs);
    }
    const alarms = this.alarms.state.open.map((record) => alarmOf(this.axis.id, record));
    return axisReport(standing, { components, alarms, latest: this.#latest(unsettled) });
  }

  #standing(unsettled: Rows[]): Standing {
    const { timeline, lanes } = this.#state;
    const pending = unsettled.flatMap((rows) => incrementsOf(rows, this.ledger, this.#components));
    const standing = ledgerStanding(this.ledger, pending, this.axis, this.#components);
    for (const [name, count] of Object.entries(this.#timeline.pending())) addSum(standing.usage, name, count);
    const earlierSource = LOAD_SOURCE_NAMES.find((name) => standing.usage.sums[`${name}Travel`]);
    return {
      ...standing,
      axis: this.axis,
      loadSource: timeline.live ? LOAD_SOURCE_NAMES[lanes.live.load.source] : earlierSource,
      periodUs: timeline.live?.periodUs,
      clockOffsetUs: timeline.offsetUs,
    };
  }

  #latest({ window }: Rows): AxisReport["latest"] {
    const { receivedUs } = this.#state.timeline;
    if (receivedUs === undefined) return null;
    const { reading } = this.#lanes.live.state;
    const temperature = reading.timeUs >= window.timeUs.at(-1)! ? reading.temperature : window.temperature.at(-1);
    return {
      receivedAt: isoTime(receivedUs),
      positionMm: knownOrNull(window.position.at(-1)! * 1000),
      speedRpm: knownOrNull(screwRpm(window.speed.at(-1)!, this.axis.screw)),
      forceN: knownOrNull(window.force.at(-1)),
      temperatureC: knownOrNull(temperature),
    };
  }

  #sampleClockUs(nowUs: number): number {
    const { live, receivedUs = nowUs } = this.#state.timeline;
    return live ? live.lastUs + Math.max(0, nowUs - receivedUs) : nowUs;
  }

  #count(counts: object, receivedUs: number | undefined): void {
    const measures = newMeasures();
    for (const [name, count] of Object.entries(counts)) addSum(measures.tally, name, count);
    if (Object.keys(measures.tally.sums).length === 0) return;
    this.ledger.add(this.ledger.state.axis, "live", this.#state.timeline.live?.lastUs ?? receivedUs ?? 0, measures);
  }
}
