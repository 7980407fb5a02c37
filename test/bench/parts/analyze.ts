import { writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { configurationOf, type PlantAxis, plantOf } from "../load/plant.ts";
import { BLOCK_SAMPLES, prepared } from "../load/tape.ts";
import { type Figure, medianOf } from "../results/figure.ts";
import { median } from "../results/statistics.ts";
import { ProbedProcess } from "../rig/probed-process.ts";
import { scoped } from "../rig/scope.ts";
import { profileFile, type Settings } from "../settings.ts";
import { sentOf, verifyReport } from "../subscribers/count-check.ts";

/** The long file has as many rows as the target allows for in this time. */
const SECONDS = 10;
const TARGET_ROWS_A_SECOND = 1e6;
const START_MS = Date.UTC(2025, 0, 1);
const BLOCKS_IN_A_WRITE = 1000;

const cellsOf = prepared(BLOCK_SAMPLES, (position, torque) =>
  position.map((mm, at) => `${mm.toFixed(3)},${torque[at]?.toFixed(3)},31.5\n`),
);

async function writeTrace(file: string, axis: PlantAxis, rows: number, newestFirst = false): Promise<string> {
  const handle = await open(file, "w");
  const blocks = rows / BLOCK_SAMPLES;
  let text = "time,position,torque,temperature\n";
  for (let written = 1; written <= blocks; written++) {
    const block = newestFirst ? blocks - written : written - 1;
    const lines = cellsOf(axis, block).map((cells, at) => `${START_MS + block * BLOCK_SAMPLES + at},${cells}`);
    text += (newestFirst ? lines.reverse() : lines).join("");
    if (written % BLOCKS_IN_A_WRITE > 0 && written < blocks) continue;
    await handle.appendFile(text);
    text = "";
  }
  await handle.close();
  return file;
}

/** The whole command, from its start to its end, by the wall clock. */
export function analyze(settings: Settings): Promise<Figure[]> {
  const rows = (settings.seconds ?? SECONDS) * TARGET_ROWS_A_SECOND;
  return scoped(async (scope) => {
    const [axis] = plantOf(1) as [PlantAxis];
    const folder = scope.folder();
    const configuration = join(folder, "plant.yaml");
    writeFileSync(configuration, configurationOf([axis]));

    async function run(file: string, count: number, profile?: string): Promise<{ seconds: number; peakMb: number }> {
      const args = [settings.command, "analyze", configuration, file, "--json"];
      const command = await ProbedProcess.start(scope, "raceway analyze", args, profile);
      const { peakBytes } = await command.finished();
      const seconds = command.ageSeconds;
      verifyReport(JSON.parse(command.stdout), sentOf(axis, count));
      return { seconds, peakMb: peakBytes / 1e6 };
    }

    const short = await writeTrace(join(folder, "short.csv"), axis, rows / 10);
    const long = await writeTrace(join(folder, "long.csv"), axis, rows);
    const runs = [];
    while (runs.length < settings.repeats) {
      const shortSeconds = (await run(short, rows / 10)).seconds;
      runs.push({ shortSeconds, ...(await run(long, rows, profileFile(settings, "analyze"))) });
    }
    const reversed = await run(await writeTrace(long, axis, rows, true), rows);

    const rates = runs.map(({ seconds }) => rows / seconds);
    const longer = median(runs.map(({ seconds }) => seconds)) / median(runs.map(({ shortSeconds }) => shortSeconds));
    return [
      medianOf(`${rows / 1e6} million rows of CSV`, rates, "rows a second", {
        must: "at least",
        limit: TARGET_ROWS_A_SECOND,
      }),
      {
        name: "Time, to that of a tenth of the rows",
        value: longer,
        unit: "×",
        target: { must: "at most", limit: 11 },
      },
      { name: "The same rows, newest first", value: rows / reversed.seconds, unit: "rows a second" },
      { name: "Peak memory", value: Math.max(reversed.peakMb, ...runs.map(({ peakMb }) => peakMb)), unit: "MB" },
    ];
  });
}
