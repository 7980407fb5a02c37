import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { JSON_TOPICS } from "../load/messages.ts";
import type { Broker } from "../rig/broker.ts";
import { ProbedProcess } from "../rig/probed-process.ts";
import type { Scope } from "../rig/scope.ts";
import { within } from "../rig/waiting.ts";
import { inWorkspace } from "../rig/workspace.ts";
import { rival, type Setting, type Subscriber } from "./subscriber.ts";

export const NODE_RED_VERSION = "4.1.18";

/** With no editor and no HTTP nodes it opens no port. The function's sums are shared with the probe. */
const SETTINGS = `
const totals = { samples: 0, cubes: {} };
globalThis.samplesCounted = () => totals.samples;
module.exports = {
  flowFile: "flows.json",
  credentialSecret: false,
  uiHost: "127.0.0.1",
  httpAdminRoot: false,
  httpNodeRoot: false,
  disableEditor: true,
  telemetry: { enabled: false, updateNotification: false },
  diagnostics: { enabled: false },
  externalModules: { autoInstall: false, palette: { allowInstall: false, allowUpdate: false } },
  functionGlobalContext: { totals },
};`;

/** Written as a careful user would: no look-up of a global in the loop, since each is slow in the sandbox. */
const SUM_OF_CUBES = `
const totals = global.get("totals");
const { torque } = msg.payload;
const torques = typeof torque === "number" ? [torque] : torque;
let sum = 0;
for (let at = 0; at < torques.length; at++) {
  const load = (torques[at] < 0 ? -torques[at] : torques[at]) * 565.5;
  sum += load * load * load;
}
totals.cubes[msg.topic] = (totals.cubes[msg.topic] ?? 0) + sum;
totals.samples += torques.length;
return null;`;

function flowFor({ port }: Broker): object[] {
  // A node with no place on a tab would be taken for configuration.
  const place = { z: "flow", x: 0, y: 0 };
  return [
    { id: "flow", type: "tab" },
    { id: "broker", type: "mqtt-broker", broker: "127.0.0.1", port, protocolVersion: 4, cleansession: true },
    {
      id: "in",
      ...place,
      type: "mqtt in",
      broker: "broker",
      topic: JSON_TOPICS,
      qos: 1,
      datatype: "utf8",
      wires: [["json"]],
    },
    { id: "json", ...place, type: "json", property: "payload", action: "obj", wires: [["sum"]] },
    { id: "sum", ...place, type: "function", func: SUM_OF_CUBES, outputs: 0, wires: [] },
  ];
}

/** Into a cache, so that it is no dependency of the project. */
async function installed(scope: Scope): Promise<string> {
  const folder = inWorkspace(`node_modules/.cache/node-red-${NODE_RED_VERSION}`);
  // npm writes its lockfile last.
  if (!existsSync(join(folder, "package-lock.json"))) {
    console.error(`Installing Node-RED ${NODE_RED_VERSION} into ${folder}`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), JSON.stringify({ dependencies: { "node-red": NODE_RED_VERSION } }));
    const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--omit=optional", "--package-lock"];
    const npm = scope.spawn("npm", ["install", "--prefix", folder, ...flags], { stdio: ["ignore", 2, 2] });
    const [status] = await within("Node-RED's installation", once(npm, "exit"), 300_000);
    if (status !== 0) throw new Error("Node-RED could not be installed. Leave it out with --without node-red.");
  }
  return join(folder, "node_modules/node-red/red.js");
}

export async function startNodeRed({ scope, broker, axes }: Setting): Promise<Subscriber> {
  const command = await installed(scope);
  const folder = scope.folder();
  const settings = join(folder, "settings.js");
  writeFileSync(settings, SETTINGS);
  writeFileSync(join(folder, "flows.json"), JSON.stringify(flowFor(broker)));
  const args = [command, "--userDir", folder, "--settings", settings, "--no-telemetry"];
  const process = await ProbedProcess.start(scope, "Node-RED", args);
  await process.printed(/Started flows/);
  await broker.subscribed(JSON_TOPICS);
  return rival("Node-RED", process, axes);
}
