import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { browseFile } from "./file.ts";

function browsed(content, asJson = false) {
  const folder = mkdtempSync(join(tmpdir(), "raceway-browse-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "trace.csv"), content);
  return browseFile(join(folder, "trace.csv"), asJson);
}

it("lists a table's channels, and a block to paste", async () => {
  const text = await browsed("Mill 1;X;;\nZeit;Ist Position;Kraft;Schritt\nms;µm;kN;-\n0;1,5;2;a\n2;-3;;b\n4;7;2;c\n");
  expect(text).toContain('Table with semicolons between cells\nTime: relative, in column "Zeit", 4 ms long');
  expect(text).toMatch(/Ist Position +µm +3 +2 ms +-3 to 7\n +Kraft +kN +2 +4 ms +always 2\n +Schritt +0 +no numbers/);
  expect(text).toMatch(
    /time: \{ from: Zeit \}\n +position: \{ from: "Ist Position", unit: "µm" \}.*\n +force: \{ from: Kraft, unit: kN \}/,
  );
  expect(text).not.toContain("source:");
});

it("keeps SinuTrace's axis index in the name, and guesses within one axis", async () => {
  const names = ["Curr32 [u1; 1]", "Curr32 [u1; 2]", "Pos1stEnc32 [u1; 2]"].map(
    (end) => `+/Nck/!SD/nckServoDataAct${end}`,
  );
  expect(JSON.parse(await browsed(`time,${names}\n0.000,1,2,3\n0.002,2,3,4\n`, true))).toMatchObject({
    format: "SinuTrace CSV",
    guessedSignals: { current: { from: names[1] }, position: { from: names[2] } },
  });
});

it("finds the period under whole seconds, and a Grafana series' meaning in its label", async () => {
  const rows = [0, 0, 1, 1, 2, 2].map((second, at) => `2025-12-20 05:20:0${second},${at}\n`).join("");
  const listing = JSON.parse(await browsed(`"Time","v {device=""Position box"", field=""speed""}"\n${rows}`, true));
  expect(listing).toMatchObject({
    dated: true,
    channels: [{ samples: 6, periodUs: 500_000, firstUs: 1_766_208_000e6 }],
  });
  expect(Object.keys(listing.guessedSignals)).toEqual(["time", "speed"]);
});

it("asks for samplePeriod without a time column", async () => {
  expect(await browsed("ActPos,Load\n1,2\n3,4\n")).toMatch(/no column found.*# samplePeriod/s);
});

it("still lists a file with an ambiguous date, and names the option", async () => {
  expect(await browsed("time,speed\n01/02/2026 10:00:00,1\n")).toMatch(/always 1.*signals.time.dateOrder/s);
});

it.each([false, true])("lets no control character through, as JSON: %s", async (asJson) => {
  const text = await browsed("time,position\u001b[2J\u009b\u202e,a\u0007 [\u001bc]\n0,1,2\n", asJson);
  expect(text).toContain("[2J");
  expect(text).not.toMatch(/(?!\n)[\p{Cc}\p{Cf}]/u);
});

it("guesses MTConnect's items, with their fixed units", async () => {
  const lines = [1, 2, 3].map((at) => `2025-12-20T05:20:0${at}Z|Zabs|${at}|Zload|${at}\n`).join("");
  expect(JSON.parse(await browsed(lines, true)).guessedSignals).toEqual({
    position: { from: "Zabs", unit: "mm" },
    torque: { from: "Zload", unit: "%", signed: false },
  });
});
