import type { SignalReport, SourceReport, SourceStatus } from "@raceway/api";
import {
  type AxisSpec,
  type Notice,
  SIGNAL_NAMES,
  type SignalName,
  signalConversion,
  signalUnit,
} from "@raceway/config";
import { type Delivery, type Remark, readingOf, type Source, type Traffic } from "@raceway/telemetry";
import { Subject, type Subscription } from "rxjs";
import type { LinkStates } from "./link-states.ts";
import { SignalGauge } from "./signal-gauge.ts";

/** An axis's `source`, which is undefined for the embedded broker. */
export type SourceKey = string | undefined;

interface Link {
  source: Source;
  type: SourceReport["type"];
  status: SourceStatus;
  sinceUs: number;
}

/** The state of the sources, and of each signal that comes through them. */
export class Links implements LinkStates {
  readonly changed$ = new Subject<string>();
  #axes: AxisSpec[] = [];
  readonly #nowUs: () => number;
  readonly #links = new Map<SourceKey, Link>();
  readonly #subscriptions = new Map<SourceKey, Subscription>();
  #gauges = new Map<string, Map<SignalName, SignalGauge>>();

  constructor(axes: AxisSpec[], nowUs: () => number) {
    this.#nowUs = nowUs;
    this.reconfigure(axes);
  }

  reconfigure(axes: AxisSpec[]): void {
    const before = new Map(this.#axes.map((axis) => [readingOf(axis), this.#gauges.get(axis.id)]));
    this.#axes = axes;
    this.#gauges = new Map();
    for (const axis of axes) {
      const listed = SIGNAL_NAMES.filter((signal) => axis.signals?.[signal]);
      const fresh = new Map(listed.map((signal) => [signal, new SignalGauge(this.#nowUs())]));
      this.#gauges.set(axis.id, before.get(readingOf(axis)) ?? fresh);
    }
  }

  /** In place of any that had this key. */
  add(key: SourceKey, type: Link["type"], source: Source): void {
    this.#subscriptions.get(key)?.unsubscribe();
    const subscription = source.status$.subscribe(({ state, detail }) => {
      const before = this.#links.get(key);
      const sinceUs = before?.status.state === state ? before.sinceUs : this.#nowUs();
      this.#links.set(key, { source, type, status: { name: source.name, state, detail }, sinceUs });
      this.changed$.next(nameOf(key));
    });
    this.#subscriptions.set(key, subscription);
  }

  remove(key: SourceKey): void {
    this.#subscriptions.get(key)?.unsubscribe();
    this.#subscriptions.delete(key);
    if (this.#links.delete(key)) this.changed$.next(nameOf(key));
  }

  note(delivery: Delivery, nowUs: number): void {
    const gauges = this.#gauges.get(delivery.axis);
    if (!gauges) return;
    if ("frame" in delivery) {
      const { timeUs, periodUs, columns } = delivery.frame;
      for (const name in columns) {
        const values = columns[name as SignalName];
        if (values) gaugeIn(gauges, name as SignalName, nowUs).note(timeUs, values, periodUs, nowUs);
      }
    } else if ("changes" in delivery) {
      if (delivery.changes.historical) return;
      for (const { signal, timeUs, values, periodUs } of delivery.changes.series)
        gaugeIn(gauges, signal, nowUs).note(timeUs, values, periodUs, nowUs);
    } else if (delivery.signal || gauges.size === 0) {
      // Before anything has been read, the error still needs a line to stand on.
      gaugeIn(gauges, delivery.signal ?? "position", nowUs).reject(delivery.rejected, nowUs);
    } else {
      for (const gauge of gauges.values()) gauge.reject(delivery.rejected, nowUs);
    }
  }

  sources(): Source[] {
    return [...this.#links.values()].map(({ source }) => source);
  }

  traffic(): Map<string, Traffic> {
    return new Map(this.sources().flatMap(({ name, traffic }) => (traffic ? [[name, traffic]] : [])));
  }

  sourceNameOf({ source }: AxisSpec): string {
    return nameOf(source);
  }

  statuses(): SourceStatus[] {
    return [...this.#links.values()].map(({ status }) => status);
  }

  statusOf(axis: AxisSpec): SourceStatus | null {
    return this.#links.get(axis.source)?.status ?? null;
  }

  warningsOf({ id, source }: AxisSpec): Notice[] {
    const remarks = this.#links.get(source)?.source.remarksFor?.(id) ?? [];
    return remarks.flatMap(({ code, message }) => (code ? { code, message } : []));
  }

  reports(): SourceReport[] {
    return [...this.#links].map(([key, { source, type, status, sinceUs }]) => {
      const remarks = source.remarks?.() ?? [];
      return {
        ...status,
        type,
        since: new Date(sinceUs / 1000).toISOString(),
        remarks: remarks
          .filter(({ signal }) => !signal)
          .map(({ axis, message }) => (axis ? `${axis}: ${message}` : message)),
        signals: this.#axes.filter((axis) => axis.source === key).flatMap((axis) => this.#signalsOf(axis, remarks)),
      };
    });
  }

  #signalsOf(axis: AxisSpec, remarks: Remark[]): SignalReport[] {
    const plain = { ...axis, signals: undefined };
    return [...(this.#gauges.get(axis.id) ?? [])].map(([signal, gauge]) => {
      const { factor, offset } = signalConversion(plain, signal);
      const value = (gauge.value - offset) / factor;
      return {
        axis: axis.id,
        signal,
        from: axis.signals?.[signal]?.from ?? signal,
        value: Number.isFinite(value) ? value : null,
        unit: signalUnit(plain, signal),
        ...gauge.figures(this.#nowUs()),
        remarks: remarks
          .filter((remark) => remark.axis === axis.id && remark.signal === signal)
          .map(({ message }) => message),
      };
    });
  }
}

function nameOf(key: SourceKey): string {
  return key ?? "embedded";
}

function gaugeIn(gauges: Map<SignalName, SignalGauge>, signal: SignalName, nowUs: number): SignalGauge {
  let gauge = gauges.get(signal);
  if (!gauge) {
    gauge = new SignalGauge(nowUs);
    gauges.set(signal, gauge);
  }
  return gauge;
}
