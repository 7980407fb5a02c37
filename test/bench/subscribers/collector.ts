import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../../support/ports.ts";
import { ProbedProcess } from "../rig/probed-process.ts";
import type { Scope } from "../rig/scope.ts";
import type { Settings } from "../settings.ts";

/** The built `raceway collect`, for a configuration with one site. */
export async function startCollector(scope: Scope, settings: Settings, configuration: string): Promise<ProbedProcess> {
  const file = join(scope.folder(), "plant.yaml");
  writeFileSync(file, configuration);
  const collector = await ProbedProcess.start(scope, "The collector", [
    settings.command,
    "collect",
    file,
    "--mqtt-port",
    `${await freePort()}`,
  ]);
  await collector.printed(/Data folder/);
  return collector;
}
