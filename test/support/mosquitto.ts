import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { freePort } from "./ports.ts";
import { findProgram } from "./programs.ts";

export interface MosquittoOptions {
  /** Passwords by user name. Left out: anyone may connect. */
  users?: Record<string, string>;
  /** More lines of mosquitto.conf. They follow the first listener, and may add others. */
  config?: string[];
}

/**
 * Starts mosquitto on a free loopback port, until the running test ends. It queues without limit, and its sessions
 * outlast `stop` and `restart`.
 */
export async function startMosquitto(options: MosquittoOptions = {}) {
  const folder = mkdtempSync(join(tmpdir(), "raceway-mosquitto-"));
  const port = await freePort();
  let broker: ChildProcess | undefined;

  async function start({ users, config = [] } = options) {
    const passwords = join(folder, "passwords");
    writeFileSync(passwords, "", { mode: 0o600 });
    for (const user of Object.entries(users ?? {})) execFileSync("mosquitto_passwd", ["-b", passwords, ...user]);
    const lines = [
      // Started by root, it would become a user who cannot read the folder.
      `user ${userInfo().username}`,
      "log_dest stderr",
      "persistence true",
      `persistence_location ${folder}/`,
      "max_queued_messages 0",
      "set_tcp_nodelay true",
      users ? `password_file ${passwords}` : "allow_anonymous true",
      `listener ${port} 127.0.0.1`,
      ...config,
    ];
    const file = join(folder, "mosquitto.conf");
    writeFileSync(file, `${lines.join("\n")}\n`);
    const child = spawn(findProgram("mosquitto") ?? "mosquitto", ["-c", file], { stdio: ["ignore", "ignore", "pipe"] });
    broker = child;
    await new Promise<void>((resolve, reject) => {
      let log = "";
      child.stderr.on("data", (chunk) => {
        log = (log + chunk).slice(-4000);
        if (/mosquitto version \S+ running/.test(log)) resolve();
      });
      child.on("error", reject);
      child.on("close", () => reject(new Error(`mosquitto did not start:\n${log}`)));
    });
  }

  async function stop(signal: NodeJS.Signals = "SIGTERM") {
    const child = broker;
    if (!child?.kill(signal)) return;
    // mosquitto misses a signal that comes just after it has said that it runs.
    const again = setInterval(() => child.kill(signal), 500);
    await once(child, "exit").finally(() => clearInterval(again));
  }

  async function restart(changed = options) {
    await stop();
    await start(changed);
  }

  onTestFinished(async () => {
    await stop("SIGKILL");
    rmSync(folder, { recursive: true, force: true });
  });
  await start();
  return { port, url: `mqtt://127.0.0.1:${port}`, start, stop, restart };
}
