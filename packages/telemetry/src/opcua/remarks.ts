import { isDeepStrictEqual } from "node:util";
import { dimensionOf, signalUnit } from "@raceway/config";
import { findUnit } from "@raceway/mechanics";
import { duration, rounded, SECOND_US } from "@raceway/twin";
import type { Remark } from "../source.ts";
import type { SessionClock } from "./clocks.ts";
import type { EndpointChoice } from "./endpoint-choice.ts";
import type { Tap } from "./tap.ts";
import { isMotionTap, type WatchedNode } from "./watched-node.ts";

type Said = Pick<Remark, "message" | "code"> | false | undefined;

/** A move of 200 ms then has four samples or fewer. */
const SLOW_MS = 50;
const REMEMBERED_MS = 600_000;
const NOTABLE_OFFSET_US = 5 * SECOND_US;

const ms = (value: number): string => `${rounded(value)} ms`;
const apart = (offsetUs: number): string =>
  `${duration(Math.abs(offsetUs) / SECOND_US)} ${offsetUs > 0 ? "ahead of" : "behind"}`;

export function remarksOnEndpoint(url: string, { endpoint, isSecure }: EndpointChoice): string[] {
  const advertised = (endpoint.endpointUrl || url).slice(0, 200);
  const hostOf = (address: string): string =>
    URL.canParse(address) ? new URL(address).hostname.toLowerCase() : address;
  return [
    hostOf(advertised) !== hostOf(url) && `The server calls itself ${advertised}. Raceway keeps to ${url}.`,
    !isSecure && "The connection is neither signed nor encrypted.",
  ].filter((remark) => remark !== false);
}

export function remarksOnServer(url: string, choice: EndpointChoice, clock: SessionClock): Remark[] {
  return [
    ...remarksOnEndpoint(url, choice),
    clock.usesReceipt && "The server's clock is not set or stands still, so this computer's is used.",
    Math.abs(clock.offsetUs) > NOTABLE_OFFSET_US &&
      `The server's clock is ${apart(clock.offsetUs)} this computer's. Set both by NTP.`,
  ].flatMap((message) => (message ? [{ message }] : []));
}

/** `node` is undefined while the signal is not subscribed. */
export function remarksOnSignal(tap: Tap, node: WatchedNode | undefined): Remark[] {
  const said: Said[] = [
    tap.problem !== undefined && {
      code: "signal-unreadable",
      message: `${tap.name} cannot be read from ${tap.from}: ${tap.problem}.`,
    },
    ...(node && tap.name !== "time" ? [...onSampling(tap, node), ...onTime(tap, node), onUnit(tap)] : []),
  ];
  const signal = tap.name === "time" ? undefined : tap.name;
  return said.filter((remark) => !!remark).map(({ message, code }) => ({ axis: tap.axis.id, signal, message, code }));
}

/** An axis's signals are slow together, so only its first such remark stays a warning, and names the others. */
export function withOneSlowSampling(remarks: Remark[]): Remark[] {
  const slow = remarks.filter(({ code }) => code === "slow-sampling");
  return remarks.map((remark) => {
    if (remark.code !== "slow-sampling") return remark;
    const own = slow.filter(({ axis }) => axis === remark.axis);
    if (remark !== own[0]) return { ...remark, code: undefined };
    const others = [...new Set(own.map(({ signal }) => signal))].slice(1);
    return others.length > 0
      ? { ...remark, message: `${remark.message} Also too slow: ${others.join(", ")}.` }
      : remark;
  });
}

function onSampling(tap: Tap, node: WatchedNode): Said[] {
  const { requested, granted, publishingMs, intervalMs } = node;
  const { values = [], blockPeriodUs } = tap.held ?? {};
  const blockMs = blockPeriodUs && (values.length * blockPeriodUs) / 1000;
  const statedMs = (tap.axis.sampling.period ?? Number.POSITIVE_INFINITY) * 1000;
  const matters = isMotionTap(tap) || ["force", "torque", "current"].includes(tap.name);
  const isRecent = (atMs: number): boolean => performance.now() - atMs < REMEMBERED_MS;
  const perPublish = Math.ceil(publishingMs / Math.max(blockMs ?? 0, granted.intervalMs || publishingMs));
  return [
    {
      message: `Sampling: ${ms(granted.intervalMs)} granted, ${ms(requested.intervalMs)} requested. Queue: ${granted.queueSize} granted, ${requested.queueSize} requested. Published every ${ms(publishingMs)}.`,
    },
    isMotionTap(tap) &&
      tap.held !== undefined &&
      blockMs === undefined &&
      intervalMs > 1.5 * statedMs && {
        code: "slow-sampling",
        message: `${tap.name} is no array, and is sampled every ${ms(intervalMs)}, but samplePeriod is ${ms(statedMs)}. Most samples then seem to be missing, and wear may not be counted. Remove samplePeriod, or shorten samplingInterval.`,
      },
    matters &&
      blockMs === undefined &&
      intervalMs >= SLOW_MS && {
        code: "slow-sampling",
        message: `${tap.name} is sampled only every ${ms(intervalMs)} (${ms(requested.intervalMs)} requested). Short moves and load peaks are missed, so wear may be understated. Allow faster sampling, or buffer blocks in the PLC.`,
      },
    blockMs !== undefined &&
      intervalMs >= blockMs && {
        code: "slow-sampling",
        message: `${tap.name} is sampled every ${ms(intervalMs)}, but a block lasts ${ms(blockMs)}, so blocks are missed. Make them longer.`,
      },
    matters &&
      (isRecent(node.overflowMs) || (granted.queueSize > 1 && granted.queueSize < perPublish)) && {
        code: "queue-overflow",
        message: `The server's queue of ${granted.queueSize} for ${tap.name} overflows, and values are lost. Shorten publishingInterval, or lengthen samplingInterval.`,
      },
    isRecent(node.overloadMs) && {
      code: "server-overload",
      message: `The server is overloaded and skips samples of ${tap.name} (GoodOverload). Monitor fewer nodes, or lengthen samplingInterval.`,
    },
  ];
}

function onTime(tap: Tap, { clock: { basis, sourceFault, shiftUs } }: WatchedNode): Said[] {
  const hasOwnTime = tap.axis.signals?.time !== undefined && tap.held?.blockPeriodUs !== undefined;
  if (hasOwnTime) return [{ message: "Timed by signals.time." }];
  return [
    basis === "source" && { message: "Timed by source time." },
    basis === "server" && { message: `Timed by server time, since source time is ${sourceFault}.` },
    basis === "receipt" && {
      ...(isMotionTap(tap) && { code: "receipt-time" }),
      message: `${tap.name} is timed by its receipt, since source time is ${sourceFault} and server time is no better. Travel is right, but speeds are rough.`,
    },
    basis !== "receipt" &&
      shiftUs !== 0 && { message: `Its stamps are ${apart(-shiftUs)} the server's clock, and are moved onto that.` },
  ];
}

function onUnit({ axis, name, serverUnit }: Tap): Said {
  if (name === "time" || name === "lubricated") return undefined;
  const configured = axis.signals?.[name]?.unit;
  if (configured !== undefined) {
    const dimension = dimensionOf(name, configured);
    const agrees =
      !serverUnit || (dimension && isDeepStrictEqual(findUnit(dimension, configured), findUnit(dimension, serverUnit)));
    return !agrees && { message: `Read in ${configured}, as configured, though the server says ${serverUnit}.` };
  }
  if (serverUnit) return { message: `Read in ${serverUnit}, from EngineeringUnits.` };
  return {
    code: "unit-assumed",
    message: `The server gives no unit for ${name}, so it is read in the default, ${signalUnit(axis, name)}. Confirm that with signals.${name}.unit.`,
  };
}
