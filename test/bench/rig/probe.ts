// Loaded into every measured process with `node --import`. It does nothing until the benchmark asks.
import { writeFileSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { isMainThread } from "node:worker_threads";

export type Question = { ask: "usage" } | { ask: "collect" } | { ask: "profile" } | { ask: "save"; file: string };

export interface Usage {
  /** User and system time of all threads. */
  cpuSeconds: number;
  peakBytes: number;
  /** JavaScript's objects and buffers. It includes garbage, unless that has just been collected. */
  objectBytes: number;
  residentBytes: number;
  /** What a rival has counted. */
  samples: number;
}

declare global {
  var samplesCounted: (() => number) | undefined;
}

const session = new Session();

function usage(): Usage {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const samples = globalThis.samplesCounted?.() ?? 0;
  const { heapUsed, external, rss } = process.memoryUsage();
  const memory = { peakBytes: maxRSS * 1024, objectBytes: heapUsed + external, residentBytes: rss };
  return { cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, ...memory, samples };
}

async function answer(question: Question): Promise<void> {
  if (question.ask === "profile") {
    session.connect();
    await session.post("Profiler.enable");
    await session.post("Profiler.start");
  } else if (question.ask === "collect") {
    setFlagsFromString("--expose-gc");
    // Buffers are given back only by the collection after their own.
    for (const _ of ["objects", "buffers"]) runInNewContext("gc")();
  } else if (question.ask === "save") {
    writeFileSync(question.file, JSON.stringify((await session.post("Profiler.stop")).profile));
    session.disconnect();
  }
  process.send?.(usage());
}

if (isMainThread && process.send) {
  process.on("message", answer);
  // The benchmark was killed before it could clean up.
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  process.on("exit", () => process.send?.(usage()));
  process.channel?.unref();
}
