import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { InfluxReport } from "@raceway/api";
import type { InfluxSpec } from "@raceway/config";
import { interval, type Observable, Subscription } from "rxjs";
import type { Fleet } from "../fleet/fleet.ts";
import type { Surroundings } from "../surroundings.ts";
import { FleetTap, type Standing } from "./fleet-tap.ts";
import { hasPlausibleTime, type Point, pointOf, type Reading } from "./point.ts";
import { PointBuffer } from "./point-buffer.ts";
import { Sender } from "./sender.ts";
import { readMarks, writeMarks } from "./service-marks.ts";
import { WriterStatus } from "./writer-status.ts";

const TICK_MS = 1000;
/** At a stop, the last points get this long to leave. Otherwise they go after the next start. */
const GRACE_MS = 2000;
/** Reached only when the disk hangs. */
const MOST_UNSAVED = 100_000;
const FOR_GOOD: Standing = { isInCharge: () => true, isCaughtUp: () => true };

interface Followed {
  fleet: Fleet;
  standing: Standing;
}

type Around = Omit<Surroundings, "host">;

/** Fleets → a tap each → buffer on disk → sender → InfluxDB. The count only ever hands it a reading. */
export class InfluxWriter {
  readonly #around: Around;
  readonly #folder: string;
  readonly #status: WriterStatus;
  readonly #subscriptions = new Subscription();
  /** A fleet has none while InfluxDB is not configured. */
  readonly #taps = new Map<Followed, FleetTap | undefined>();
  #running: { spec: InfluxSpec; sender: Sender } | undefined;
  /** From when InfluxDB is first configured. */
  #buffer: PointBuffer | undefined;
  #marks: Map<string, number> | undefined;
  #unsaved: Point[] = [];
  #saving: Promise<void> | undefined;
  /** Resolves once the senders of earlier configurations have let go of the buffer. */
  #retired: Promise<unknown> = Promise.resolve();

  constructor(around: Around) {
    this.#around = around;
    this.#folder = join(around.dataFolder, "influx");
    this.#status = new WriterStatus(around.nowUs, around.log);
    this.#subscriptions.add(around.plant$.subscribe(({ influx }) => this.#configure(influx)));
  }

  /** Until what this gives is called. Its promise resolves once the fleet's last readings are in the buffer. */
  follow(fleet: Fleet, standing = FOR_GOOD): () => Promise<void> {
    const followed = { fleet, standing };
    this.#taps.set(followed, this.#tapOf(followed));
    return async () => {
      try {
        await this.#saveAll();
      } finally {
        this.#taps.get(followed)?.stop();
        this.#taps.delete(followed);
      }
      await this.#saveAll();
    };
  }

  start(_url: string, ticks$: Observable<unknown> = interval(TICK_MS)): void {
    this.#subscriptions.add(ticks$.subscribe(() => this.tick()));
  }

  /** Resolves once what was due has been sent, or could not be. The next tick need not wait for that. */
  async tick(): Promise<void> {
    try {
      await this.save();
      await this.#retired;
      await this.#running?.sender.send();
    } catch (err) {
      // A fault here must not stop the count.
      this.#around.log.error({ err }, "Writing to InfluxDB failed.");
    }
  }

  /** Moves the readings so far into the buffer, however the server is doing. */
  save(): Promise<void> {
    this.#saving ??= this.#save().finally(() => {
      this.#saving = undefined;
    });
    return this.#saving;
  }

  report(): InfluxReport | null {
    if (!this.#running || !this.#buffer) return null;
    const { url, database, bufferBytes } = this.#running.spec;
    const { count, bytes, fault } = this.#buffer;
    const remarks = this.#running.sender.remarks();
    if (fault) remarks.push(`The buffer cannot be written (${fault}). Points wait in memory, and a stop loses them.`);
    const buffer = { waiting: count + this.#unsaved.length, bufferBytes: bytes, bufferLimitBytes: bufferBytes };
    return { ...structuredClone(this.#status.told), url, database, ...buffer, remarks };
  }

  async stop(): Promise<void> {
    this.#subscriptions.unsubscribe();
    await this.#saveAll();
    for (const tap of this.#taps.values()) tap?.stop();
    this.#taps.clear();
    await this.save();
    await Promise.race([this.tick(), sleep(GRACE_MS, undefined, { ref: false })]);
    this.#configure(undefined);
    await this.#retired;
  }

  #configure(spec: InfluxSpec | undefined): void {
    if (isDeepStrictEqual(spec, this.#running?.spec)) return;
    for (const [followed, tap] of this.#taps) {
      tap?.stop();
      this.#taps.set(followed, undefined);
    }
    this.#retired = Promise.all([this.#retired, this.#running?.sender.close()]);
    this.#running = undefined;
    if (!spec) return;
    this.#buffer ??= new PointBuffer(this.#folder, (reason, count, policy) => {
      const full = `The buffer was full, so the oldest ${policy} went. Raise influx.bufferLimit for longer outages.`;
      this.#status.dropped(reason, count, reason === "overflow" ? full : "A file of the buffer was damaged.");
    });
    this.#buffer.limitBytes = spec.bufferBytes;
    this.#status.connecting();
    this.#running = { spec, sender: new Sender(spec, this.#buffer, this.#status, this.#around.nowUs) };
    for (const followed of this.#taps.keys()) this.#taps.set(followed, this.#tapOf(followed));
  }

  #tapOf({ fleet, standing }: Followed): FleetTap | undefined {
    return this.#running && new FleetTap(fleet, this.#running.spec, standing, (reading) => this.#take(reading));
  }

  /** A save that is under way has missed the newest readings. */
  async #saveAll(): Promise<void> {
    await this.#saving?.catch(() => undefined);
    await this.save();
  }

  #take(reading: Reading): void {
    const point = pointOf(reading);
    if (!point) return;
    if (!hasPlausibleTime(reading)) this.#status.dropped("rejected", 1, "Its time is before 1980 or after 2199.");
    else if (this.#unsaved.length >= MOST_UNSAVED) this.#status.dropped("overflow", 1, "The disk does not keep up.");
    else this.#unsaved.push(point);
  }

  async #save(): Promise<void> {
    if (!this.#buffer) return;
    this.#marks ??= await readMarks(this.#folder);
    let hasMoved = false;
    for (const tap of this.#taps.values()) {
      tap?.closeSilent();
      if (tap?.takeService(this.#marks)) hasMoved = true;
    }
    await this.#buffer.add(this.#unsaved.splice(0));
    if (hasMoved && !this.#buffer.fault) await writeMarks(this.#folder, this.#marks);
  }
}
