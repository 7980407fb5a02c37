import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { analyze } from "./parts/analyze.ts";
import { cluster } from "./parts/cluster.ts";
import { growth } from "./parts/growth.ts";
import { history } from "./parts/history.ts";
import { latency } from "./parts/latency.ts";
import { blocks, single, sparkplug } from "./parts/mqtt.ts";
import { opcua } from "./parts/opcua.ts";
import { plant } from "./parts/plant.ts";
import { type Figure, verdictOf } from "./results/figure.ts";
import { summaryOf } from "./results/profile.ts";
import { figureTable } from "./results/table.ts";
import { cleanUpOnExit } from "./rig/scope.ts";
import { inWorkspace } from "./rig/workspace.ts";
import type { Settings } from "./settings.ts";
import { NODE_RED_VERSION } from "./subscribers/node-red.ts";

type Part = (settings: Settings) => Promise<Figure[]>;

// The history comes last, since the disk is busy with its folder for a while afterwards.
const PARTS = { blocks, single, sparkplug, opcua, plant, latency, cluster, analyze, growth, history } satisfies Record<
  string,
  Part
>;
const PLANT_AXES = 1000;
const RIVALS = ["parse-only", "node-red", "opcua-counter"];

const USAGE = `npm run bench -- [PART...] [OPTIONS]

  PART             ${Object.keys(PARTS).join(", ")}. Left out: all
  --seconds N      The length of each measured run, for a short trial
  --repeats N      The runs that a median is taken of; 3 by default
  --axes N         A smaller or larger plant than ${PLANT_AXES} axes
  --without RIVAL  ${RIVALS.join(", ")}. It may be repeated
  --command FILE   Measures another build's bin/raceway.js
  --profile DIR    Writes Raceway's CPU profiles there, and sums them up
  --json FILE      Writes the results there too`;

interface Request {
  parts: (keyof typeof PARTS)[];
  settings: Settings;
  jsonFile?: string;
}

function oneOf<Name extends string>(known: Name[], name: string): Name {
  if (!known.includes(name as Name)) throw new Error(`"${name}" is not one of ${known.join(", ")}.`);
  return name as Name;
}

function count(flag: string, text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text)) throw new Error(`--${flag} needs a whole number from 1 to 9999, not "${text}".`);
  return Number(text);
}

function readRequest(): Request {
  const text = { type: "string" } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seconds: text,
      repeats: { ...text, default: "3" },
      axes: { ...text, default: `${PLANT_AXES}` },
      without: { ...text, multiple: true, default: [] },
      command: { ...text, default: inWorkspace("bin/raceway.js") },
      profile: text,
      json: text,
      help: { type: "boolean" },
    },
  });
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }
  const all = Object.keys(PARTS) as Request["parts"];
  return {
    parts: positionals.length > 0 ? positionals.map((name) => oneOf(all, name)) : all,
    settings: {
      command: resolve(values.command),
      seconds: values.seconds === undefined ? undefined : count("seconds", values.seconds),
      repeats: count("repeats", values.repeats),
      axes: count("axes", values.axes),
      without: values.without.map((name) => oneOf(RIVALS, name)),
      profileFolder: values.profile && resolve(values.profile),
    },
    jsonFile: values.json,
  };
}

function hardware(): string {
  const processor = `${availableParallelism()} cores of ${cpus()[0]?.model.trim() ?? "an unknown processor"}`;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${processor}, ${memory}, ${type()}, Node ${process.versions.node}, Node-RED ${NODE_RED_VERSION}`;
}

function printProfiles(folder: string): void {
  for (const name of readdirSync(folder)) {
    const file = join(folder, name);
    const isOfThisRun = name.endsWith(".cpuprofile") && statSync(file).mtimeMs >= performance.timeOrigin;
    if (isOfThisRun) console.log(`${file}\n\n${summaryOf(file)}\n`);
  }
}

/** A missed target is a result. Only a part that could not be measured, or that miscounted, is a failure. */
async function run({ parts, settings, jsonFile }: Request): Promise<boolean> {
  const { seconds, repeats, axes, profileFolder } = settings;
  if (profileFolder) mkdirSync(profileFolder, { recursive: true });
  const figures: (Figure & { part: string })[] = [];
  const failures: { part: string; reason: string }[] = [];
  for (const part of parts) {
    console.error(`${Math.round(performance.now() / 1000)} s: ${part}`);
    try {
      figures.push(...(await PARTS[part](settings)).map((figure) => ({ part, ...figure })));
    } catch (error) {
      failures.push({ part, reason: (error as Error).message });
      console.error(`${part} failed: ${(error as Error).message}`);
    }
  }

  const caveats = [
    ...(seconds ? [`Runs of ${seconds} s in place of the full ones. One under 10 s may hold no commit.`] : []),
    ...(axes === PLANT_AXES ? [] : [`A plant of ${axes} axes. The targets are for ${PLANT_AXES}.`]),
    ...(profileFolder ? ["The profiler slowed Raceway."] : []),
  ];
  if (profileFolder) printProfiles(profileFolder);
  const failed = failures.map(({ part, reason }) => `FAILED ${part}: ${reason}`);
  console.log([figureTable(figures), "", hardware(), ...caveats, ...failed].join("\n"));
  if (jsonFile) {
    const judged = figures.map((figure) => ({ ...figure, verdict: verdictOf(figure) }));
    const results = { time: new Date(), hardware: hardware(), repeats, caveats, figures: judged, failures };
    writeFileSync(jsonFile, `${JSON.stringify(results, null, 2)}\n`);
  }
  return failures.length === 0;
}

let request: Request;
try {
  request = readRequest();
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}
cleanUpOnExit();
process.exitCode = (await run(request)) ? 0 : 1;
