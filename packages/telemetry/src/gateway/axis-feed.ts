import type { AxisSpec, SignalName } from "@raceway/config";
import type { Frame, Series } from "@raceway/twin";
import { excerpt } from "../excerpt.ts";
import { type Field, fieldsOf } from "../payloads/fields.ts";
import { hasTags } from "../payloads/json-path.ts";
import { type Message, type Reading, Refusal, toNumber, toText } from "../payloads/message.ts";
import { TimeReader } from "../payloads/times.ts";
import { isMotion, isSlow } from "../signals.ts";
import type { Delivery } from "../source.ts";
import { GatewayLink } from "./gateway-link.ts";
import { Sequences } from "./sequences.ts";
import { type Sample, SignalFeed } from "./signal-feed.ts";

const NAMES_SHOWN = 5;
const QUEUED_UNTIMED = "It waited at the broker and has no time of its own, so when it was measured is not known.";

export interface Arrival {
  topic: string;
  /** It was sent at QoS 1 or 2. */
  isQueued: boolean;
  /** It may have waited at the broker, so its time of receipt means nothing. */
  isBacklog: boolean;
  /** Our wall clock, and our steady one. */
  nowUs: number;
  atMs: number;
}

/** What one topic means to one axis. */
export interface Route {
  /** The signals whose filters match it. */
  signals: SignalFeed[];
  /** Theirs, and the keys under which a flat JSON object would hold them, if it can. */
  fields: Field[];
  flatKeys: string[] | undefined;
  /** Those for which a payload of one value is theirs. */
  named: SignalFeed[];
  /** Its messages are known to come from the axis's gateway. Under a wildcard, they may be another machine's. */
  isOwn: boolean;
}

/** Turns gateways' messages into changes of one axis's signals. */
export class AxisFeed {
  readonly axis: AxisSpec;
  readonly signals: SignalFeed[];
  readonly link: GatewayLink;
  /** The signals that have come separately, also before a restart. */
  readonly separate: Set<SignalName>;
  /** A few names that came and that no signal reads. */
  readonly otherNames = new Set<string>();
  firstMessageMs: number | undefined;
  lacksZone = false;
  readonly #times: TimeReader;
  readonly #sequences = new Sequences();
  #lastMotion: SignalName[] = [];
  /** Those of the last frame, if it was whole. The next that has the same is whole too. */
  #wholeSignals: SignalName[] | undefined;
  #valuesUs = Number.NaN;

  constructor(axis: AxisSpec, separate: SignalName[]) {
    this.axis = axis;
    this.signals = fieldsOf(axis).map((field) => new SignalFeed(field, axis.sampling.period));
    this.separate = new Set(separate);
    this.link = new GatewayLink(axis.sampling, separate);
    this.#times = new TimeReader(axis);
  }

  /** Plain JSON goes to the twin as it is, until the axis shows that its signals come in separate messages. */
  takeFrame(frame: Frame, arrival: Arrival): Delivery[] {
    if (this.separate.size === 0 && this.#hasWholeSignals(frame)) return [{ axis: this.axis.id, frame }];
    const signals = Object.keys(frame.columns) as SignalName[];
    if (!this.#isPart(frame, signals)) {
      this.#wholeSignals = signals;
      return [{ axis: this.axis.id, frame }];
    }
    this.#wholeSignals = undefined;
    const { timeUs, columns, periodUs = this.axis.sampling.period && this.axis.sampling.period * 1e6 } = frame;
    const isBlock = timeUs.length > 1 && frame.periodUs !== undefined;
    const series = signals.map((signal) => ({ signal, timeUs, values: columns[signal]!, periodUs, isBlock }));
    this.firstMessageMs ??= arrival.atMs;
    return this.#tell([series], [timeUs[0]!, timeUs.at(-1)!], arrival);
  }

  takeMessage(message: Message, route: Route, arrival: Arrival): Delivery[] {
    if (this.link.endsHolds(arrival.isQueued)) for (const signal of this.signals) signal.forget();
    const rejections: Delivery[] = [];
    const sent = new Map<SignalFeed, Sample[]>();
    const stampsUs: number[] = [];
    const times = new Map<unknown, number | Refusal>();
    const timeOf = (time: unknown): number | Refusal => {
      if (!times.has(time)) times.set(time, this.#readTime(time));
      return times.get(time)!;
    };
    for (const reading of message.readings) {
      const stamp = reading.time === undefined ? undefined : timeOf(reading.time);
      if (typeof stamp === "number") stampsUs.push(stamp);
      for (const [signal, own] of this.#readersOf(reading, message, route)) {
        const reject = (rejected: string): number =>
          rejections.push({ axis: this.axis.id, rejected, signal: signal.field.listed });
        route.isOwn = signal.isHeard = true;
        signal.isTimedOnReceipt = stamp === undefined;
        if (stamp === undefined && arrival.isBacklog) {
          reject(`A value of "${signal.field.from}" was left out. ${QUEUED_UNTIMED}`);
          if (isMotion(signal.field.signal)) this.link.resume("lost", arrival.atMs);
        } else if (stamp instanceof Refusal && !own.flaw) {
          reject(stamp.reason);
          this.link.noteLoss();
        } else {
          const timeUs = stamp instanceof Refusal ? Number.NaN : (stamp ?? signal.timeOfReceipt(arrival.nowUs));
          if (!signal.origin.admits(originOf(reading, message, arrival.topic), timeUs)) continue;
          if (!sent.has(signal)) sent.set(signal, []);
          sent.get(signal)!.push(signal.sampleOf(own, timeUs));
        }
      }
    }
    this.firstMessageMs ??= arrival.atMs;
    if (!route.isOwn) return rejections;

    const { series, problems } = this.#seriesOf(sent, stampsUs);
    // Only a time by the clock of the motion can prove anything about it.
    const isOnReceipt = this.signals.some(({ field, isTimedOnReceipt }) => isTimedOnReceipt && isMotion(field.signal));
    const sentUs = message.time === undefined ? undefined : timeOf(message.time);
    const receiptUs = arrival.isBacklog || (sent.size === 0 && !showsLife(message)) ? [] : [arrival.nowUs];
    const aliveUs = isOnReceipt ? receiptUs : [...stampsUs, ...(typeof sentUs === "number" ? [sentUs] : [])];
    const gaps = (message.sequences ?? []).filter(([stream, count]) =>
      this.#sequences.showsGap(`${arrival.topic} ${stream}`, count),
    );
    if (gaps.length > 0 || message.followsLoss) this.link.noteLoss();
    return [...this.#tell(series, aliveUs, arrival), ...problems, ...rejections];
  }

  /** A message of the axis's gateway with none of its signals. */
  takeSignOfLife(timeUs: number, arrival: Arrival): Delivery[] {
    return this.#tell([], [timeUs], arrival);
  }

  #hasWholeSignals({ columns }: Frame): boolean {
    let place = 0;
    for (const signal in columns) if (signal !== this.#wholeSignals?.[place++]) return false;
    return place === this.#wholeSignals?.length;
  }

  #isPart(frame: Frame, signals: SignalName[]): boolean {
    const motion = signals.filter(isMotion);
    if (this.separate.size > 0) {
      const isWhole = [...this.separate].every((signal) => isSlow(signal) || signals.includes(signal));
      return !(isWhole && motion.length > 0 && frame.timeUs.length > 1);
    }
    if (motion.length === 0) return !signals.every(isSlow);
    const isOther = this.#lastMotion.length > 0 && !motion.some((signal) => this.#lastMotion.includes(signal));
    this.#lastMotion = motion;
    return isOther;
  }

  #readTime(time: unknown): number | Refusal {
    this.lacksZone ||= typeof time === "string" && /T[\d:.]+$/.test(time) && !this.axis.signals?.time?.timeZone;
    try {
      return this.#times.read(time, "A value's time");
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  #readersOf(reading: Reading, { format }: Message, route: Route): [SignalFeed, Reading][] {
    const readers: [SignalFeed, Reading][] = [];
    const { name, longName, value } = reading;
    for (const signal of format === "value" ? route.named : route.signals) {
      const { from, where } = signal.field;
      const [, list, index] = (Array.isArray(value) && /^(.+)\[(\d+)\]$/.exec(from)) || [];
      const isWhole = format === "value" || from === name || from === longName;
      if (!(isWhole || (list !== undefined && (list === name || list === longName))) || !hasTags(reading.tags, where))
        continue;
      // A current in % is a torque too. The torque itself wins.
      if (signal.field.signal !== signal.field.listed && this.axis.signals?.torque) continue;
      readers.push([signal, isWhole ? reading : { ...reading, value: (value as unknown[])[Number(index)] }]);
    }
    if (readers.length === 0 && name && this.otherNames.size < NAMES_SHOWN) this.otherNames.add(excerpt(name));
    return readers;
  }

  /** One list of series for each run of times without a lapse, so that the twin sees the lapses. */
  #seriesOf(sent: Map<SignalFeed, Sample[]>, stampsUs: number[]): { series: Series[][]; problems: Delivery[] } {
    const { lapseUs } = this.link;
    const sortedUs = stampsUs.toSorted((a, b) => a - b);
    const newestUs = sortedUs.at(-1) ?? Number.NaN;
    const startsUs = sortedUs.filter((us, at) => us - sortedUs[at - 1]! > lapseUs);
    const sinceUs = this.#valuesUs - newestUs > lapseUs ? this.#valuesUs : (startsUs.at(-1) ?? Number.NaN);
    this.#valuesUs = Math.max(newestUs || 0, this.#valuesUs || 0) || Number.NaN;

    const series: Series[][] = [[], ...startsUs.map(() => [])];
    const problems: Delivery[] = [];
    for (const [signal, all] of sent) {
      const { samples, problem } = signal.take(all, sinceUs, Math.max(this.link.presentUs || 0, newestUs || 0));
      if (problem) problems.push({ axis: this.axis.id, rejected: problem, signal: signal.field.listed });
      const runs = series.map((): Sample[] => []);
      let run = 0;
      for (const sample of samples) {
        while (sample.timeUs >= startsUs[run]!) run++;
        runs[run]!.push(sample);
      }
      for (const [at, one] of runs.entries()) series[at] = [...series[at]!, ...signal.seriesOf(one)];
    }
    return { series: series.filter((run) => run.length > 0), problems };
  }

  #tell(runs: Series[][], aliveUs: number[], { atMs, isQueued }: Arrival): Delivery[] {
    const all = runs.length > 0 ? runs : [[]];
    return all.flatMap((series, at) => {
      for (const { signal } of series) this.separate.add(signal);
      const ownUs = series.flatMap(({ timeUs }) => [timeUs[0]!, timeUs[timeUs.length - 1]!]);
      const isLast = at === all.length - 1;
      const timesUs = isLast ? [...ownUs, ...aliveUs] : ownUs;
      if (timesUs.length === 0) return [];
      const oldestUs = (all.length > 1 ? ownUs : timesUs).reduce((a, b) => Math.min(a, b));
      const newestUs = timesUs.reduce((a, b) => Math.max(a, b));
      return this.link
        .take({ series, oldestUs, newestUs, atMs }, isQueued)
        .map((changes) => ({ axis: this.axis.id, changes }));
    });
  }
}

/** A text such as "offline" may be the will that the broker publishes for a gateway that has died. */
function showsLife({ readings, time }: Message): boolean {
  return time !== undefined || readings.some(({ value }) => Boolean(toNumber(value)));
}

/** The tags of a payload of one value are its own keys, and name nothing. */
function originOf({ longName, tags = {} }: Reading, { format }: Message, topic: string): string {
  if (format === "value") return topic;
  const pairs = Object.entries(tags).flatMap(([key, tag]) => (toText(tag) === undefined ? [] : `${key}=${tag}`));
  return [topic, ...(longName ? [longName] : []), ...pairs.sort()].join(" ");
}
