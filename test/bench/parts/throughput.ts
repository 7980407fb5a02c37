import { setTimeout as sleep } from "node:timers/promises";
import type { Encoding } from "../load/messages.ts";
import { plantOf } from "../load/plant.ts";
import { Publisher } from "../load/publisher.ts";
import type { Figure } from "../results/figure.ts";
import { median } from "../results/statistics.ts";
import { startBroker } from "../rig/broker.ts";
import { scoped } from "../rig/scope.ts";
import { profileFile, type Settings } from "../settings.ts";
import { startNodeRed } from "../subscribers/node-red.ts";
import { startParseOnly } from "../subscribers/parse-only.ts";
import { startRaceway } from "../subscribers/raceway.ts";
import type { Subscriber } from "../subscribers/subscriber.ts";

const AXES = 100;
/** Samples are sent faster than they were taken, so they start in the past. */
const HEAD_START_MS = 12 * 3_600_000;
/** In processor time, so that the compiler gets as far on a busy machine. */
const WARM_UP_SECONDS = 2.5;
const ASK_EVERY_MS = 200;
/** The broker's queue is kept at this much of the subscriber's work, so that it never runs dry. */
const QUEUED_SECONDS = 0.5;
const LEAST_QUEUED_ROUNDS = 20;
const STALLED_MS = 20_000;

/** Raceway commits every 10 s, so each of its runs holds a commit. The rivals have no such cycle. */
const CONTENDERS = {
  "parse-only": { title: "MQTT.js and JSON.parse", start: startParseOnly, seconds: 3 },
  "node-red": { title: "Node-RED", start: startNodeRed, seconds: 3 },
  raceway: { title: "Raceway", start: startRaceway, seconds: 10 },
};

/** Sends rounds, of one message from each axis, as fast as a subscriber takes them. */
class Flood {
  rounds = 0;
  readonly #subscriber: Subscriber;
  readonly #samplesInRound: number;
  readonly #send: (from: number, to: number) => void;
  #queuedRounds = LEAST_QUEUED_ROUNDS;
  #taken = { rounds: 0, atMs: performance.now() };

  constructor(subscriber: Subscriber, samplesInRound: number, send: (from: number, to: number) => void) {
    this.#subscriber = subscriber;
    this.#samplesInRound = samplesInRound;
    this.#send = send;
  }

  async warmUp(): Promise<void> {
    const used = async (): Promise<number> => (await this.#subscriber.process.usage()).cpuSeconds;
    const warmAt = (await used()) + WARM_UP_SECONDS;
    while ((await used()) < warmAt) await this.#topUp();
    await this.#drain();
  }

  /** Samples for each CPU-second. It starts and ends with an empty queue, so the count is exact. */
  async run(seconds: number): Promise<number> {
    const [first, before] = [this.rounds, await this.#subscriber.process.usage()];
    const endMs = performance.now() + seconds * 1000;
    do {
      await this.#topUp();
    } while (performance.now() < endMs);
    await this.#drain();
    const after = await this.#subscriber.process.usage();
    return ((this.rounds - first) * this.#samplesInRound) / (after.cpuSeconds - before.cpuSeconds);
  }

  async #topUp(): Promise<void> {
    const wanted = Math.max(this.rounds, this.#taken.rounds + this.#queuedRounds);
    this.#send(this.rounds, wanted);
    this.rounds = wanted;
    const rate = await this.#ask();
    this.#queuedRounds = Math.ceil(Math.max(LEAST_QUEUED_ROUNDS, 0.9 * this.#queuedRounds, rate * QUEUED_SECONDS));
  }

  async #drain(): Promise<void> {
    while (this.#taken.rounds < this.rounds) await this.#ask();
  }

  /** Gives the rounds taken in a second, of late. */
  async #ask(): Promise<number> {
    await sleep(ASK_EVERY_MS);
    const rounds = Math.floor((await this.#subscriber.progress()) / this.#samplesInRound);
    const [last, atMs] = [this.#taken, performance.now()];
    if (rounds > last.rounds) this.#taken = { rounds, atMs };
    else if (atMs - last.atMs > STALLED_MS) {
      await this.#subscriber.verify((this.rounds * this.#samplesInRound) / AXES);
      throw new Error("The subscriber has stalled.");
    }
    return (1000 * (rounds - last.rounds)) / (atMs - last.atMs);
  }
}

/** What one subscriber counts for each second of its processor time, with a broker of its own. */
export async function throughput(
  contender: keyof typeof CONTENDERS,
  encoding: Encoding,
  settings: Settings,
  part: string,
): Promise<Figure> {
  const { title, start, seconds: usualSeconds } = CONTENDERS[contender];
  const figure = { name: title, unit: "samples a CPU-second" };
  if (settings.without.includes(contender)) return { ...figure, value: null };
  const { seconds = usualSeconds, repeats } = settings;

  return scoped(async (scope) => {
    const axes = plantOf(AXES);
    const broker = await startBroker(scope);
    const subscriber = await start({ scope, broker, axes, encoding, settings });
    const publisher = await Publisher.connect(scope, broker.port);
    const startMs = Date.now() - HEAD_START_MS;
    const send = encoding.open(publisher, axes, startMs);
    const { samplesInMessage } = encoding;
    const flood = new Flood(subscriber, AXES * samplesInMessage, (from, to) => {
      if (startMs + to * samplesInMessage > Date.now()) throw new Error("The samples have caught up with the clock.");
      for (let round = from; round < to; round++) {
        for (let axis = 0; axis < AXES; axis++) send(axis, round, startMs + round * samplesInMessage);
      }
      publisher.flush();
    });

    await flood.warmUp();
    const runs: number[] = [];
    await subscriber.process.profiled(contender === "raceway" ? profileFile(settings, part) : undefined, async () => {
      while (runs.length < repeats) runs.push(await flood.run(seconds));
    });
    await subscriber.verify(flood.rounds * samplesInMessage);
    return { ...figure, value: median(runs), runs };
  });
}
