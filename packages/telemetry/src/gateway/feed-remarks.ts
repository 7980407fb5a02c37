import { quoted } from "../excerpt.ts";
import { isMotion } from "../signals.ts";
import type { Remark } from "../source.ts";
import type { AxisFeed } from "./axis-feed.ts";
import type { SignalFeed } from "./signal-feed.ts";

/** Long enough for a gateway that publishes every 10 s to have sent each of its tags. */
const PATIENCE_MS = 15_000;

function signalRemarks({ field, origin, isTimedOnReceipt, sharesTimes }: SignalFeed): Omit<Remark, "axis">[] {
  const { listed: signal, from } = field;
  const remarks: Omit<Remark, "axis">[] = [];
  if (origin.clash) {
    const [read, refused] = origin.clash.map((one) => quoted(one, 200));
    const message = `"${from}" comes from both ${read} and ${refused}, and only the first is read. Narrow topic, or add where.`;
    remarks.push({ signal, code: "mixed-senders", message });
  }
  if (isTimedOnReceipt) {
    const message = `"${from}" has no time of its own, so its time of receipt is used. The network's delays then blur speeds and loads, and what is sent while the monitor is away cannot be counted. Send a time with each value.`;
    remarks.push({ signal, code: isMotion(signal) ? "receipt-time" : undefined, message });
  }
  if (sharesTimes) {
    const message = `Different values of "${from}" have come with one time, and only the first of them counts. Make the gateway's times finer; in Telegraf, set json_timestamp_units = "1ms".`;
    remarks.push({ signal, code: "coarse-times", message });
  }
  return remarks;
}

export function remarksOn(feed: AxisFeed, nowMs: number): Remark[] {
  const remarks = feed.signals.flatMap(signalRemarks);
  if (feed.lacksZone) {
    remarks.push({
      message: "Its times have no zone, and are read as UTC. If they are local, set signals.time.timeZone.",
    });
  }
  const others = feed.otherNames.size > 0 ? ` Among the names that do come: ${[...feed.otherNames].join(", ")}.` : "";
  const advice = `${others} \`raceway browse\` lists what is sent.`;
  if (nowMs - (feed.firstMessageMs ?? nowMs) > PATIENCE_MS) {
    const isKnown = ({ isHeard, field }: SignalFeed): boolean => isHeard || feed.separate.has(field.signal);
    if (!feed.signals.some((signal) => isKnown(signal) && isMotion(signal.field.signal))) {
      remarks.push({
        code: "motion-not-sent",
        message: `Messages arrive, but none has held the axis's motion.${advice}`,
      });
    }
    for (const { field } of feed.axis.signals ? feed.signals.filter((signal) => !isKnown(signal)) : []) {
      remarks.push({ signal: field.listed, message: `No message has held "${field.from}" yet.${advice}` });
    }
  }
  return remarks.map((remark) => ({ axis: feed.axis.id, ...remark }));
}
