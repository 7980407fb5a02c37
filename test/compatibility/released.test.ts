import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { startReceiver } from "../support/http-receiver.ts";
import { startMonitor } from "../support/monitor.ts";
import { connectPlc, steadyBlock } from "../support/plant.ts";
import { openApiSurface, schemaSurface } from "./schemas.ts";
import { breaks, type Surface, surfaceIn, textOf } from "./surface.ts";
import { commandSurface, eventSurface, librarySurface, metricSurface } from "./texts.ts";

const pathOf = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const read = (name: string) => readFileSync(pathOf(name), "utf8");

async function servedSurfaces() {
  const { url } = await startReceiver({ hangs: true });
  const monitor = await startMonitor(`version: 1
influx: { url: "${url}" }
notifications: { channels: { fitters: { type: webhook, url: "${url}" } } }
axes: [{ id: x, screw: { dynamicRating: 10 kN, lead: 10 mm } }]`);
  // A metric shows its labels only once it has a value.
  await (await connectPlc(monitor.brokerUrl)).send(steadyBlock(Date.now() - 1000));
  const metrics = await (await fetch(`${monitor.url}/metrics`)).text();
  return [openApiSurface((await monitor.request("/api/v1/openapi.json")).body), metricSurface(metrics)];
}

async function commandSurfaces() {
  const { stdout } = await promisify(execFile)(process.execPath, [pathOf("help-texts.js")]);
  return Object.entries<string>(JSON.parse(stdout)).map(([command, help]) => commandSurface(command, help));
}

async function builtSurface(): Promise<Surface> {
  const library = await import(pathOf("../../dist/library.js"));
  const surfaces = [
    ...(await Promise.all([servedSurfaces(), commandSurfaces()])).flat(),
    schemaSurface("configuration", library.configJsonSchema(), "input"),
    librarySurface(library, read("../../services/cli/src/library.ts")),
    eventSurface(read("../../packages/api/src/events.ts")),
  ];
  return new Map(surfaces.flatMap((surface) => [...surface]));
}

// `npm run compatibility:update` takes additions into the snapshot.
it("nothing that was released has been removed or narrowed", async () => {
  const built = await builtSurface();
  expect(breaks(surfaceIn(read("snapshot.tsv")), built)).toEqual([]);
  if (process.env.TAKE_IN_ADDITIONS) writeFileSync(pathOf("snapshot.tsv"), textOf(built));
});
