// Loaded into every measured process with `node --import`. It does nothing until the benchmark asks.
import { writeFileSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { isMainThread } from "node:worker_threads";

export type Question = { ask: "usage" } | { ask: "profile" } | { ask: "save"; file: string };

export interface Usage {
  /** User and system time of all threads. */
  cpuSeconds: number;
  peakBytes: number;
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
  return { cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakBytes: maxRSS * 1024, samples };
}

async function answer(question: Question): Promise<void> {
  if (question.ask === "profile") {
    session.connect();
    await session.post("Profiler.enable");
    await session.post("Profiler.start");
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
