import { parseConfig } from "@raceway/config";
import { type AxisInput, AxisTwin, countInto } from "@raceway/twin";
import { Subject } from "rxjs";
import { type Packet, Topics } from "../mqtt/topics.ts";
import type { Delivery } from "../source.ts";
import { axisLine, type Sent } from "./gateways.fixture.ts";

export const T0 = 1_766_208_000_000;

/** One axis's topics and its twin, in virtual time. */
export function bench(keys: string, folder?: string) {
  const { axes } = parseConfig(`version: 1\naxes:\n${axisLine(keys)}`);
  let nowMs = T0;
  const options = { folder, now: () => ({ steadyMs: nowMs - T0, wallMs: nowMs }) };
  let topics = new Topics(axes, options);
  const twin = new AxisTwin(axes[0]!, T0 * 1000);
  const inputs = new Subject<AxisInput>();
  inputs.pipe(countInto(twin)).subscribe();
  const deliveries: Delivery[] = [];
  const take = (delivery: Delivery) => {
    const receivedUs = nowMs * 1000;
    deliveries.push(delivery);
    if ("frame" in delivery) inputs.next({ type: "frame", frame: delivery.frame, receivedUs });
    else if ("changes" in delivery) inputs.next({ type: "changes", changes: delivery.changes, receivedUs });
    else inputs.next({ type: "rejected", count: 1, receivedUs });
  };
  const receive = (given: Delivery | Delivery[]) => [given].flat().forEach(take);
  const until = (ms: number) => {
    while (nowMs < ms) {
      nowMs = Math.min(ms, nowMs + 250);
      topics.flush(receive);
    }
  };
  const changes = () => deliveries.flatMap((one) => ("changes" in one ? [one.changes] : []));
  return {
    deliveries,
    changes,
    until,
    topics: () => topics,
    restart: () => {
      topics = new Topics(axes, options);
      return topics;
    },
    send(messages: Sent[], atMs = nowMs, more: Partial<Packet> = {}) {
      until(atMs);
      for (const [topic, text] of messages)
        topics.keep(topics.decode({ topic, payload: Buffer.from(text), ...more }) ?? [], receive);
    },
    /** Once the gateway has been silent for long enough. */
    report() {
      until(nowMs + 16_000);
      return twin.report(nowMs * 1000);
    },
    rejections: () => deliveries.flatMap((one) => ("rejected" in one ? [one.rejected] : [])),
    /** As [ms after T0, value in SI]. */
    values: (signal: string) =>
      changes()
        .flatMap(({ series }) => series.filter((one) => one.signal === signal))
        .flatMap(({ timeUs, values }) =>
          Array.from(timeUs, (us, at) => [us / 1000 - T0, Number(values[at]!.toPrecision(9))]),
        ),
  };
}
