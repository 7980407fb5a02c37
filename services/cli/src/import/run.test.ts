import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "@raceway/config";
import { expect, it, onTestFinished } from "vitest";
import { runImportCommand } from "./run.ts";

it("asks for a start, tells what it added and skipped, lists and undoes", async () => {
  const folder = mkdtempSync(join(tmpdir(), "raceway-import-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [config, trace] = [join(folder, "plant.yaml"), join(folder, "visit.csv")];
  writeFileSync(
    config,
    "version: 1\nmaintenance: { timeZone: Europe/Berlin }\naxes: [{ id: x, screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 } }]",
  );
  const rows = Array.from({ length: 1001 }, (_, index) => `${index / 100},100,5000`);
  writeFileSync(trace, `time [s],speed [mm/s],force [N]\n${rows.join("\n")}`);
  const run = (options: object, paths = [trace]) => runImportCommand(config, paths, options);
  const start = "2025-03-03T14:30";

  await expect(run({ list: true }, [])).rejects.toThrow("There is no data folder");
  await expect(run({}, [])).rejects.toThrow(InputError);
  await expect(run({})).rejects.toThrow(/relative times.*--start.*Europe\/Berlin/);
  expect(await run({ start, dryRun: true })).toContain("This would be added");
  const added = await run({ start });
  expect(added).toContain("Import 1 was added");
  expect(added).toContain("10 s (1,001 samples), 2025-03-03 13:30:00 UTC to 2025-03-03 13:30:10 UTC");
  // (5 kN ÷ 10 kN)³ · 1 m ÷ 10 km
  expect(added).toContain("screw: 0.00125 % of its rated life");
  expect(await run({ start })).toMatch(/nothing to add.*10 s \(1,001 samples\) that import 1 had already counted/s);
  expect(await run({ undo: "1" }, [])).toContain("Import 1 no longer counts");
  expect(await run({ list: true }, [])).toContain("Import 1 (undone)");
});
