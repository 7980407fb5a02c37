// Sparkplug has no heartbeat. A node that says nothing is either parked or dead, and the broker tells which only when
// the node's keep-alive has run out. So silence is taken for a rest only once a death would have been announced.
import type { AxisSpec } from "@raceway/config";
import { type Changes, SECOND_US, type Series } from "@raceway/twin";
import { isMotion } from "../signals.ts";
import { leapsAfterSilence, learn, type Pace } from "./pace.ts";

const PROOF_EVERY_MS = 1000;
/** For the other signals of the same moment, which may come in a message of their own. */
const SETTLE_US = 1.5 * SECOND_US;
/** The twin holds values only between proofs that are at most 30 s apart. */
const STRIDE_US = 25 * SECOND_US;
/** Just inside the 60 s after which no-data is raised. */
const PATIENCE_US = 55 * SECOND_US;
/** Our own connection takes up to 30 s to notice a silent broker. */
const SHORTEST_LAG_US = 35 * SECOND_US;
/** The node's clock may run this much slower than ours. */
const DRIFT = 1e-4;
/** In m/s or rad/s. */
const STANDSTILL = 1e-3;

/** How far an axis's values are known to hold. Times in µs are by the node's clock, and those in ms by ours. */
export interface Proof {
  readonly clock: { readonly timeUs: number; readonly atMs: number };
  /** The newest time that the twin has been given, as a value's or as a proof. */
  readonly toldUs: number;
  readonly provenUs: number;
  readonly provenAtMs: number;
  /** The newest time up to which data has shown that nothing is missing. */
  readonly sampledUs: number;
  /** Messages from before this time were lost, and the twin has not been told yet. */
  readonly lostUntilUs?: number;
  /** The speeds whose last value was not zero. */
  readonly running: readonly string[];
}

export interface Proven {
  proof: Proof;
  changes: Changes[];
}

export interface Arrival {
  series: Series[];
  payloadUs: number;
  receivedMs: number;
}

/** `isComplete`: the birth has the axis's motion as it was at `timeUs`, and not the end of an older block. */
export function proofOfBirth(series: Series[], timeUs: number, atMs: number, isComplete: boolean): Proof {
  const sampledUs = isComplete ? timeUs : Number.NEGATIVE_INFINITY;
  const running = runningAfter([], series);
  return { clock: { timeUs, atMs }, toldUs: timeUs, provenUs: timeUs - 1, provenAtMs: atMs, sampledUs, running };
}

export function clockUs({ clock }: Proof, nowMs: number): number {
  return Math.round(clock.timeUs + (nowMs - clock.atMs) * 1000 * (1 - DRIFT));
}

export function afterLoss(proof: Proof, nowMs: number): Proof {
  return { ...proof, lostUntilUs: clockUs(proof, nowMs) };
}

/** A message in sequence shows that the silence before it was a rest. */
export function proveByData(before: Proof, pace: Pace, arrival: Arrival, axis: AxisSpec): Proven & { pace: Pace } {
  const { series, payloadUs, receivedMs } = arrival;
  const oldestUs = series.reduce((us, { timeUs }) => Math.min(us, timeUs[0]!), Number.POSITIVE_INFINITY);
  const newestUs = series.reduce((us, { timeUs }) => Math.max(us, timeUs[timeUs.length - 1]!), 0);
  const hasMotion = series.some(({ signal }) => isMotion(signal));
  const nowUs = clockUs(before, receivedMs);
  const followsLoss = before.lostUntilUs !== undefined || leapsAfterSilence(pace, series);
  const changes = followsLoss ? [] : strides(before, Math.min(oldestUs, nowUs) - STRIDE_US);
  changes.push(followsLoss ? { series, followsLoss } : { series });

  const learnt = learn(pace, series, { nowUs, receivedMs }, axis.sampling);
  // A slow signal's old stamp is no sign that the clock stepped back, unless the payload's did too.
  const isStale = !hasMotion && newestUs < before.toldUs && payloadUs >= before.clock.timeUs;
  // Until the axis has moved, it is not known how far behind the other signals its motion is sent.
  const isSampled = !isStale && (hasMotion || pace.periodUs !== undefined);
  const proof = {
    clock: isStale ? before.clock : { timeUs: newestUs, atMs: receivedMs },
    toldUs: isStale ? before.toldUs : newestUs,
    provenUs: isStale ? before.provenUs : Math.min(before.provenUs, newestUs),
    provenAtMs: before.provenAtMs,
    sampledUs: isSampled ? newestUs : before.sampledUs,
    lostUntilUs: undefined,
    running: runningAfter(before.running, series),
  };
  return { proof, pace: learnt, changes };
}

/** A device's death is a message in sequence too, and says when the values ended. */
export function proveUntilDeath(proof: Proof, timeUs: number, nowMs: number): Changes[] {
  if (proof.lostUntilUs !== undefined || proof.running.length > 0) return [];
  const completeUs = Math.min(timeUs, clockUs(proof, nowMs));
  return [...strides(proof, completeUs - STRIDE_US), { series: [], completeUs }];
}

export function proveByTimer(proof: Proof, pace: Pace, nowMs: number, deathDelay: number): Proven {
  if (nowMs - proof.provenAtMs < PROOF_EVERY_MS) return { proof, changes: [] };
  const nowUs = clockUs(proof, nowMs);
  const settledUs = Math.min(proof.sampledUs, nowUs - pace.lateUs - SETTLE_US);
  // Holding a speed through the silence of a dead node would make up travel.
  const restedUs = proof.running.length > 0 ? settledUs : nowUs - lagUs(pace, deathDelay);
  const { lostUntilUs } = proof;
  const isLossOver = lostUntilUs !== undefined && restedUs > lostUntilUs;
  const completeUs = Math.round(lostUntilUs === undefined || isLossOver ? Math.max(settledUs, restedUs) : settledUs);
  if (!(completeUs > proof.provenUs)) return { proof, changes: [] };
  return {
    proof: {
      ...proof,
      toldUs: Math.max(proof.toldUs, completeUs),
      provenUs: completeUs,
      provenAtMs: nowMs,
      lostUntilUs: isLossOver ? undefined : lostUntilUs,
    },
    changes: [{ series: [], completeUs, ...(isLossOver && { followsLoss: true }) }],
  };
}

/** What the twin keeps back is taken off, where the two together would raise no-data. */
function lagUs({ lateUs, keptBackUs }: Pace, deathDelay: number): number {
  const deathUs = Math.max(SHORTEST_LAG_US, deathDelay * SECOND_US);
  return Math.max(Math.min(deathUs, Math.max(deathUs, PATIENCE_US) - keptBackUs), lateUs + 5 * SECOND_US);
}

/** Proofs that lead from what the twin was last told to `untilUs`. */
function strides({ toldUs }: Proof, untilUs: number): Changes[] {
  const proofs: Changes[] = [];
  for (let reachedUs = toldUs; reachedUs < untilUs; reachedUs += STRIDE_US)
    proofs.push({ series: [], completeUs: Math.min(untilUs, reachedUs + STRIDE_US) });
  return proofs;
}

function runningAfter(before: readonly string[], series: Series[]): readonly string[] {
  return series.reduce((running, { signal, values }) => {
    if (signal !== "speed" && signal !== "splineSpeed" && signal !== "screwNutSpeed") return running;
    const others = running.filter((other) => other !== signal);
    return Math.abs(values[values.length - 1]!) > STANDSTILL ? [...others, signal] : others;
  }, before);
}
