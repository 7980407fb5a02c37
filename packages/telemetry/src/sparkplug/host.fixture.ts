import { parseConfig, type SparkplugSourceSpec } from "@raceway/config";
import { type AxisInput, AxisTwin, countInto } from "@raceway/twin";
import { Subject } from "rxjs";
import type { Publication } from "../mqtt/conversation.ts";
import type { Delivery } from "../source.ts";
import { type HostEvent, newHost, stepHost } from "./host.ts";
import { remarksOf } from "./host-remarks.ts";
import { bdSeq, TYPE, type WireMetric, wire } from "./wire.fixture.ts";

/** Monday 5 January 2026, 08:00 UTC. */
export const T0_MS = Date.UTC(2026, 0, 5, 8);

export function ms(seconds: number) {
  return T0_MS + Math.round(seconds * 1000);
}

/** With this screw, 1 kN over 1 m uses 1e-7 of the life. */
export function plantOf(source = "", axis = "") {
  const { sources, axes } = parseConfig(`version: 1
sources: { plant: { type: sparkplug, ${source} } }
axes:
  - { id: x, source: plant, device: Hall/Mill/X, screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 }, ${axis} }`);
  return { spec: sources.plant as SparkplugSourceSpec, axes };
}

/** Every 10 s the axis rests for 3 s, moves for 4 s at 100 mm/s and rests again, turning each time. In mm. */
export function positionAt(seconds: number) {
  const way = 100 * Math.min(4, Math.max(0, (seconds % 10) - 3));
  return Number((Math.floor(seconds / 10) % 2 === 0 ? way : 400 - way).toFixed(3));
}

/** The positions after `from` and up to `to` that differ from the one 20 ms before, under alias 1. */
export function changesOf(from: number, to: number, position = positionAt): WireMetric[] {
  const times = Array.from({ length: Math.round((to - from) * 50) }, (_, at) => (Math.round(from * 50) + at + 1) / 50);
  return times
    .filter((time) => position(time) !== position(time - 0.02))
    .map((time) => ({ alias: 1, time: ms(time), double: position(time) }));
}

export function axisAt(position: number): WireMetric[] {
  return [
    { name: "position", alias: 1, type: TYPE.Double, double: position },
    { name: "force", alias: 2, type: TYPE.Int32, int: 1000 },
  ];
}

/** A twin that is fed as the monitor feeds it. */
export function twinOf(axis: ReturnType<typeof plantOf>["axes"][0], startUs: number) {
  const twin = new AxisTwin(axis, startUs);
  const inputs = new Subject<AxisInput>();
  inputs.pipe(countInto(twin)).subscribe();
  const take = (delivery: Delivery, receivedUs: number) =>
    inputs.next(
      "changes" in delivery
        ? { type: "changes", changes: delivery.changes, receivedUs }
        : { type: "rejected", count: 1, receivedUs },
    );
  return { twin, take };
}

/** A host and a twin in virtual time, in seconds after T0, with the edge node Hall/Mill before them. */
export function bench(source = "", axis = "") {
  const { spec, axes } = plantOf(source, axis);
  const { twin, take } = twinOf(axes[0]!, T0_MS * 1000);
  let nowMs = 0;
  const it = {
    host: newHost({ ...spec, hostId: "twin1" }, axes),
    seq: 0,
    /** Of the node's clock, in seconds. */
    clockError: 0,
    deliveries: [] as Delivery[],
    published: [] as (Publication & { at: number })[],
    hadNoData: false,
    step(event: HostEvent, wallMs = T0_MS + nowMs) {
      const { host, deliveries, publications } = stepHost(it.host, event, { steadyMs: nowMs, wallMs });
      it.host = host;
      for (const delivery of deliveries) if (delivery.axis === "x") take(delivery, (T0_MS + nowMs) * 1000);
      it.deliveries.push(...deliveries);
      it.published.push(...publications.map((publication) => ({ ...publication, at: nowMs / 1000 })));
    },
    until(seconds: number) {
      const endMs = Math.round(seconds * 1000);
      for (nowMs += 250 - (nowMs % 250); nowMs <= endMs; nowMs += 250) {
        it.step({ type: "tick" });
        twin.watchSilence((T0_MS + nowMs) * 1000, T0_MS * 1000);
        it.hadNoData ||= twin.alarms.takeNews().some(({ kind }) => kind === "no-data");
      }
      nowMs = endMs;
      return it;
    },
    message(verb: string, metrics: WireMetric[] = [], device = "X") {
      const topic = `spBv1.0/Hall/${verb}/Mill${verb.startsWith("D") ? `/${device}` : ""}`;
      const seq = verb === "NDEATH" ? undefined : it.seq++ % 256;
      return {
        type: "message",
        topic,
        payload: wire({ time: T0_MS + nowMs + it.clockError * 1000, seq, metrics }),
      } as const;
    },
    send(verb: string, metrics?: WireMetric[], device?: string) {
      it.step(it.message(verb, metrics, device));
      return it;
    },
    birth(metrics = axisAt(positionAt(nowMs / 1000)), session = 0) {
      it.seq = 0;
      return it.send("NBIRTH", [bdSeq(session)]).send("DBIRTH", metrics);
    },
    /** Publishes the duty's changes each `every` seconds. */
    run(to: number, every = 0.2, position = positionAt) {
      for (let from = nowMs / 1000; from < to - 1e-6; from += every) {
        const metrics = changesOf(from, from + every, position).map((one) => ({
          ...one,
          time: one.time! + it.clockError * 1000,
        }));
        it.until(from + every);
        if (metrics.length > 0) it.send("DDATA", metrics);
      }
      return it;
    },
    report: () => twin.report((T0_MS + nowMs) * 1000),
    metres: () => it.report().travelKm * 1000,
    remarks: () => remarksOf(it.host, nowMs),
    rejected: () => it.deliveries.flatMap((delivery) => ("rejected" in delivery ? [delivery.rejected] : [])),
    requests: () => it.published.filter(({ topic }) => topic === "spBv1.0/Hall/NCMD/Mill").map(({ at }) => at),
  };
  it.step({ type: "dialling" });
  it.step({ type: "subscribed" });
  return it;
}

export function seriesIn(deliveries: Delivery[], signal: string) {
  return deliveries
    .flatMap((delivery) => ("changes" in delivery ? delivery.changes.series : []))
    .filter((one) => one.signal === signal);
}

export function valuesIn(deliveries: Delivery[], signal: string) {
  return seriesIn(deliveries, signal).flatMap(({ values }) => Array.from(values));
}
