import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { InputError } from "@raceway/config";
import { expect, it } from "vitest";
import { axisWith } from "../axis.fixture.ts";
import { listChannels, readTrace } from "./read-trace.ts";
import { gather, traceFile } from "./trace.fixture.ts";
import { STYLE, styled, workbookParts, zipped } from "./workbook/workbook.fixture.ts";

const ROUNDS = Number(process.env.DAMAGE_ROUNDS ?? 60);
const SCRAPS = [
  '"',
  ",",
  ";",
  "\n",
  "\r",
  "\0",
  "\u001b[2J",
  "-",
  "e999",
  "9".repeat(20),
  "<",
  "/>",
  "[",
  "#",
  "%",
  ":",
  " ",
  "sep=",
  "\u00ff",
];
const STEPS = [0, 1, 2, 3, 4, 5];
const CSV = `Mill\ntime;position [mm];"force"\n${STEPS.map((at) => `20.12.2025 05:20:0${at},5;${at},25;1.20${at},5\n`).join("")}`;
const PARTS = workbookParts({
  Notes: [["none"]],
  Data: [["time", "position", "force"], ...STEPS.map((at) => [styled(STYLE.dateTime, 46_011 + at / 8), at, `${at}`])],
});

/** Whole numbers below a bound, the same on every run. */
function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
}

function damage(content, pick) {
  let text = Buffer.from(content).toString("latin1");
  for (let edits = 1 + pick(3); edits > 0; edits--) {
    const at = pick(text.length + 1);
    const [before, after] = [text.slice(0, at), text.slice(at)];
    text = [
      before + String.fromCharCode(pick(256)) + after.slice(1),
      before + SCRAPS[pick(SCRAPS.length)] + after,
      before + after.replace(/\d+/, SCRAPS[pick(SCRAPS.length)]),
      before + after.slice(pick(20)),
      before + after.slice(0, pick(40)) + after,
      before,
    ][pick(6)];
  }
  return Buffer.from(text, "latin1");
}

function damagedPart(pick) {
  const names = Object.keys(PARTS);
  const name = pick(2) ? "xl/worksheets/sheet1.xml" : names[pick(names.length)];
  return zipped({ ...PARTS, [name]: damage(PARTS[name], pick).toString("latin1") }, 0);
}

const BOOK = zipped(PARTS);

it.each([
  ["CSV", (pick) => damage(CSV, pick), false],
  ["gzip", (pick) => damage(gzipSync(CSV), pick), true],
  ["a workbook's zip", (pick) => damage(BOOK, pick), true],
  ["a workbook's XML", damagedPart, false],
])(
  "damaged %s gives a result or a clear error",
  { timeout: 30_000 + ROUNDS * 100 },
  async (_, damaged, hasChecksum) => {
    const pick = seeded(20_251_220);
    const path = traceFile("");
    let refusals = 0;
    const refused = (error) => {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toContain(path);
      expect(error.message).not.toMatch(/(?!\n)\p{Cc}/u);
      refusals++;
    };
    for (let round = 0; round < ROUNDS; round++) {
      writeFileSync(path, damaged(pick));
      if (round % 3 === 0) await listChannels(path).catch(refused);
      const trace = await readTrace(path, axisWith()).then(gather).catch(refused);
      if (!trace) continue;
      expect(trace.timeUs.every(Number.isSafeInteger)).toBe(true);
      expect(trace.position.some((value) => Math.abs(value) === Number.POSITIVE_INFINITY)).toBe(false);
      if (hasChecksum) expect(trace.position).toHaveLength(STEPS.length);
    }
    expect(refusals).toBeGreaterThan(0);
  },
);
