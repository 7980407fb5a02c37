import { randomBytes } from "node:crypto";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { errors } from "@nats-io/transport-node";
import { Store, StoreError } from "@raceway/store";
import fc from "fast-check";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { startNats } from "../../../../test/support/nats.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { Cluster } from "../cluster.ts";
import { AWKWARD, databaseOf, dumpOf, METRES_A_STEP, sparingly, workshop } from "./ledger.fixture.ts";
import { copyLedger, storedAxes } from "./ledger-copy.ts";
import { LedgerFenced, LedgerUnusable } from "./ledger-error.ts";
import { PartitionLedger } from "./partition-ledger.ts";
import { encodeValue } from "./values.ts";

const at = (sequence: number) => ({ sequence, sites: { hall: { spool: "a", number: sequence } } });

describeWith(["nats-server"], "a partition's ledger", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  let cluster: Cluster;
  let folder: string;
  let partitions = 0;
  beforeAll(async () => {
    nats = await startNats({ config: "max_payload: 64KB" });
    cluster = await Cluster.open(nats.spec({ partitions: 16, leaseSeconds: 120 }));
    folder = mkdtempSync(join(tmpdir(), "raceway-ledger-"));
  });
  afterAll(async () => {
    await cluster.close();
    await nats.stop();
    rmSync(folder, { recursive: true });
  });

  async function open(partition: number, epoch: number, through = cluster, lost?: AbortSignal) {
    const ledger = await PartitionLedger.open(through, { partition, epoch, lost }, folder, await sparingly());
    onTestFinished(() => ledger.close());
    return ledger;
  }

  async function worked(steps: number) {
    const partition = partitions++;
    const ledger = await open(partition, 1);
    const shop = workshop(ledger.store);
    for (let step = 1; step <= steps; step++) {
      shop.step(step);
      await ledger.commit(at(step));
    }
    await ledger.swept();
    return { partition, ledger, shop };
  }

  const bucket = (purpose: string) => `${cluster.spec.name}-ledger-${purpose}`;
  const read = async (purpose: string, key: string | number) =>
    (await cluster.manager.streams.getMessage(`KV_${bucket(purpose)}`, {
      last_by_subj: `$KV.${bucket(purpose)}.${key}`,
    }))!;
  const write = (purpose: string, key: string | number, data: string | Uint8Array) =>
    cluster.streams.publish(`$KV.${bucket(purpose)}.${key}`, data);
  const purge = (purpose: string, key: string | number) =>
    cluster.manager.streams.purge(`KV_${bucket(purpose)}`, { filter: `$KV.${bucket(purpose)}.${key}` });
  async function keysOf(purpose: string, partition: number) {
    const prefix = `$KV.${bucket(purpose)}.`;
    const filter = { subjects_filter: `${prefix}${partition}.>` };
    const { state } = await cluster.manager.streams.info(`KV_${bucket(purpose)}`, filter);
    return Object.keys(state.subjects ?? {}).map((subject) => subject.slice(prefix.length));
  }

  /** A connection on which `meddle` stands between the ledger and each write. */
  async function meddledWith(meddle: (send: () => Promise<unknown>, subject: string) => Promise<unknown>) {
    const other = await Cluster.open(cluster.spec);
    onTestFinished(() => other.close());
    const publish = other.streams.publish.bind(other.streams);
    vi.spyOn(other.streams, "publish").mockImplementation(
      (...call) => meddle(() => publish(...call), call[0]) as never,
    );
    return other;
  }

  it("comes back cell for cell, and the next holder counts on", async () => {
    const { partition, ledger } = await worked(40);
    const database = databaseOf(ledger.store);
    database.run(
      "INSERT INTO waveforms VALUES (NULL, 1, 900, 1767571200000000.25, 0, ?, ?)",
      AWKWARD,
      randomBytes(150_000),
    );
    database.run("INSERT INTO imports VALUES (2, 1, '')");
    database.run("INSERT INTO hour_marks VALUES (2, -5, x'')");
    database.run("INSERT INTO source_alarm_books VALUES (?, '{}')", AWKWARD);
    await ledger.commit(at(40));
    const before = dumpOf(ledger.store);
    expect(Object.keys(before).filter((table) => before[table]!.length === 0)).toEqual([]);

    const next = await open(partition, 2);
    expect(dumpOf(next.store)).toEqual(before);
    expect([next.position, next.hasChanges(), next.store.id]).toEqual([at(40), false, cluster.id]);
    const { twin } = workshop(next.store).axes[0]!;
    // The last 450 s wait for the next sample.
    expect(twin.ledger.measuresOf(twin.ledger.fitted("screw")!).tally.sums.travel).toBeCloseTo(
      40 * METRES_A_STEP - 45,
      6,
    );
    expect(readdirSync(folder)).toEqual([]);
  });

  it("holds whole commits only, wherever they break off and whatever former holders go on writing", async () => {
    const STEPS = 12;
    const undisturbed = Store.open(join(folder, "single"));
    const shop = workshop(undisturbed);
    const expected = [dumpOf(undisturbed)];
    for (let step = 1; step <= STEPS; step++) {
      shop.late(step);
      shop.step(step);
      expected.push(dumpOf(undisturbed));
    }
    undisturbed.close();
    rmSync(join(folder, "single"), { recursive: true });

    let meddlers: ((send: () => Promise<unknown>) => Promise<unknown>)[] = [];
    const connections = await Promise.all([0, 1, 2, 3].map((turn) => meddledWith((send) => meddlers[turn]!(send))));
    const mishap = fc.record({
      kind: fc.constantFrom("dies before", "dies after", "sleeps", "answer lost", "write lost", "write late"),
      write: fc.integer({ min: 1, max: 45 }),
      history: fc.constantFrom("as needed", "as needed", "meanwhile", "first"),
    });
    let [partition, fetchedOnTheSpot] = [100, 0];
    const run = async (mishaps: { kind: string; write: number; history: string }[]) => {
      partition++;
      meddlers = [];
      const wakings: (() => Promise<unknown>)[] = [];
      let acknowledged = 0;
      for (const [turn, { kind, write, history }] of [
        ...mishaps,
        { kind: "none", write: -1, history: "as needed" },
      ].entries()) {
        let [writes, isAsleep] = [0, false];
        let [halt, wake] = [() => {}, () => {}];
        const halted = new Promise<void>((resolve) => (halt = resolve));
        const woken = new Promise<void>((resolve) => (wake = resolve));
        const life = new AbortController();
        meddlers.push(async (send) => {
          if (writes++ === write) {
            if (kind === "dies after" || kind === "answer lost") await send();
            if (kind === "write late") wakings.push(() => send().catch(() => 0));
            if (kind.startsWith("dies")) life.abort();
            if (kind !== "sleeps") throw new errors.TimeoutError();
            isAsleep = true;
            halt();
          }
          if (isAsleep) await woken;
          return send();
        });
        const ledger = await open(partition, turn + 1, connections[turn], life.signal);
        const from = ledger.position.sequence;
        expect(from - acknowledged).toBeOneOf([0, 1]);
        // A look at the holder's own store would load all of it.
        const { store: copy } = await copyLedger(cluster, partition, folder);
        expect(dumpOf(history === "first" ? ledger.store : copy)).toEqual(expected[from]);
        copy.close();
        acknowledged = from;
        for (const waking of wakings.splice(0)) await waking();

        const shop = workshop(ledger.store);
        if (history === "meanwhile") ledger.load().catch(() => {});
        const work = async () => {
          for (let step = from + 1; step <= (kind === "none" ? STEPS : Math.min(STEPS, from + 5)); step++) {
            shop.late(step);
            shop.step(step);
            await ledger.commit(at(step));
            acknowledged = step;
          }
        };
        const outcome = work().catch((error) => error);
        await Promise.race([outcome, halted]);
        if (isAsleep) {
          wakings.push(async () => {
            wake();
            expect(await outcome).toBeInstanceOf(LedgerFenced);
            await ledger.swept();
          });
        } else if (life.signal.aborted) expect(await outcome).toBeInstanceOf(LedgerFenced);
        else expect(await outcome).toBeUndefined();
        fetchedOnTheSpot += ledger.store.absent.fetchedOnTheSpot;
      }
      const last = await open(partition, 9);
      expect([last.position, dumpOf(last.store)]).toEqual([at(STEPS), expected[STEPS]]);
    };
    const numRuns = Number(process.env.RUNS ?? 8);
    await fc.assert(fc.asyncProperty(fc.array(mishap, { minLength: 2, maxLength: 3 }), run), { numRuns });
    expect(fetchedOnTheSpot).toBeGreaterThan(0);
  });

  it("knows its own head when the answer was lost", async () => {
    let losses = 0;
    const lossy = await meddledWith(async (send, subject) => {
      const answer = await send();
      if (!subject.includes("heads")) return answer;
      losses++;
      throw new errors.TimeoutError();
    });
    const partition = partitions++;
    const ledger = await open(partition, 1, lossy);
    await ledger.commit(at(1));
    await ledger.commit(at(2));
    expect([losses, (await read("heads", partition)).json()]).toMatchObject([3, { tenure: 1, commit: 2 }]);
  });

  it("shuts out the holder before, and an older lease", async () => {
    const { partition, ledger, shop } = await worked(2);
    const next = await open(partition, 5);
    shop.step(3);
    await expect(ledger.commit(at(3))).rejects.toThrow(LedgerFenced);
    await expect(ledger.commit(at(4))).rejects.toThrow(LedgerFenced);
    await expect(open(partition, 4)).rejects.toThrow(/later lease \(5\) than this one \(4\)/);
    await next.commit(at(2));
    expect((await open(partition, 6)).position).toEqual(at(2));
  });

  it("takes the rows as they are at the call, while counting goes on", async () => {
    const { partition, ledger, shop } = await worked(1);
    shop.step(2);
    const commits = [ledger.commit(at(2))];
    shop.step(3);
    commits.push(ledger.commit(at(3)));
    const third = dumpOf(ledger.store);
    shop.step(4);
    await Promise.all(commits);
    expect(ledger.hasChanges()).toBe(true);
    expect(dumpOf((await open(partition, 2)).store)).toEqual(third);
  });

  it("keeps only the keys that it needs, and writes only the head for a new position", async () => {
    const { partition, ledger, shop } = await worked(10);
    expect(await keysOf("open", partition)).toHaveLength(2);
    const written = { ...ledger.written };
    await ledger.commit(at(11));
    expect(ledger.written).toEqual(written);

    const kept = [await keysOf("open", partition), await keysOf("closed", partition)];
    await open(partition, 2);
    shop.step(14);
    await expect(ledger.commit(at(14))).rejects.toThrow(LedgerFenced);
    const last = await open(partition, 3);
    await last.load();
    await last.swept();
    expect([await keysOf("open", partition), await keysOf("closed", partition)]).toEqual(kept);

    // Each of them is needed: one for the list of each owner's pages, and one for each page.
    const { rows } = last.store;
    expect(kept[1]).toHaveLength(3 + (await pagesListed(partition)));
    expect(await pagesListed(partition)).toBeLessThanOrEqual([0, 1, 2].flatMap((key) => rows.pagesOf(key)).length);
  });

  async function pagesListed(partition: number) {
    let pages = 0;
    for (const { index } of (await read("heads", partition)).json<{ owners: { index: number[] }[] }>().owners) {
      const value = gunzipSync((await read("closed", [partition, ...index.slice(0, 3), 0].join("."))).data);
      pages += Object.keys(JSON.parse(value.subarray(4).toString()).pages).length;
    }
    return pages;
  }

  it("follows a rename, and an axis that is erased", async () => {
    const { partition, ledger } = await worked(4);
    databaseOf(ledger.store).run("UPDATE axes SET id = 'renamed' WHERE id = 'mill'");
    ledger.store.rows.erase(2);
    await ledger.commit(at(5));
    expect([...(await storedAxes(cluster))].filter(([, where]) => where === partition)).toEqual([
      ["renamed", partition],
    ]);
    expect(dumpOf((await open(partition, 2)).store)).toEqual(dumpOf(ledger.store));
  });

  it("is copied at one commit while its holder replaces what is being read", async () => {
    const { partition, ledger, shop } = await worked(6);
    const reader = await Cluster.open(cluster.spec);
    onTestFinished(() => reader.close());
    const getMessage = reader.manager.streams.getMessage.bind(reader.manager.streams);
    let reads = 0;
    vi.spyOn(reader.manager.streams, "getMessage").mockImplementation(async (...call) => {
      if (++reads === 12) {
        for (const step of [7, 8, 9, 10]) shop.step(step);
        await ledger.commit(at(10));
        await ledger.swept();
      }
      return getMessage(...call);
    });
    const { store } = await copyLedger(reader, partition, folder);
    onTestFinished(() => store.close());
    expect([ledger.position, dumpOf(store)]).toEqual([at(10), dumpOf(ledger.store)]);
    await ledger.commit(at(11));
  });

  it("never starts from zero when keys are missing or damaged", async () => {
    const { partition } = await worked(3);
    const key = (await keysOf("open", partition))[0]!;
    const { data } = await read("open", key);
    await write(
      "open",
      key,
      data.map((byte, place) => (place === 200 ? byte ^ 1 : byte)),
    );
    await expect(open(partition, 2)).rejects.toThrow(/which belongs to axis (mill|saw), is damaged/);
    await purge("open", key);
    await expect(open(partition, 3)).rejects.toThrow(/is missing.\nRaceway will not count from zero/);
    await write("heads", partition, "{}");
    await expect(open(partition, 4)).rejects.toThrow(/its head is damaged/);
    await purge("heads", partition);
    await expect(open(partition, 5)).rejects.toThrow(/its head is missing/);
    for (const shelf of ["open", "closed"]) await purge(shelf, `${partition}.>`);
  });

  /** With twenty waveforms of 100 bytes, which a takeover leaves out. */
  async function withWaveforms() {
    const { partition, ledger } = await worked(1);
    databaseOf(ledger.store).exec("DELETE FROM waveforms");
    for (let id = 1; id <= 20; id++) {
      databaseOf(ledger.store).run(
        "INSERT INTO waveforms VALUES (?, ?, ?, 0, 0, NULL, zeroblob(100))",
        id,
        1 + (id % 2),
        id,
      );
    }
    await ledger.commit(at(2));
    return partition;
  }

  it("numbers and trims waveforms among those that it has not loaded", async () => {
    const { store } = await open(await withWaveforms(), 2);
    const cut = () => ({ onsetUs: 0, thinned: false, rows: new Float32Array(25) });
    store.axis("mill")!.archive.alarms.write({ alarms: [], waveforms: [{ number: 50, cut }] } as never);
    store.alarms.trimWaveforms(1800);
    expect(store.absent.fetchedOnTheSpot).toBe(3);
    expect(databaseOf(store).all("SELECT min(id) AS first, max(id) AS last, count(*) AS count FROM waveforms")).toEqual(
      [{ first: 4, last: 21, count: 18 }],
    );
  });

  it("loads the rest by itself, and notes none of it as a change", async () => {
    const ledger = await open(await withWaveforms(), 2);
    expect(ledger.isLoaded).toBe(false);
    await expect.poll(() => ledger.isLoaded).toBe(true);
    expect([ledger.hasChanges(), ledger.store.absent.fetchedOnTheSpot]).toEqual([false, 0]);
  });

  it.each(["is missing", "is damaged"])("commits nothing once a page that it left out %s", async (fault) => {
    const partition = await withWaveforms();
    const key = (await keysOf("closed", partition)).find((key) => key.startsWith(`${partition}.1.2.5.`))!;
    await (fault === "is missing" ? purge("closed", key) : write("closed", key, "rubbish"));
    // A worker of its own, whose short lease ends the wait for a missing key.
    const worker = await Cluster.open({ ...cluster.spec, leaseSeconds: 2 });
    onTestFinished(() => worker.close());

    const ledger = await open(partition, 2, worker);
    const count = () => databaseOf(ledger.store).all("SELECT count(*) FROM waveforms");
    expect(count).toThrow(StoreError);
    expect(count).toThrow(/was needed before it had been loaded, and could not be fetched/);
    await expect(ledger.commit(at(3))).rejects.toThrow(StoreError);
    await expect(open(partition, 3, worker)).rejects.toThrow(`${fault}`);

    const unasked = await open(partition, 4);
    await expect(unasked.load()).rejects.toThrow(LedgerUnusable);
    expect(() => unasked.hasChanges()).toThrow(/will not count from zero/);
    expect(unasked.position).toEqual(at(2));
  });

  it("commits nothing once a rollback has taken a page out again, or a row was written past one", async () => {
    const partition = await withWaveforms();
    const { store } = await open(partition, 2);
    const failing = () => databaseOf(store).exec("UPDATE waveforms SET samples = NULL");
    expect(() => databaseOf(store).transaction(failing)).toThrow(/NOT NULL/);
    expect(() => store.alarms.waveform("mill", 2)).toThrow(/NOT NULL/);

    const next = await open(partition, 3);
    const careless = databaseOf(next.store).having({ table: "waveforms", only: () => false });
    careless.run("INSERT INTO waveforms VALUES (99, 1, 2, 0, 0, NULL, x'')");
    await expect(next.commit(at(3))).rejects.toThrow(/page waveforms\/2 before that had been fetched/);
  });

  it("migrates an older store format, and leaves a newer one alone", async () => {
    const partition = 50;
    const { axes } = await worked(0).then(({ shop }) => shop);
    const old = { format: 1, storeFormat: 1, epoch: 1, tenure: 1, holder: "h", commit: 1, position: at(7) };
    const spec = JSON.stringify(axes[0]!.twin.axis);
    const rows = [
      { table: "axes", columns: ["id", "spec", "state"], rows: [["mill", spec, "{}"]] },
      { table: "counted_hours", columns: ["hour", "spans", "imported"], rows: [[5, "[1,2]", null]] },
    ];
    await write("open", `${partition}.1.1.0.0`, await encodeValue(rows));
    await write("heads", partition, JSON.stringify({ ...old, owners: [{ key: 4, id: "mill", open: [1, 1, 0, 1] }] }));
    await open(partition, 2);
    expect((await read("heads", partition)).json()).toMatchObject({ storeFormat: 2, position: at(7) });
    expect(
      databaseOf((await open(partition, 3)).store).all("SELECT * FROM counted_hours JOIN axes ON key = axis"),
    ).toMatchObject([{ id: "mill", hour: 5, spans: "[1,2]", journal_segment: 0 }]);

    for (const newer of [{ format: 2 }, { storeFormat: 99 }]) {
      const { seq } = await write("heads", partition, JSON.stringify({ ...old, ...newer }));
      const error = await open(partition, 4).catch((error) => error);
      expect(error).toBeInstanceOf(LedgerUnusable);
      expect([error.message, (await read("heads", partition)).seq]).toEqual([
        expect.stringMatching(/newer Raceway/),
        seq,
      ]);
    }
  });

  it("keeps the shape of ledger format 1", async () => {
    const ledger = await open(60, 7);
    databaseOf(ledger.store).exec(`INSERT INTO axes VALUES (3, 'x', '{}', '{}', 0);
      INSERT INTO hour_marks VALUES (3, 33, x'0102');
      INSERT INTO service VALUES (3, 9, 5, 'screw', 0, 0, NULL, '{}')`);
    await ledger.commit(at(1));
    expect((await read("heads", 60)).json()).toEqual({
      ...{ format: 1, storeFormat: 2, epoch: 7, tenure: 1, holder: expect.any(String), commit: 1, position: at(1) },
      owners: [{ key: 3, id: "x", open: [1, 1, 0, 1], index: [1, 1, 2, 1] }],
    });
    const plain = async (shelf: string, key: string) => gunzipSync((await read(shelf, key)).data).toString("latin1");
    expect(await plain("open", "60.1.1.0.0")).toBe(
      `\x8f\0\0\0[{"table":"axes","columns":["id","spec","state"],"rows":[["x","{}","{}"]]},{"table":"hour_marks","columns":["hour","marks"],"rows":[[33,[2]]]}]\x01\x02`,
    );
    expect((await plain("closed", "60.1.1.2.0")).slice(4)).toBe(
      '{"pages":{"service/0":[1,1,1,1]},"notes":{},"origins":[]}',
    );

    databaseOf(ledger.store).exec(`INSERT INTO counted_hours VALUES (3, 4096, '', NULL);
      INSERT INTO alarms VALUES (3, '', 32, 0, 0, '', '', '', '');
      INSERT INTO buckets SELECT 3, 1, value, 2048 * 86400e6, 'live', '{}', x'' FROM json_each('["hour","day","month"]')`);
    expect(ledger.store.rows.pagesOf(3)).toEqual([
      ...["buckets/1/day/128", "buckets/1/hour/1024", "buckets/1/month/1"],
      ...["counted_hours/8", "hour_marks/2", "service/0", "alarms/2"],
    ]);

    databaseOf(ledger.store).exec(`INSERT INTO waveforms VALUES (8, 3, 32, 0, 0, NULL, x'010203');
      INSERT INTO buckets VALUES (3, 2, 'day', 5, 'import-1', '{"minima":{"timeUs":6},"maxima":{"timeUs":7}}', x''),
        (3, 2, 'day', 9, 'live', '{}', x'');
      DELETE FROM buckets WHERE start_us = 9`);
    await ledger.commit(at(2));
    const [{ index }] = (await read("heads", 60)).json<{ owners: [{ index: number[] }] }>().owners;
    expect(JSON.parse((await plain("closed", [60, ...index.slice(0, 3), 0].join("."))).slice(4)).notes).toEqual({
      "alarms/2": { hasOpenAlarm: true },
      "waveforms/32": { waveform: [8, 3] },
      "buckets/2/day/0": {
        hasImports: true,
        spans: '[["import-1",5,6,7]]',
        tallies: '[["import-1",5,{"minima":{"timeUs":6},"maxima":{"timeUs":7}}]]',
      },
    });
  });
});
