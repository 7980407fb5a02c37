import type { Cluster } from "../cluster.ts";
import { Doorbell } from "../doorbell.ts";
import { isGone, isTransient } from "../retrying.ts";
import { type Partition, partitionsOf } from "../subjects.ts";
import { pause } from "../waiting.ts";
import { Backoffs } from "./backoffs.ts";
import type { Lease } from "./lease.ts";
import type { Applicant, Holder, Leases, Member } from "./pool.ts";
import { Presence } from "./presence.ts";
import { allotmentOf } from "./spread.ts";
import { type Claim, LeaseTable, type MemberRecord } from "./table.ts";
import { Tenure } from "./tenure.ts";

const LOOK_MS = 200;
/** A key that stayed behind the renewals would leave ever more deleted revisions after it, which each snapshot lists. */
const REWRITE_MS = 60_000;
const TELL_GONE_MS = 60_000;

type Hold = (lease: Lease) => Promise<void>;

/** Joins the workers, and runs `hold` for each partition that falls to this one. A lease is given up when its `hold` settles. */
export async function holdLeases(cluster: Cluster, applicant: Applicant, hold: Hold): Promise<Leases> {
  const table = await LeaseTable.open(cluster);
  const keeper = new LeaseKeeper(cluster, table, applicant, hold);
  try {
    await cluster.setUp(() => keeper.renew());
  } catch (error) {
    table.close();
    throw error;
  }
  keeper.start();
  return keeper;
}

class LeaseKeeper implements Leases {
  readonly #cluster: Cluster;
  readonly #table: LeaseTable;
  readonly #applicant: Applicant;
  readonly #hold: Hold;
  readonly #presence: Presence;
  readonly #partitions: Partition[];
  readonly #tenures = new Map<Partition, Tenure>();
  /** Claims that name this worker, and that it is done with. */
  readonly #toRelease = new Set<Partition>();
  readonly #backoffs = new Backoffs();
  readonly #renewNow = new Doorbell();
  readonly #lookNow = new Doorbell();
  readonly #tenureEnded = new Doorbell();
  #loops: Promise<unknown> | undefined;
  #stopping: Promise<void> | undefined;
  #hasEnded = false;
  #lastFault = "";
  #toldGoneMs = Number.NEGATIVE_INFINITY;

  constructor(cluster: Cluster, table: LeaseTable, applicant: Applicant, hold: Hold) {
    this.#cluster = cluster;
    this.#table = table;
    this.#applicant = applicant;
    this.#hold = hold;
    this.#presence = new Presence(table, cluster.spec.leaseSeconds * 1000);
    this.#partitions = partitionsOf(cluster.spec);
    table.onChange = () => this.#lookNow.ring();
  }

  start(): void {
    const lapses = setInterval(() => this.#endLapsed(), LOOK_MS / 2);
    this.#loops = Promise.all([this.#keepRenewing(), this.#keepLooking()]).finally(() => {
      clearInterval(lapses);
      for (const tenure of this.#tenures.values()) tenure.lose("ended with the connection");
      this.#tenureEnded.ring();
    });
  }

  renew(): Promise<boolean> {
    const { name, note } = this.#applicant;
    const isLeaving = this.#stopping !== undefined;
    return this.#presence.renew({ name, isLeaving, declines: this.#declines(), note: { ...note?.() } });
  }

  stop(): Promise<void> {
    this.#stopping ??= this.#leave();
    return this.#stopping;
  }

  isPresent(): boolean {
    return this.#presence.spell !== undefined;
  }

  members(): Member[] {
    const held = this.#held();
    const members = [...this.#table.members].flatMap(([id, { value, seenMs }]) =>
      value ? [{ ...value, partitions: held.get(id) ?? [], silentSeconds: (performance.now() - seenMs) / 1000 }] : [],
    );
    return members.sort((a, b) => a.name.localeCompare(b.name));
  }

  holders(): Holder[] {
    return this.#partitions.map((partition) => {
      const claim = this.#claim(partition);
      const worker = this.#member(claim?.member)?.name;
      return worker === undefined ? { partition } : { partition, worker, epoch: claim?.epoch };
    });
  }

  get #isRunning(): boolean {
    return !this.#hasEnded && !this.#cluster.connection.isClosed();
  }

  async #keepRenewing(): Promise<void> {
    let isRenewed = true;
    for (;;) {
      await this.#renewNow.wait(Math.min(this.#presence.renewalMs, isRenewed ? Number.POSITIVE_INFINITY : LOOK_MS));
      if (!this.#isRunning) return;
      isRenewed = (await this.renew().catch((error) => this.#tell(error))) === true;
    }
  }

  async #keepLooking(): Promise<void> {
    // Workers that start together see each other before the first takes everything.
    await pause(Math.min(500, this.#presence.renewalMs / 2));
    while (this.#isRunning) {
      await this.#look().catch((error) => {
        this.#tell(error);
        return pause(LOOK_MS);
      });
      // Changes come in bursts, and one look does for all.
      if (await this.#lookNow.wait(LOOK_MS)) await pause(10);
    }
  }

  async #look(): Promise<void> {
    const table = this.#table;
    await table.catchUp();
    if (table.unreadable.size > 0) throw table.unreadable.values().next().value;
    if (!this.isPresent()) return;
    await settled(this.#presence.overdue().map(([id, revision]) => this.#remove(id, revision)));
    await settled([...this.#toRelease].map((partition) => this.#release(partition)));
    if (this.#stopping) return;

    const held = this.#held();
    const own = held.get(this.#presence.id) ?? [];
    const candidates = [...table.members].flatMap(([id, { value }]) =>
      value && !value.isLeaving ? [{ name: id, holds: held.get(id)?.length ?? 0, declines: value.declines }] : [],
    );
    const { takes, surplus } = allotmentOf(this.#presence.id, candidates, held.get(undefined) ?? []);
    if (takes.length === 0) this.#recall(own, surplus);
    const declines = this.#declines();
    const wanted = [...own, ...takes].filter((each) => !this.#tenures.has(each) && !this.#toRelease.has(each));
    await settled([
      ...wanted.filter((each) => !declines.includes(each)).map((partition) => this.#take(partition)),
      ...own.map((partition) => this.#rewrite(partition)),
    ]);
  }

  async #remove(id: string, revision: number): Promise<void> {
    const member = this.#member(id);
    if (!member) return this.#table.sweep(id);
    await this.#table.strike(id, revision);
    if (!this.#member(id))
      this.#applicant.log.warn({ worker: member.name }, "A worker fell silent; its partitions move");
  }

  /** From the highest number down, so that the lead moves last. */
  #recall(own: Partition[], surplus: number): void {
    const tenures = own.flatMap((partition) => this.#tenures.get(partition) ?? []);
    const staying = tenures.filter(({ partition, recalled }) => !recalled.aborted && !this.#toRelease.has(partition));
    for (const tenure of staying.slice(Math.max(0, own.length - surplus))) tenure.recall();
  }

  async #take(partition: Partition): Promise<void> {
    const { id, spell } = this.#presence;
    const { value: former, revision = 0 } = this.#table.claims.get(String(partition)) ?? {};
    if (former?.member !== undefined && former.member !== id) {
      // The table may have the claim before it has the member.
      if (!this.#table.members.has(former.member)) await this.#table.readMember(former.member);
      if (this.#member(former.member)) return;
    }
    // With the time in it, an epoch still rises after the bucket was lost, or restored from a backup.
    const epoch = Math.max((former?.epoch ?? 0) + 1, Date.now());
    if (spell === undefined || !(await this.#table.writeClaim(partition, { epoch, member: id }, revision))) return;
    const tenure = new Tenure(partition, epoch, this.#presence, spell);
    if (tenure.isHeld() && !this.#stopping) void this.#serve(tenure);
  }

  async #serve(tenure: Tenure): Promise<void> {
    const { partition, epoch } = tenure;
    const { log } = this.#applicant;
    this.#tenures.set(partition, tenure);
    log.debug({ partition, epoch }, "Took a partition");
    try {
      await this.#hold(tenure);
      if (tenure.isHeld() && !tenure.recalled.aborted) throw new Error("Its work ended unasked.");
    } catch (error) {
      if (tenure.isHeld()) this.#backOff(tenure, error);
      else log.debug({ partition, err: error }, "A partition ended after its lease");
    }
    // One that merely lapsed still names this worker unless it was struck out, and is taken again.
    if (tenure.isHeld() || tenure.recalled.aborted) this.#toRelease.add(partition);
    tenure.lose("was given up");
    this.#tenures.delete(partition);
    this.#lookNow.ring();
    this.#tenureEnded.ring();
  }

  #backOff(tenure: Tenure, error: unknown): void {
    const nowMs = performance.now();
    const { partition } = tenure;
    const ms = this.#backoffs.noteFailure(tenure);
    const { log } = this.#applicant;
    // A stream that is gone fails them all at once.
    if (!isGone(error))
      log.error({ partition, err: error, retrySeconds: ms / 1000 }, "Gave up a partition that failed");
    else if (nowMs - this.#toldGoneMs > TELL_GONE_MS) {
      this.#toldGoneMs = nowMs;
      log.error("Gave up partitions, since JetStream no longer has their stream or one of their buckets");
    }
    this.#renewNow.ring();
  }

  async #release(partition: Partition): Promise<void> {
    const { value: claim, revision = 0 } = this.#table.claims.get(String(partition)) ?? {};
    const isOwn = claim?.member === this.#presence.id;
    if (isOwn && !(await this.#table.writeClaim(partition, { epoch: claim.epoch }, revision))) return;
    this.#toRelease.delete(partition);
  }

  async #rewrite(partition: Partition): Promise<void> {
    const entry = this.#table.claims.get(String(partition));
    if (!entry?.value || performance.now() - entry.seenMs < REWRITE_MS || !this.#tenures.get(partition)?.isHeld())
      return;
    await this.#table.writeClaim(partition, entry.value, entry.revision);
  }

  #endLapsed(): void {
    const lapsed: Partition[] = [];
    for (const [partition, tenure] of this.#tenures) {
      if (!tenure.lost.aborted && (!tenure.isHeld() || this.#claim(partition)?.epoch !== tenure.epoch)) {
        lapsed.push(partition);
        tenure.lose("ran out");
      }
      if (tenure.isStuck && this.#claim(partition)?.member === this.#presence.id && !this.#toRelease.has(partition)) {
        this.#applicant.log.error({ partition }, "A partition's work has not ended in time; it moves regardless");
        tenure.lose("was not handed over in time");
        this.#toRelease.add(partition);
      }
    }
    if (lapsed.length > 0) this.#applicant.log.warn({ partitions: lapsed }, "Leases ran out before they were renewed");
  }

  async #leave(): Promise<void> {
    this.#renewNow.ring();
    for (const tenure of this.#tenures.values()) tenure.recall();
    while (![...this.#tenures.values()].every(({ isStuck }) => isStuck)) await this.#tenureEnded.wait(LOOK_MS);
    this.#hasEnded = true;
    this.#renewNow.ring();
    this.#lookNow.ring();
    await this.#loops;
    // If JetStream is away, the others will strike the key out in time.
    await this.#presence.end().catch((error) => this.#tell(error));
    this.#table.close();
  }

  #declines(): Partition[] {
    return this.#partitions.filter((partition) => {
      const tenure = this.#tenures.get(partition);
      return tenure ? tenure.isStuck : this.#backoffs.isPaused(partition);
    });
  }

  /** The partitions of each member, and under `undefined` the free ones. */
  #held(): Map<string | undefined, Partition[]> {
    const held = new Map<string | undefined, Partition[]>();
    for (const partition of this.#partitions) {
      const id = this.#claim(partition)?.member;
      const holder = this.#member(id) && id;
      if (!held.has(holder)) held.set(holder, []);
      held.get(holder)?.push(partition);
    }
    return held;
  }

  #claim(partition: Partition): Claim | undefined {
    return this.#table.claims.get(String(partition))?.value;
  }

  #member(id: string | undefined): MemberRecord | undefined {
    return id === undefined ? undefined : this.#table.members.get(id)?.value;
  }

  /** An election needs no word: if it lasts, the leases run out, and that is logged. */
  #tell(error: unknown): void {
    if (isTransient(error) || !this.#isRunning || String(error) === this.#lastFault) return;
    this.#lastFault = String(error);
    this.#applicant.log.error({ err: error }, "The leases cannot be kept");
  }
}

/** As `Promise.all`, but it leaves no write under way for the next look to repeat. */
async function settled(writes: Promise<void>[]): Promise<void> {
  await Promise.allSettled(writes);
  await Promise.all(writes);
}
