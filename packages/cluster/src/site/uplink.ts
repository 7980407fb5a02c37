import { randomBytes } from "node:crypto";
import { setMaxListeners } from "node:events";
import { type ClusterSpec, reasonOf } from "@raceway/config";
import type { Logger } from "pino";
import { connectTo } from "../connection.ts";
import { connectionRefusal } from "../refusals.ts";
import { Subjects } from "../subjects.ts";
import { pause } from "../waiting.ts";
import { Lane, type LaneSurroundings, type Pace } from "./lane.ts";
import { Line } from "./line.ts";
import type { Arrangement, Spool } from "./spool.ts";

const PING_MS = 5000;
const UNANSWERED_PINGS = { least: 3, most: 48 };
/** In pauses between records: for another try at connecting, before a hold-up is told, and for the rest at a stop. */
const WAITS = { reconnect: 4, holdUp: 12, stop: 6 };

function paceOf({ sendSeconds }: ClusterSpec): Pace {
  const sendMs = 1000 * sendSeconds;
  const [idleMs, admissionMs] = [Math.max(2000, sendMs), Math.max(20_000, 3 * sendMs)];
  return { recordMs: 250, sendMs, idleMs, admissionMs, answerMs: 4000 };
}

export interface UplinkOptions {
  spec: ClusterSpec;
  site: string;
  spool: Spool;
  log: Logger;
  nowUs(): number;
  pace?: Pace;
}

/** A collector's one outbound connection, made again for ever, and the lanes that empty its spool through it. */
export class Uplink {
  readonly spoolId = randomBytes(8).toString("hex");
  /** Why samples wait, for those reasons that have lasted some seconds. */
  holdUps: string[] = [];
  readonly #options: UplinkOptions;
  readonly #around: LaneSurroundings;
  readonly #hurrying = new AbortController();
  readonly #stopping = new AbortController();
  readonly #lanes = new Map<number, Lane>();
  #line: Line | undefined;

  constructor(options: UplinkOptions) {
    const { spec, site, spool, log, nowUs, pace = paceOf(spec) } = options;
    this.#options = options;
    setMaxListeners(0, this.#hurrying.signal, this.#stopping.signal);
    this.#around = {
      site,
      partitions: spec.partitions,
      subjects: new Subjects(spec.name),
      spool,
      spoolId: this.spoolId,
      pace,
      hurried: this.#hurrying.signal,
      stopped: this.#stopping.signal,
      nowUs,
      line: () => (this.#line?.connection.isClosed() ? undefined : this.#line),
      admittedBy(cluster) {
        const before = spool.noteCluster(cluster);
        if (before) log.warn(`This is cluster ${cluster}. What this collector sent before went to cluster ${before}.`);
      },
    };
    void this.#keepConnected();
    void this.#watchHoldUps();
  }

  /** To be called in the same turn as the spool's own `arrange`. */
  arrange({ axes }: Arrangement): void {
    const shares = new Map<number, string[]>(this.#options.spool.waiting.map((partition) => [partition, []]));
    for (const { id, partition } of axes) if (!shares.get(partition)?.push(id)) shares.set(partition, [id]);
    for (const partition of new Set([...this.#lanes.keys(), ...shares.keys()])) {
      this.#laneOf(partition).carry(shares.get(partition) ?? []);
    }
  }

  /** Lost if there is no connection. */
  tell(messages: (mostBytes: number) => Uint8Array[]): void {
    const { subjects, site, line } = this.#around;
    const connection = line()?.connection;
    if (connection?.info)
      for (const bytes of messages(connection.info.max_payload)) connection.publish(subjects.status(site), bytes);
  }

  /** Gives what waits a moment to leave. The rest goes after the next start. */
  async stop(): Promise<void> {
    const { spool, pace, line } = this.#around;
    const isMoving = (partition: number): boolean => this.#lanes.get(partition)?.holdUp === undefined;
    this.#hurrying.abort();
    const untilMs = performance.now() + WAITS.stop * pace.recordMs;
    while (line() && spool.waiting.some(isMoving) && performance.now() < untilMs) await pause(pace.recordMs / 10);
    this.#stopping.abort();
    await this.#line?.connection.close();
  }

  #laneOf(partition: number): Lane {
    let lane = this.#lanes.get(partition);
    if (!lane) {
      lane = new Lane(partition, this.#around);
      this.#lanes.set(partition, lane);
      void lane.run();
    }
    return lane;
  }

  /** The client's own reconnection would leave records waiting for answers that went to the connection before. */
  async #keepConnected(): Promise<void> {
    const { spec, site, log } = this.#options;
    const { stopped, subjects, pace } = this.#around;
    const options = { name: `raceway collect ${site}`, inboxPrefix: subjects.inbox(site), reconnect: false };
    let maxPingOut = UNANSWERED_PINGS.least;
    // The servers are tried in turn, and each has a reason of its own.
    for (const told = new Set<string>(); !stopped.aborted; await pause(WAITS.reconnect * pace.recordMs, stopped)) {
      try {
        const connection = await connectTo(spec, { ...options, pingInterval: PING_MS, maxPingOut });
        if (stopped.aborted) return await connection.close();
        const line = new Line(connection);
        this.#line = line;
        told.clear();
        log.info(`Connected to NATS at ${connection.getServer()}.`);
        const fault = await connection.closed();
        if (stopped.aborted) return;
        log.warn(`Lost the connection to NATS${fault ? ` (${reasonOf(fault)})` : ""}. Samples wait in the spool.`);
        // A record cannot be cut once it has a number, and on a very slow line it may outlast the pings behind it.
        const isStarved = line.underWay > 0 && !line.hasCarried;
        maxPingOut = isStarved ? Math.min(2 * maxPingOut, UNANSWERED_PINGS.most) : UNANSWERED_PINGS.least;
      } catch (error) {
        const { message } = connectionRefusal(spec, error);
        if (!told.has(message) && !stopped.aborted) log.warn(`${message} Samples wait in the spool.`);
        told.add(message);
      }
    }
  }

  async #watchHoldUps(): Promise<void> {
    const { log, spool } = this.#options;
    const { stopped, pace, line } = this.#around;
    for (let ages = new Map<string, number>(); !stopped.aborted; await pause(pace.recordMs, stopped)) {
      // What was moved late, for lack of room, may be for a partition that has no axis here.
      for (const partition of spool.waiting) this.#laneOf(partition);
      const present = line() ? [...this.#lanes.values()].flatMap(({ holdUp }) => holdUp ?? []) : [];
      ages = new Map(present.map((holdUp) => [holdUp, (ages.get(holdUp) ?? 0) + 1]));
      const lasting = [...ages].flatMap(([holdUp, age]) => (age >= WAITS.holdUp ? holdUp : []));
      for (const holdUp of lasting)
        if (!this.holdUps.includes(holdUp)) log.warn(`${holdUp} Samples wait in the spool.`);
      if (line() && this.holdUps.length > 0 && lasting.length === 0 && present.length === 0)
        log.info("Samples are sent again.");
      this.holdUps = lasting;
    }
  }
}
