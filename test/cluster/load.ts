import { mixedDutyAxis } from "@raceway/simulators";
import { onTestFinished } from "vitest";
import { type Message, Sender } from "../support/sender.ts";

const SEED = Number(process.env.SEED ?? 3408);
const BLOCK_MS = 100;

/** Most send blocks at 1 kHz, and two send one sample a message at 100 Hz. */
export const AXES = Array.from({ length: 24 }, (_, at) => ({ id: `axis-${at}`, periodMs: at < 2 ? 10 : 1 }));

/** The rapid moves, at 2,400 rpm, are too fast for this nut. The collector's 30 s away are no silence of the machine's. */
export function plantTelling(webhookUrl: string) {
  const axes = AXES.map(
    ({ id }) => `
  - id: ${id}
    screw: { model: R32-10K5-DEB-x, preload: 927 N, dnLimit: 70000 }
    drive: { inertia: 25 kg cm2, frictionTorque: 0.6 N m, viscousFriction: 0.001 N m s/rad }
    signals: { position: {}, torque: {} }
    thresholds: { noData: 20 s }`,
  );
  return `version: 1\nnotifications: { channels: { shift: { type: webhook, url: "${webhookUrl}" } } }\naxes:${axes.join("")}`;
}

/** Sends the same simulated samples to each broker, in real time. */
export function startLoad(brokerUrls: string[]) {
  const senders = brokerUrls.map((url) => new Sender(url));
  const axes = AXES.map((axis, at) => ({ ...axis, simulated: mixedDutyAxis({ seed: SEED + at }) }));
  const startMs = Date.now();
  let sentMs = 0;

  function nextBlock({ id, periodMs, simulated }: (typeof axes)[number]): Message[] {
    const time = startMs + sentMs;
    const { position, torque } = simulated.next(BLOCK_MS);
    if (periodMs === 1) return [[id, { time, periodMs, position, torque }]];
    return Array.from({ length: BLOCK_MS / periodMs }, (_, at) => {
      const ms = at * periodMs;
      return [id, { time: time + ms, position: position[ms], torque: torque[ms] }];
    });
  }
  const timer = setInterval(() => {
    for (; startMs + sentMs + BLOCK_MS <= Date.now(); sentMs += BLOCK_MS) {
      const messages = axes.flatMap(nextBlock);
      for (const sender of senders) sender.add(messages);
    }
  }, BLOCK_MS / 2);
  const stop = () => clearInterval(timer);
  onTestFinished(stop);

  return {
    stop,
    /** By axis, the samples that it will have sent in `aheadMs`. */
    samples: (aheadMs = 0) => axes.map(({ periodMs }) => (sentMs + aheadMs) / periodMs),
    truths: () => axes.map(({ simulated }) => simulated.truth),
  };
}
