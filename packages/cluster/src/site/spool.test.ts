import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import pino from "pino";
import { expect, it, onTestFinished } from "vitest";
import { readEntries } from "./entry-reader.ts";
import { Spool } from "./spool.ts";

const placed = (partitions: Record<string, number>, count = 4, site = "main") => ({
  site,
  partitions: count,
  axes: Object.entries(partitions).map(([id, partition]) => ({ id, partition })),
});

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "raceway-spool-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

let runs = 0;

function open(folder = newFolder(), arrangement = placed({ x: 0, y: 1 }), limitBytes = 1e6) {
  const lines: string[] = [];
  const log = pino({}, { write: (line) => void lines.push(JSON.parse(line).msg) });
  const spool = new Spool({ folder, limitBytes, log }, arrangement);
  onTestFinished(() => spool.close());
  const run = `run${++runs}`;
  let number = 0;
  const next = (partition = 0, mostBytes = 1e6) =>
    spool.queueOf(partition).next(mostBytes, 999, () => ({ spool: run, number: ++number }));
  return {
    folder,
    spool,
    lines,
    next,
    /** A delivery is told by the time of its arrival. */
    add: (axis: string, at: number, bytes = 1) => spool.append([{ axis, rejected: "r".repeat(bytes) }], at),
    drain(partition = 0) {
      const taken: string[] = [];
      for (let parcel = next(partition); parcel; parcel = next(partition)) {
        for (const { receivedUs, deliveries } of readEntries(parcel.entries))
          taken.push(...deliveries.map(({ axis }) => axis + receivedUs));
        spool.queueOf(partition).sent();
      }
      return taken;
    },
    /** The folder as a kill would leave it. */
    killed() {
      const copy = newFolder();
      cpSync(folder, copy, { recursive: true });
      return copy;
    },
  };
}

const FIRST = join("0", "0000000001.log");

it("keeps format 1 as it was released", () => {
  const { folder, add, spool } = open();
  add("x", 2);
  spool.queueOf(0).next(1e6, 3, () => ({ spool: "ab", number: 1 }));
  const checked = (bytes: Buffer) => Buffer.concat([Buffer.from(Uint32Array.of(crc32(bytes)).buffer), bytes]);
  const entry = Buffer.from("0178000000000000004000ff0100000072", "hex");
  expect(readFileSync(join(folder, FIRST))).toEqual(Buffer.concat([Buffer.from("RWS1\x11\0\0\0"), checked(entry)]));
  const numbers = Buffer.from(Float64Array.of(1, 0, 29, 1, 3).buffer);
  expect(readFileSync(join(folder, "0", "bookmark"))).toEqual(
    checked(Buffer.concat([numbers, Buffer.from("ab".padEnd(64))])),
  );
  const label = join(folder, "spool.json");
  expect(JSON.parse(readFileSync(label, "utf8"))).toEqual({
    format: 1,
    id: spool.id,
    site: "main",
    partitions: { x: 0, y: 1 },
  });
  writeFileSync(label, '{"format": 2}');
  expect(() => open(folder)).toThrow(/newer Raceway \(spool format 2/);
});

it("gives a record the same number and contents until it is sent, also after a kill", () => {
  const first = open();
  first.add("x", 1);
  first.add("x", 2);
  const { leavesMore: _, ...parcel } = first.next()!;
  expect(parcel).toMatchObject({ number: 1, heardUpToUs: 999 });
  first.add("x", 3);
  expect(first.next(0, 1)).toMatchObject(parcel);

  const second = open(first.killed());
  second.add("x", 4);
  expect(second.spool.id).toBe(first.spool.id);
  expect(second.next()).toMatchObject(parcel);
  second.spool.queueOf(0).sent();
  // It has not heard beyond 3 as far as a worker can tell, since 4 still waits.
  expect(second.next()).toMatchObject({ number: 1, heardUpToUs: 3 });
  expect(second.next()!.spool).not.toBe(parcel.spool);
  expect(second.drain()).toEqual(["x3", "x4"]);
  expect(open(second.killed()).drain()).toEqual([]);
});

it("takes nothing at its limit, for any partition, until there is room again, and frees its disk", () => {
  const { add, spool, drain, lines, folder } = open();
  // Each takes 12 + 16 + 9972 bytes.
  for (let at = 0; at < 100; at++) add("x", at, 9972);
  expect([spool.bytes, spool.oldestUs]).toEqual([1e6, 0]);
  expect(() => add("x", 100)).toThrow(/spoolLimit of 1 MB/);
  expect(() => add("y", 100)).toThrow(/spoolLimit of 1 MB/);
  expect(drain()).toEqual(Array.from({ length: 100 }, (_, at) => `x${at}`));
  add("y", 101);
  expect([drain(1), spool.fault]).toEqual([["y101"], undefined]);
  expect(lines).toEqual([expect.stringContaining("Nothing more is acknowledged"), "The spool takes samples again."]);
  expect(readdirSync(join(folder, "0"))).toHaveLength(2);
});

it("keeps none of a group that one partition cannot take", () => {
  const { add, spool, drain, folder, killed } = open();
  spool.queueOf(1);
  mkdirSync(join(folder, "1", "0000000001.log"));
  add("x", 1);
  const group = ["x", "y"].map((axis) => ({ axis, rejected: "r" }));
  expect(() => spool.append(group, 2)).toThrow(/EISDIR/);
  rmSync(join(folder, "1", "0000000001.log"), { recursive: true });
  expect(open(killed()).drain()).toEqual(["x1"]);
  spool.append(group, 3);
  expect([drain(0), drain(1)]).toEqual([["x1", "x3"], ["y3"]]);
});

it("reads on past damage and a torn end, and says so", () => {
  const first = open();
  for (const at of [1, 2, 3, 4]) first.add("x", at);
  const folder = first.killed();
  writeFileSync(join(folder, FIRST), readFileSync(join(folder, FIRST)).fill(7, 45, 46));
  truncateSync(join(folder, FIRST), 4 * 29 - 5);
  truncateSync(join(folder, "0", "bookmark"), 0);
  const second = open(folder);
  second.add("x", 5);
  expect(second.drain()).toEqual(["x1", "x3", "x5"]);
  expect(second.lines.join("\n")).toMatch(/lost its bookmark.*\n.*has 29 damaged bytes.*\n.*ends in 24 torn/);
});

it("sends what is new after a power cut that left the bookmark ahead of the samples", () => {
  const first = open();
  first.add("x", 1);
  first.drain();
  first.add("x", 2);
  first.next();
  const folder = first.killed();
  truncateSync(join(folder, FIRST), 0);
  const second = open(folder);
  second.add("x", 3);
  expect(second.next()).toMatchObject({ number: 1, spool: `run${runs}` });
  expect(second.drain()).toEqual(["x3"]);
});

it("moves what waits along with its axis, in order", () => {
  const first = open(undefined, placed({ x: 3, y: 3, z: 0 }));
  for (const [at, axis] of [..."xyzxy"].entries()) first.add(axis, at);
  const second = open(first.killed(), placed({ x: 0, y: 1, z: 1 }, 2));
  second.add("x", 5);
  expect([second.drain(0), second.drain(1).sort(), second.spool.bytes]).toEqual([
    ["x0", "x3", "x5"],
    ["y1", "y4", "z2"],
    0,
  ]);
  expect(readdirSync(second.folder).sort()).toEqual(["0", "1", "spool.json"]);
});

it("follows a site's new name, and refuses another site's folder", () => {
  const { add, killed } = open();
  add("x", 1);
  expect(open(killed(), placed({ x: 0 }, 4, "north")).drain()).toEqual(["x1"]);
  expect(() => open(killed(), placed({ z: 0 }, 4, "south"))).toThrow(/holds samples of site main/);
});
