import { statfsSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import type { AxisReport } from "@raceway/api";
import { configurationOf, plantOf } from "../load/plant.ts";
import { type Figure, medianOf } from "../results/figure.ts";
import { ProbedProcess } from "../rig/probed-process.ts";
import { type Scope, scoped } from "../rig/scope.ts";
import { program } from "../rig/workspace.ts";
import { profileFile, type Settings } from "../settings.ts";
import { ServedMonitor } from "../subscribers/raceway.ts";

const YEARS = 5;
const ROOM_FOR_AN_AXIS = 25e6;
const WRITING_MS = 600_000;
const LATER_REQUESTS = 3;

async function agedFolder(scope: Scope, axes: number): Promise<string> {
  const folder = scope.folder();
  const { bavail, bsize } = statfsSync(folder);
  if (bavail * bsize < axes * ROOM_FOR_AN_AXIS) {
    throw new Error(`${folder} needs ${(axes * ROOM_FOR_AN_AXIS) / 1e9} GB free. Set TMPDIR, or use fewer --axes.`);
  }
  const args = [await program("load/aged-plant-process.ts"), folder, `${axes}`, `${YEARS}`];
  await (await ProbedProcess.start(scope, "The writer of the history", args)).finished(WRITING_MS);
  // Or the monitor's first sync would wait for all of it.
  const ledger = await open(join(folder, "ledger.db"), "r+");
  await ledger.sync().finally(() => ledger.close());
  return folder;
}

async function timed<Result>(timesMs: number[], work: () => Promise<Result>): Promise<Result> {
  const startMs = performance.now();
  const result = await work();
  timesMs.push(performance.now() - startMs);
  return result;
}

function verifyYears(reports: AxisReport[], axes: number): void {
  const aged = reports.filter(({ observedSeconds }) => Math.abs(observedSeconds / (YEARS * 365 * 86_400) - 1) < 0.01);
  if (aged.length !== axes) throw new Error(`${aged.length} of ${axes} axes report ${YEARS} years of history.`);
}

/** A monitor on years of history: its start, and the fleet's report to its last byte. No samples come meanwhile. */
export function history(settings: Settings): Promise<Figure[]> {
  return scoped(async (scope) => {
    const axes = plantOf(settings.axes);
    const folder = await agedFolder(scope, axes.length);
    const ledgerMb = statSync(join(folder, "ledger.db")).size / 1e6;
    const [starts, firstMs, laterMs, dashboardMs]: [number[], number[], number[], number[]] = [[], [], [], []];

    while (starts.length < settings.repeats) {
      const profile = profileFile(settings, "history");
      const monitor = await ServedMonitor.start(scope, settings, configurationOf(axes), { folder, profile });
      starts.push(monitor.process.ageSeconds);
      // The first request also loads the client.
      await monitor.get("/healthz");
      const fleetReport = async (): Promise<ArrayBuffer> => (await monitor.get("/api/v1/axes")).arrayBuffer();
      const body = await timed(firstMs, fleetReport);
      await timed(dashboardMs, () => monitor.openDashboard(scope, axes));
      for (let asked = 0; asked < LATER_REQUESTS; asked++) await timed(laterMs, fleetReport);
      verifyYears(JSON.parse(Buffer.from(body).toString()), axes.length);
      await monitor.process.stop();
    }

    const prompt = { must: "under", limit: 200 } as const;
    return [
      { name: `Ledger of ${axes.length} axes and ${YEARS} years`, value: ledgerMb, unit: "MB" },
      medianOf("Start", starts, "s", { must: "under", limit: 5 }),
      medianOf("GET /api/v1/axes, first after the start", firstMs, "ms", prompt),
      medianOf("GET /api/v1/axes, later", laterMs, "ms", prompt),
      medianOf("Dashboard, connecting to the last summary", dashboardMs, "ms", prompt),
    ];
  });
}
