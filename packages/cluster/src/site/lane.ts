import { errors } from "@nats-io/transport-node";
import { reasonOf } from "@raceway/config";
import { isTransient } from "../retrying.ts";
import type { Subjects } from "../subjects.ts";
import { pause } from "../waiting.ts";
import { type Admission, askAdmission } from "./admission.ts";
import { type Line, NotStored, STREAM_FULL } from "./line.ts";
import { Numbering } from "./numbering.ts";
import { packRecord } from "./record.ts";
import type { Spool } from "./spool.ts";

export interface Pace {
  /** Between looks at the queue, and the measure of all waits. */
  recordMs: number;
  /** Between records, unless there is a backlog. Left out, it is `recordMs`. */
  sendMs?: number;
  /** Between empty records. */
  idleMs: number;
  /** An admission is renewed after this, and no empty record is sent without one that is fresh. */
  admissionMs: number;
  /** Across NATS accounts, only silence tells that no worker listens. */
  answerMs: number;
}

const NOTHING = new Uint8Array();
/** What the stream keeps with each record, at most. */
const STORED_BYTES = 150;
/** In pauses between records. What the server has refused would cost the site its whole size at each try. */
const LONGEST_WAIT = { usual: 4, notStored: 60 };

export interface LaneSurroundings {
  site: string;
  partitions: number;
  subjects: Subjects;
  spool: Spool;
  /** New with each process, so that no number is used twice, whatever became of the folder in between. */
  spoolId: string;
  pace: Pace;
  /** A stop has begun, so nothing waits for its turn. It comes before `stopped`. */
  hurried: AbortSignal;
  stopped: AbortSignal;
  nowUs(): number;
  /** Undefined while there is no connection. */
  line(): Line | undefined;
  admittedBy(cluster: string): void;
}

/** Takes one partition's queue to the stream, in order and with one record in flight. */
export class Lane {
  /** Why nothing gets through, in words that fit any partition that has the same trouble. */
  holdUp: string | undefined;
  readonly #partition: number;
  readonly #around: LaneSurroundings;
  #axes: string[] = [];
  /** `isFresh`: a worker answered when one was last asked. */
  #admission: { axes: string[]; line: Line; askedMs: number; isFresh: boolean } | undefined;
  readonly #numbering: Numbering;
  /** All that has been published, and how far the last answer lets that go. */
  #sentBytes = 0;
  #allowedBytes = 0;
  #sentMs = Number.NEGATIVE_INFINITY;

  constructor(partition: number, around: LaneSurroundings) {
    this.#partition = partition;
    this.#around = around;
    this.#numbering = new Numbering(around.spoolId);
  }

  carry(axes: string[]): void {
    if (axes.join() !== this.#axes.join()) this.#axes = axes;
  }

  async run(): Promise<void> {
    const { stopped, pace } = this.#around;
    for (let waits = 1; !stopped.aborted; ) {
      const startMs = performance.now();
      try {
        const hasBacklog = await this.#turn();
        this.holdUp = undefined;
        waits = 1;
        if (!hasBacklog) await this.#rest(startMs);
      } catch (error) {
        this.holdUp = holdUpOf(error);
        await pause(waits * pace.recordMs, stopped);
        waits = Math.min(2 * waits, error instanceof NotStored ? LONGEST_WAIT.notStored : LONGEST_WAIT.usual);
      }
    }
  }

  #rest(startMs: number): Promise<void> {
    const { stopped, hurried, pace } = this.#around;
    const { recordMs, sendMs = recordMs } = pace;
    const periodMs = this.#sentMs >= startMs && !hurried.aborted ? sendMs : Math.min(sendMs, recordMs);
    return pause(Math.max(1, startMs + periodMs - performance.now()), hurried.aborted ? stopped : hurried);
  }

  /** Gives whether more waits than it could send. */
  async #turn(): Promise<boolean> {
    const { spool, site, subjects, pace, nowUs, stopped } = this.#around;
    const line = this.#around.line();
    if (!line || (this.#axes.length === 0 && !spool.waiting.includes(this.#partition))) return false;
    await this.#ensureAdmission(line);
    if (this.#sentBytes >= this.#allowedBytes) await this.#requireAllowance(line);
    const subject = subjects.samples(this.#partition, site);
    const numbering = this.#numbering;
    const outgoing = (bytes: Uint8Array, hasSamples: boolean) => {
      this.#sentBytes += bytes.length + STORED_BYTES;
      return { subject, bytes, hasSamples };
    };
    let sent: (() => void) | undefined;
    let hasBacklog = false;
    await line.store((mostBytes) => {
      // The configuration may have changed during either wait.
      if (stopped.aborted || this.#admission?.axes !== this.#axes) return undefined;
      const queue = spool.queueOf(this.#partition);
      const parcel = queue.next(Math.min(mostBytes, this.#allowedBytes - this.#sentBytes), nowUs(), () =>
        numbering.next(),
      );
      const isIdleDue = this.#admission.isFresh && performance.now() - this.#sentMs >= pace.idleMs;
      if (!parcel && !isIdleDue) return undefined;
      this.#sentMs = performance.now();
      if (!parcel) return outgoing(packRecord({ ...numbering.last(), heardUpToUs: nowUs() }, NOTHING), false);
      hasBacklog = parcel.leavesMore;
      sent = () => {
        numbering.stored(parcel);
        if (spool.holds(queue)) queue.sent();
      };
      return outgoing(packRecord(parcel, parcel.entries), true);
    });
    sent?.();
    return hasBacklog;
  }

  /** Samples wait for the answer only where the axes or the connection are new. */
  async #ensureAdmission(line: Line): Promise<void> {
    const { pace } = this.#around;
    const admission = this.#admission;
    if (admission?.axes !== this.#axes || admission.line !== line) return this.#renewAdmission(line);
    const lastsMs = admission.isFresh ? pace.admissionMs : Math.min(pace.idleMs, pace.answerMs);
    if (performance.now() - admission.askedMs < lastsMs) return;
    Object.assign(admission, { isFresh: false, askedMs: Number.POSITIVE_INFINITY });
    this.#renewAdmission(line).catch(() => {
      // The next turn asks again, and tells why.
      if (this.#admission === admission) this.#admission = undefined;
    });
  }

  async #requireAllowance(line: Line): Promise<void> {
    await this.#renewAdmission(line);
    if (this.#sentBytes < this.#allowedBytes) return;
    throw new Error(
      this.#admission?.isFresh ? STREAM_FULL : "No worker answers, and the stream takes no more until one does.",
    );
  }

  /** While no worker answers, a lane goes on for as long as its last allowance lasts. */
  async #renewAdmission(line: Line): Promise<void> {
    const [axes, before, sentBytes] = [this.#axes, this.#admission, this.#sentBytes];
    const answer = await this.#ask(line, axes).catch((error) => {
      if (!isTransient(error) && !line.connection.isClosed()) throw error;
      if (before?.axes === axes) return undefined;
      throw new Error("No worker answers, and one must know the axes before they are sent.");
    });
    if (this.#admission !== before) return;
    if (answer?.refusal !== undefined) {
      this.#admission = undefined;
      throw new Error(answer.refusal);
    }
    this.#admission = { axes, line, askedMs: performance.now(), isFresh: answer !== undefined };
    if (!answer) return;
    this.#allowedBytes = sentBytes + answer.allowance;
    this.#around.admittedBy(answer.cluster);
  }

  async #ask({ connection }: Line, axes: string[]): Promise<Admission> {
    const { subjects, site, partitions, pace } = this.#around;
    const ask = (partition: number, axes: string[]): Promise<Admission> =>
      askAdmission(connection, subjects.admission(partition, site), { partitions, axes }, pace.answerMs);
    try {
      return await ask(this.#partition, axes);
    } catch (error) {
      if (this.#partition === 0 || !isTransient(error)) throw error;
      // The cluster may have no such partition. Every cluster has the first.
      const answer = await ask(0, []);
      if (answer.refusal === undefined) throw error;
      return answer;
    }
  }
}

function holdUpOf(error: unknown): string {
  const cause = error instanceof errors.RequestError ? error.cause : error;
  if (cause instanceof errors.PermissionViolationError) {
    const subject = cause.subject.replace(/\.\d+\./, ".*.").replace(/(\.inbox\.[^.]+)\..*/, "$1.>");
    return `NATS does not let this user ${cause.operation === "publish" ? "publish" : "subscribe"} to ${subject}. Use the credentials of this site.`;
  }
  if (isTransient(error))
    return "The stream does not answer. It may be without a leader; if this lasts, read the workers' logs.";
  return reasonOf(error).replace(/\.?$/, ".");
}
