import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseConfig } from "@raceway/config";
import pino from "pino";
import { expect, it, vi } from "vitest";
import { folderWithAccounts, openMonitor } from "../accounts/monitor.fixture.ts";
import { AXIS, openFleet, scratchFolder, second, T0 } from "../fleet/fleet.fixture.ts";
import { sendImportTask } from "./handover.ts";
import { at, csv, LIFE_A_SECOND } from "./recordings.fixture.ts";
import { Uploads } from "./uploads.ts";

const NOW_US = T0 + 60e6;
const PATIENCE = { timeout: 20_000, interval: 10 };

function command(dataFolder: string, task: object, text?: string) {
  const path = join(scratchFolder(), "visit.csv");
  if (text) writeFileSync(path, text);
  const { axes } = parseConfig(`version: 1\naxes: [{ ${AXIS} }]`);
  const options = { dataFolder, axes, log: pino({ enabled: false }), nowUs: () => NOW_US };
  return sendImportTask({ axis: "x", by: "fitter", ...(text && { files: [{ path, name: path }] }), ...task }, options);
}

it("imports without a monitor, after recovering the journal, and leaves its alarms for the next one to tell", async () => {
  const crashed = openFleet();
  crashed.send(second(0));
  const folder = crashed.crash();
  const outcome = await command(folder, { action: "import" }, csv(-1000, 0, { force: 50_000, period: 1 }));
  expect(outcome).toMatchObject({ result: { id: 1, summary: { skipped: [{ reason: "live", samples: 1 }] } } });
  const { fleet } = openFleet([AXIS], folder);
  const told = [];
  fleet.alarm$.subscribe(({ kind }) => told.push(kind));
  fleet.tick();
  expect(told).toContain("life");
});

it("does the work itself when the holder of the data folder goes without answering", async () => {
  const holder = openFleet();
  const outcome = command(holder.folder, { action: "import" }, csv(0, 10));
  holder.close();
  expect(await outcome).toMatchObject({ result: { id: 1 } });
});

it("takes recordings from the command and from uploads, on a monitor with accounts", async () => {
  const { folder, tokens } = await folderWithAccounts();
  const yaml = "maintenance: { timeZone: Europe/Berlin }";
  const monitor = await openMonitor(folder, { clock: { nowUs: NOW_US }, yaml });
  const call = (method: string, path: string, body?: object | string, token = tokens.fitter) =>
    monitor.call(`/api/v1/${path}`, { method, body, token });
  const wear = async () => (await call("GET", "axes/x")).body.components.screw.consumedLife / LIFE_A_SECOND;
  const settled = (id: string) =>
    vi.waitFor(async () => {
      const { body } = await call("GET", `axes/x/import-jobs/${id}`);
      expect(["reading", "importing"]).not.toContain(body.state);
      return body;
    }, PATIENCE);
  const preview = async (request: object) => settled((await call("POST", "axes/x/import-jobs", request)).body.id);

  expect(await command(folder, { action: "import" }, csv(0, 10))).toMatchObject({ result: { id: 1 } });
  expect(await wear()).toBeCloseTo(10, 6);

  const name = "../../<b>$& ü.csv";
  const upload = (text: string, token?: string) =>
    call("POST", `uploads?name=${encodeURIComponent(name)}`, text, token);
  expect((await upload("x", tokens.wall)).status).toBe(403);
  const wrong = (await upload("time,Ist-Lage\n0,1\n1,2\n")).body;
  const { fault } = await preview({ uploads: [wrong.id] });
  expect([fault.startsWith(name), fault.includes("Ist-Lage"), fault.includes(folder)]).toEqual([true, true, false]);
  await call("DELETE", `uploads/${wrong.id}`);

  // Larger than any other body may be.
  const uploads = [(await upload(csv(0, 30, { dated: false, period: 0.005 }))).body.id];
  expect(await preview({ uploads })).toMatchObject({ state: "needs-start", timeZone: "Europe/Berlin" });
  const job = await preview({ uploads, start: "2026-01-05T09:59:57" });
  expect(job).toMatchObject({ state: "previewed", summary: { to: at(30), skipped: [{ import: 1, seconds: 10 }] } });
  expect(await wear()).toBeCloseTo(10, 6);
  for (const _ of ["once", "twice"]) await call("POST", `axes/x/import-jobs/${job.id}/confirm`);
  expect(await settled(job.id)).toMatchObject({ state: "done", import: 2 });
  expect(await wear()).toBeCloseTo(29.995, 6);

  expect((await call("POST", "axes/x/imports/1/undo")).body.undone.by).toBe("fitter");
  expect(await command(folder, { action: "undo", id: "9" })).toMatchObject({ fault: { kind: "input" } });
  const listed = await call("GET", "axes/x/imports", undefined, tokens.wall);
  expect(listed.body).toMatchObject([{ files: [name], by: "fitter", undone: null }, { id: 1 }]);
  expect(readdirSync(join(folder, "imports"))).toEqual([]);
});

it("keeps nothing of an upload that is too large, and forgets one after an hour", async () => {
  const folder = scratchFolder();
  const clock = { nowUs: T0 };
  const uploads = new Uploads(folder, () => clock.nowUs, 10);
  async function* bytes(...sizes: number[]) {
    for (const size of sizes) yield new Uint8Array(size);
  }
  await expect(uploads.receive("big.csv", bytes(6, 6))).rejects.toThrow("big.csv is larger than");
  const { id } = await uploads.receive("small.csv", bytes(6, 4));
  uploads.sweep(new Set());
  expect(readdirSync(folder)).toHaveLength(1);
  clock.nowUs += 3601e6;
  uploads.sweep(new Set());
  expect(readdirSync(folder)).toEqual([]);
  expect(() => uploads.use(id)).toThrow("That upload is gone");
});
