import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { freePort } from "./ports.ts";

export const RACEWAY = fileURLToPath(new URL("../../bin/raceway.js", import.meta.url));

type AtEnd = (tidy: () => void | Promise<void>) => void;

/** A folder that goes when the running test ends. */
export function scratchFolder(atEnd: AtEnd = onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), "raceway-test-"));
  atEnd(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** Starts the built command, under `node` or a command that ends in it. It is killed when the running test ends. */
export function launch(args: string[], node = [process.execPath], atEnd: AtEnd = onTestFinished) {
  const child = spawn(node[0]!, [...node.slice(1), RACEWAY, ...args], { stdio: ["ignore", "pipe", "pipe"] });
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (chunk) => {
    output.stdout += chunk;
  });
  child.stderr.on("data", (chunk) => {
    output.stderr += chunk;
  });
  const ended = once(child, "close").then(([status]) => ({ status: status as number | null, ...output }));
  const stop = (signal: NodeJS.Signals = "SIGTERM") => {
    child.kill(signal);
    return ended;
  };
  atEnd(async () => void (await stop("SIGKILL")));

  /** Resolves with the addresses that a monitor prints once it is ready. */
  const listening = () =>
    new Promise<{ url: string; brokerUrl: string }>((resolve, reject) => {
      child.stdout.on("data", () => {
        const address = (scheme: string) => output.stdout.match(`${scheme}://\\S+`)?.[0] ?? "";
        if (output.stdout.includes("Data folder")) resolve({ url: address("http"), brokerUrl: address("mqtt") });
      });
      ended.then(({ status, stderr }) => reject(new Error(`raceway ended with ${status}:\n${stderr}`)));
    });
  return { pid: child.pid!, output, ended, stop, listening };
}

/** Runs the built command to its end. */
export function raceway(...args: string[]) {
  return launch(args).ended;
}

/** Starts `raceway serve` on free loopback ports, with this configuration and a new data folder. */
export async function startMonitor(config: string, options?: MonitorOptions) {
  const monitor = await prepareMonitor(config, options);
  await monitor.start();
  return monitor;
}

/** One monitor for all tests of a suite. `configOf` is asked after they have been declared. */
export function shareMonitor(configOf: () => string) {
  const tidying: Parameters<AtEnd>[0][] = [];
  let monitor: Monitor;
  beforeAll(async () => {
    monitor = await startMonitor(configOf(), { atEnd: (tidy) => tidying.unshift(tidy) });
  });
  afterAll(async () => {
    for (const tidy of tidying) await tidy();
  });
  return () => monitor;
}

interface MonitorOptions {
  atEnd?: AtEnd;
  dataFolder?: string;
  /** As for `launch`. */
  node?: string[];
}

export type Monitor = Awaited<ReturnType<typeof prepareMonitor>>;

/** The same, not started yet. */
export async function prepareMonitor(config: string, options: MonitorOptions = {}) {
  const folder = scratchFolder(options.atEnd);
  const configPath = join(folder, "plant.yaml");
  const { dataFolder = join(folder, "data"), node } = options;
  const [port, mqttPort] = [await freePort(), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  let running: ReturnType<typeof launch>;

  /** Starts it again, on the same ports and data, without waiting for it. */
  function begin(text = config) {
    writeFileSync(configPath, text);
    const ports = ["--port", `${port}`, "--mqtt-port", `${mqttPort}`];
    running = launch(["serve", configPath, "--data", dataFolder, ...ports], node, options.atEnd);
    return running;
  }

  async function start(text = config) {
    await begin(text).listening();
  }

  async function request(path: string, init?: RequestInit) {
    const response = await fetch(url + path, init);
    return { status: response.status, headers: response.headers, body: await response.json() };
  }

  return {
    url,
    brokerUrl: `mqtt://127.0.0.1:${mqttPort}`,
    configPath,
    dataFolder,
    begin,
    start,
    pid: () => running.pid,
    stop: (signal?: NodeJS.Signals) => running.stop(signal),
    log: () => running.output.stderr,
    request,
    report: async (axis: string) => (await request(`/api/v1/axes/${axis}`)).body,
    post: (path: string, body?: object) =>
      request(path, { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) }),
  };
}
