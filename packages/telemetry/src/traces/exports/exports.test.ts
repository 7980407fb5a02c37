import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { axisWith } from "../../axis.fixture.ts";
import { listChannels, readTrace } from "../read-trace.ts";
import { gather, read, traceFile } from "../trace.fixture.ts";
import { FILES, list, SIGNALS, START_US, scope } from "./exports.fixture.ts";

const signals = SIGNALS;

describe.each(Object.entries(FILES))("%s", (name, file) => {
  const dated = !name.startsWith("codesys");
  const firstUs = dated ? START_US : 0;

  it("reads the same however it was saved", async () => {
    for (const content of [
      file,
      gzipSync(file),
      `\uFEFF${file.replaceAll("\n", "\r\n")}`,
      file.replaceAll("\n", "\r"),
      Buffer.from(`\uFEFF${file}`, "utf16le"),
      Buffer.from(file, "latin1"),
    ]) {
      expect(await read(content, { signals })).toEqual({
        timeUs: [0, 10_000, 20_000, 30_000].map((us) => firstUs + us),
        position: [0.0015, 0.0025, 0.004, 0.00625],
        torque: [3, -0.25, 7, 8],
        dated,
        rejected: 0,
        warnings: "",
      });
    }
  });

  it("lists its channels", async () => {
    const listing = await list(file);
    expect(listing).toMatchObject({ dated, warnings: [] });
    const figures = { samples: 4, firstUs, lastUs: firstUs + 30_000, periodUs: 10_000, least: -0.25, most: 8 };
    expect(listing.channels).toContainEqual({ name: "Trq", ...figures });
  });

  it("names the nearest to a missing channel", async () => {
    await expect(read(file, { signals: { ...signals, torque: { from: "ActTrq" } } })).rejects.toThrow(
      /no channel "ActTrq" \(signals.torque.from\). It has "Trq", /,
    );
  });

  it("says so when it is cut off", async () => {
    const said = await read(file.slice(0, -3), { signals }).then(({ warnings }) => warnings, String);
    expect(said).toMatch(/cut off/);
  });

  it("gives a result or a clear error, whatever the damage", async () => {
    let seed = 20_251_220;
    const below = (limit: number) => {
      seed = (seed * 48_271) % 2_147_483_647;
      return seed % limit;
    };
    const junk = ["", "\n", "\0", '"', ",", ";", "|", " ", "-", "9", "e308", "<", "{", "]", "Name", "#", "null", "é"];
    const path = traceFile("");
    const outcomes = new Set<string>();
    const refused = (error: Error) => {
      expect(error.name, error.stack).toBe("InputError");
      expect(error.message).toContain(path);
      outcomes.add("refused");
    };
    for (let round = 0; round < Number(process.env.RACEWAY_DAMAGE_ROUNDS ?? 40); round++) {
      let text = below(6) === 0 ? file.slice(0, below(file.length)) : file;
      for (let edits = round % 2 === 0 ? 1 : 4; edits > 0; edits--) {
        const [at, from] = [below(text.length + 1), below(text.length + 1)];
        const insert = below(4) === 0 ? text.slice(from, from + below(60)) : junk[below(junk.length)];
        text = text.slice(0, at) + insert + text.slice(at + below(4));
      }
      writeFileSync(path, text);
      await listChannels(path).catch(refused);
      const trace = await readTrace(path, axisWith({ signals })).then(gather).catch(refused);
      if (!trace) continue;
      outcomes.add("read");
      expect((trace.timeUs as number[]).filter((us) => !Number.isSafeInteger(us))).toEqual([]);
      expect((trace.position as number[]).filter((x) => Math.abs(x) === Number.POSITIVE_INFINITY)).toEqual([]);
    }
    expect([...outcomes].sort()).toEqual(["read", "refused"]);
  }, 600_000);
});

describe("channels and signals", () => {
  const pair = (names: string, rows = "0|1|50\n10|2|25") => scope(`Name|${names}\n\n${rows}`, ";", 10);

  it("takes default names in any case, and units from a name or from signals", async () => {
    const file = pair("POSITION [in]|Current (%)");
    expect(await read(file)).toMatchObject({ position: [0.0254, 0.0508], torque: [4, 2], warnings: "" });
    const stated = { position: { unit: "m", scale: 2, offset: 1 } };
    expect((await read(file, { signals: stated })).position).toEqual([3, 5]);
  });

  it("refuses an unknown unit, and tells of a load that it passed over", async () => {
    await expect(read(pair("position [ticks]|x"))).rejects.toThrow(/"ticks".*signals.position.unit/);
    expect((await read(pair("position|ActTorque"))).warnings).toContain('"ActTorque" was not read');
  });

  it("makes the user choose between channels of one name", async () => {
    const file = pair("position|position");
    await expect(read(file)).rejects.toThrow('fits 2 channels: "position#1", "position#2"');
    expect((await read(file, { signals: { position: { from: "position#2" } } })).position).toEqual([0.05, 0.025]);
  });

  it("holds a load on its own times until the next motion, and not for ever", async () => {
    const rows = "0|0|-500|5\n1000|1000|500|6\n2000|2000| | \n3000|3000\n4000|4000";
    const trace = await read(scope(`Name|Pos|Name|Trq\n\n${rows}`), { signals, maxGap: 2 });
    expect(trace).toMatchObject({ position: [0, 1, 2, 3, 4], torque: [5, 6, 6, 6, Number.NaN] });
  });

  it("refuses a channel of text", async () => {
    await expect(read(pair("Pos|Trq", "0|1|on\n10|2|on"), { signals })).rejects.toThrow(/2 of 2 rows.*"on"/s);
  });

  it("gives frames before a long file is read, keeps mixed rates in step, and reports progress", async () => {
    const count = 20_000;
    const slow = (at: number) => (at < count / 4 ? `|${4 * at}|${at}` : "");
    const rows = Array.from({ length: count }, (_, at) => `${at}|${1000 * at}${slow(at)}`);
    let share = 0;
    const path = traceFile(scope(`Name|Pos|Name|Trq\n\n${rows.join("\n")}`, "\t", count - 1));
    const trace = await readTrace(path, axisWith({ signals }), { onProgress: (done, all) => (share = done / all) });
    for await (const _ of trace.frames) break;
    expect(share).toBeLessThan(0.6);
    const { position, torque } = await gather(trace);
    expect(position).toEqual(rows.map((_, at) => at));
    expect(torque).toEqual(rows.map((_, at) => at >> 2));
    expect(share).toBe(1);
  });
});
