import type { AxisSpec, SignalName } from "@raceway/config";
import { type Changes, SECOND_US, type Series } from "@raceway/twin";
import { quoted } from "../excerpt.ts";
import { isMotion } from "../signals.ts";
import type { Delivery } from "../source.ts";
import { type Binding, type Bindings, bind } from "./bindings.ts";
import type { Reading } from "./birth.ts";
import type { News } from "./edge-node.ts";
import { NEW_PACE, type Pace, paceAtBirth } from "./pace.ts";
import { afterLoss, type Proof, proofOfBirth, proveByData, proveByTimer, proveUntilDeath } from "./proof.ts";
import { type Sample, samplesOf, seriesOf } from "./series.ts";

/** A birth's value that is younger than this keeps its own time, or a moving axis would seem to leap to its next. */
const RECENT_US = SECOND_US;
/** After this long without more of it, forwarded history has all come. */
const HISTORY_SETTLES_MS = 3000;

/** One axis's share of a node's messages. Data and time change it in place: copies would cost more than a block's samples. */
export interface AxisFeed {
  readonly axis: AxisSpec;
  /** Empty for the node's own metrics. */
  readonly device: string;
  pace: Pace;
  /** From its birth to its death. */
  readonly life?: Life;
  /** The newest time of the life before. */
  readonly endedUs?: number;
}

/** Changed in place, as its feed is. */
interface Life extends Bindings {
  proof: Proof;
  readonly latest: Map<SignalName, Latest>;
  /** The newest of what has been forwarded. `atMs` is gone once the twin has been told that it is complete. */
  history?: { readonly timeUs: number; readonly atMs?: number };
}

interface Latest {
  timeUs: number;
  isBad: boolean;
  problem?: string;
}

export interface FeedStep {
  feed: AxisFeed;
  deliveries: Delivery[];
}

type Values = Extract<News, { type: "birth" | "data" }>;

export function newFeed(axis: AxisSpec, device: string): AxisFeed {
  return { axis, device, pace: NEW_PACE };
}

export function feedNews(feed: AxisFeed, news: News, nowMs: number): FeedStep {
  const { life, axis } = feed;
  const unchanged = { feed, deliveries: [] };
  if (news.type === "unborn" || ("device" in news && news.device !== feed.device)) return unchanged;
  if (news.type === "unreadable") return { feed, deliveries: [{ axis: axis.id, rejected: news.reason }] };
  if (news.type === "birth") return begin(feed, news);
  if (!life) return unchanged;
  if (news.type === "data") return carryOn(feed, life, news);
  if (news.type === "loss") {
    life.proof = afterLoss(life.proof, nowMs);
    return unchanged;
  }
  const proofs = news.timeUs === undefined ? [] : proveUntilDeath(life.proof, news.timeUs, nowMs);
  return {
    feed: { ...feed, life: undefined, endedUs: proofs.at(-1)?.completeUs ?? life.proof.toldUs },
    deliveries: deliveriesOf(axis, [...proofs, ...ends(life)]),
  };
}

/** `deathDelay` is the source's. */
export function feedTime(feed: AxisFeed, nowMs: number, deathDelay: number): FeedStep {
  const { life, axis, pace } = feed;
  if (!life) return { feed, deliveries: [] };
  const { proof, changes } = proveByTimer(life.proof, pace, nowMs, deathDelay);
  const { history } = life;
  life.proof = proof;
  if (history?.atMs !== undefined && nowMs - history.atMs >= HISTORY_SETTLES_MS) {
    changes.unshift({ series: [], completeUs: history.timeUs, historical: true });
    life.history = { timeUs: history.timeUs };
  }
  return { feed, deliveries: deliveriesOf(axis, changes) };
}

function begin(feed: AxisFeed, news: Extract<News, { type: "birth" }>): FeedStep {
  const { axis } = feed;
  const bindings = bind(axis, news.birth);
  const endedUs = feed.life?.proof.toldUs ?? feed.endedUs ?? 0;
  const knownUs = Math.min(news.timeUs, Math.max(news.timeUs - RECENT_US, endedUs));
  let isComplete = true;
  const latest: Life["latest"] = new Map();
  const { series, rejections } = read(axis, bindings.bound, latest, news, ({ signal }, samples) => {
    const sample = samples.at(-1)!;
    const { timeUs, value } = sample;
    if (typeof value === "number")
      return [{ ...sample, timeUs: timeUs > news.timeUs - RECENT_US ? Math.min(timeUs, news.timeUs) : knownUs }];
    // A birth repeats the last block, which may be of any age. It says where the axis is only if it shows a rest.
    if (isMotion(signal)) isComplete = false;
    const isSteady = value.every((other) => Object.is(other, value[0]));
    return isSteady || !isMotion(signal) ? [{ ...sample, timeUs: knownUs, value: value.at(-1)! }] : [];
  });
  const life = {
    bound: bindings.bound,
    faults: bindings.faults,
    latest,
    proof: proofOfBirth(series, news.timeUs, news.receivedMs, isComplete),
  };
  const changes = forward(axis, life, news);
  return {
    feed: { axis, device: feed.device, pace: paceAtBirth(feed.pace, series), life, endedUs: feed.endedUs },
    deliveries: [
      ...deliveriesOf(axis, [...ends(feed.life), ...changes, { series }]),
      ...bindings.faults.map(({ signal, message }) => ({ axis: axis.id, signal, rejected: message })),
      ...rejections,
    ],
  };
}

function carryOn(feed: AxisFeed, life: Life, news: Values): FeedStep {
  const { axis } = feed;
  const changes = forward(axis, life, news);
  const { series, rejections } = read(axis, life.bound, life.latest, news, ({ signal }, samples) => {
    // A change of quality often keeps the stamp of the last value, and would be taken for a repeat of it.
    const first = samples[0]!;
    const last = life.latest.get(signal);
    const turned = last && typeof first.value === "number" && last.isBad !== Number.isNaN(first.value);
    if (!turned || first.timeUs > last.timeUs || samples.length > 1) return samples;
    return [{ ...first, timeUs: Math.max(news.timeUs, last.timeUs + 1) }];
  });
  if (series.length === 0) return { feed, deliveries: deliveriesOf(axis, changes) };
  const proven = proveByData(
    life.proof,
    feed.pace,
    { series, payloadUs: news.timeUs, receivedMs: news.receivedMs },
    axis,
  );
  feed.pace = proven.pace;
  life.proof = proven.proof;
  return { feed, deliveries: [...deliveriesOf(axis, [...changes, ...proven.changes]), ...rejections] };
}

/** The live values of a message, which `latest` is told of. `place` may move or drop the samples of a signal, of which there is at least one. */
function read(
  { id, sampling }: AxisSpec,
  bindings: readonly Binding[],
  latest: Life["latest"],
  news: Values,
  place: (binding: Binding, samples: Sample[]) => Sample[],
): { series: Series[]; rejections: Delivery[] } {
  const series: Series[] = [];
  const rejections: Delivery[] = [];
  for (const binding of bindings) {
    const { signal, from } = binding;
    const sent = samplesOf(binding, readingsOf(binding, news, false), news.timeUs, sampling.period);
    const samples = sent.length > 0 ? place(binding, sent) : [];
    for (const { timeUs, value, problem } of samples) {
      if (problem && problem !== latest.get(signal)?.problem)
        rejections.push({ axis: id, signal, rejected: `${quoted(from, 100)} ${problem}` });
      latest.set(signal, { timeUs, isBad: Number.isNaN(value), problem });
    }
    for (const one of seriesOf(signal, samples, sampling.period)) series.push(one);
  }
  return { series, rejections };
}

/** The historical values of a message. */
function forward({ sampling }: AxisSpec, life: Life, news: Values): Changes[] {
  if (!news.readings.some(({ isHistorical }) => isHistorical)) return [];
  const series = life.bound.flatMap((binding) => {
    const samples = samplesOf(binding, readingsOf(binding, news, true), news.timeUs, sampling.period);
    return seriesOf(binding.signal, samples, sampling.period);
  });
  if (series.length === 0) return [];
  const timeUs = series.reduce((us, one) => Math.max(us, one.timeUs[one.timeUs.length - 1]!), 0);
  life.history = { timeUs, atMs: news.receivedMs };
  return [{ series, historical: true }];
}

/** A template that is null or bad as a whole makes its members so. */
function readingsOf({ from }: Binding, { readings }: Values, historical: boolean): Reading[] {
  return readings.filter(
    ({ declared: { name }, isHistorical, flaw }) =>
      isHistorical === historical && (name === from || (flaw !== undefined && from.startsWith(`${name}/`))),
  );
}

function ends(life: Life | undefined): Changes[] {
  const past: Changes[] = life?.history ? [{ series: [], ends: true, historical: true }] : [];
  return [...past, { series: [], ends: true }];
}

function deliveriesOf({ id }: AxisSpec, all: Changes[]): Delivery[] {
  return all.map((changes) => ({ axis: id, changes }));
}
