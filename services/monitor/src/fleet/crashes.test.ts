import { readdirSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { parseConfig } from "@raceway/config";
import { restoreBackup, takeBackup } from "@raceway/store";
import { expect, it, vi } from "vitest";
import { AxisArchive } from "../../../../packages/store/src/axis-archive.ts";
import { Random } from "../../../../simulators/src/random.ts";
import { recordService, serviceLog } from "../service/service-log.ts";
import { AXIS, openFleet, scratchFolder, T0 } from "./fleet.fixture.ts";

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 1) }, (_, at) => 3408 + at);
/** Three steps of a round. */
const AXES = 44;
const SAMPLES_A_MOVE = 10;

/** What an axis's sender and its fitter have been told is kept. */
interface Truth {
  id: string;
  formerId?: string;
  isConfigured: boolean;
  noDataHours: number;
  samples: number;
  greasings: number;
}

/** A fleet under every mishap, beside a plain tally of what it has acknowledged. */
class Plant {
  readonly truths: Truth[] = Array.from({ length: AXES }, (_, at) => ({
    id: `a${at}`,
    isConfigured: true,
    noDataHours: 1,
    samples: 0,
    greasings: 0,
  }));
  run = openFleet(this.#axes());
  readonly #random: Random;

  constructor(seed: number) {
    this.#random = new Random(seed);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.#random.between(0, items.length))]!;
  }

  get #configured() {
    return this.truths.filter(({ isConfigured }) => isConfigured);
  }

  #axes() {
    return this.#configured.map(({ id, formerId, noDataHours }) => {
      const keys = `id: ${id}, ${formerId ? `formerId: ${formerId}, ` : ""}thresholds: { noData: ${noDataHours} h }`;
      return AXIS.replace("id: x", keys);
    });
  }

  /** In one group, as blocks or as single samples. Each is 1 mm further, under 1 kN. */
  send(truths = this.#configured.filter(() => this.#random.between(0, 1) < 0.95)) {
    const deliveries = truths.flatMap(({ id, samples }) => {
      const all = Float64Array.from({ length: SAMPLES_A_MOVE }, (_, at) => T0 + (samples + at) * 1e4);
      return this.pick([[all], [...all].map((timeUs) => Float64Array.of(timeUs))]).map((timeUs) => ({
        axis: id,
        frame: { timeUs, columns: { speed: timeUs.map(() => 0.1), force: timeUs.map(() => 1000) } },
      }));
    });
    this.run.fleet.receive(deliveries);
    for (const truth of truths) truth.samples += SAMPLES_A_MOVE;
  }

  async step() {
    while (this.run.fleet.store.isCheckpointing) await nextTurn();
    this.run.fleet.step();
  }

  beginRound() {
    this.send();
    this.run.clock.nowUs += 10e6;
    this.run.fleet.tick();
  }

  grease() {
    const truth = this.pick(this.#configured);
    recordService(this.run.fleet, this.run.fleet.axis(truth.id), { action: "lubricated", component: "screw" });
    truth.greasings++;
  }

  change(edit: (truth: Truth) => unknown, among = this.#configured) {
    if (among.length > 0) edit(this.pick(among));
    this.run.fleet.reconfigure(parseConfig(`version: 1\naxes: [{ ${this.#axes().join(" }, { ")} }]`).axes);
  }

  /** After some axes of the transaction have been written. */
  async failWrite() {
    const { write } = AxisArchive.prototype;
    let left = this.pick([0, 1, 5]);
    const spy = vi.spyOn(AxisArchive.prototype, "write").mockImplementation(function (...given) {
      if (left-- <= 0) throw new Error("disk I/O error");
      write.apply(this, given);
    });
    await this.step().finally(() => spy.mockRestore());
  }

  async kill() {
    while (this.run.fleet.store.isCheckpointing) await nextTurn();
    this.#reopen(this.run.crash());
  }

  /** The ledger has kept an axis's last samples, and the journal has lost them. */
  async cutPower() {
    const { fleet } = this.run;
    const truth = this.pick(this.#configured);
    const segment = fleet.store.journal.seal();
    this.send([truth]);
    fleet.store.commitPart([fleet.axis(truth.id)], { waitsForDisk: false });
    while (fleet.store.isCheckpointing) await nextTurn();
    const folder = this.run.crash();
    for (const name of readdirSync(join(folder, "journal")).filter((name) => Number.parseInt(name, 10) > segment)) {
      const path = join(folder, "journal", name);
      truncateSync(path, this.pick([0, statSync(path).size - 1]));
    }
    this.#reopen(folder);
  }

  /** Rounds and trims go on while it is taken, and it replaces the data folder. */
  async restore() {
    const [backup, folder] = [join(scratchFolder(), "backup"), scratchFolder()];
    let isTaken = false;
    const taking = takeBackup(this.run.folder, backup, { nowMs: T0 / 1000 }).finally(() => (isTaken = true));
    while (!isTaken) await Promise.all([this.step(), nextTurn()]);
    await taking;
    this.run.close();
    await restoreBackup(backup, folder, { replace: false, nowMs: T0 / 1000 });
    this.#reopen(folder);
  }

  #reopen(folder: string) {
    this.run = openFleet(this.#axes(), folder, this.run.clock);
    const counted = this.#configured.map(({ id }) => {
      const { samples, components } = this.run.report(id);
      const greasings = serviceLog(this.run.fleet.axis(id)).filter(({ action }) => action === "lubricated").length;
      return { id, samples, greasings, millimetres: Math.round((components.screw?.consumedLife ?? 0) * 1e10) };
    });
    expect(counted).toEqual(
      this.#configured.map(({ id, samples, greasings }) => ({
        id,
        samples: { accepted: samples, duplicate: 0, rejected: 0 },
        greasings,
        millimetres: Math.max(0, samples - 1),
      })),
    );
  }
}

const isAway = ({ isConfigured }: Truth) => !isConfigured;
const MISHAPS: Record<string, (plant: Plant) => unknown> = {
  "service entry": (plant) => plant.grease(),
  "failed write": (plant) => plant.failWrite(),
  edit: (plant) => plant.change((truth) => truth.noDataHours++),
  rename: (plant) => plant.change((truth) => Object.assign(truth, { formerId: truth.id, id: `${truth.id}r` })),
  removal: (plant) => plant.change((truth) => (truth.isConfigured = false)),
  return: (plant) => plant.change((truth) => (truth.isConfigured = true), plant.truths.filter(isAway)),
  "end of the round": async (plant) => {
    for (let step = 0; step < 4; step++) await plant.step();
  },
};
const ENDS = ["kill", "cutPower", "restore"] as const;

// For a longer search: SEEDS=100
it.each(SEEDS)("whatever befalls a round of commits, all that was acknowledged counts once (seed %i)", async (seed) => {
  const plant = new Plant(seed);
  for (const [at, mishap] of Object.values(MISHAPS).entries()) {
    plant.beginRound();
    for (const action of [mishap, plant.pick(Object.values(MISHAPS))]) {
      if (plant.pick([true, true, false])) await plant.step();
      plant.send();
      await action(plant);
    }
    if (plant.pick([true, false])) plant.send();
    await plant[ENDS[(seed + at) % ENDS.length]!]();
  }
});
