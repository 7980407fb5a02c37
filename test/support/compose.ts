import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { parse } from "yaml";
import { RACEWAY, scratchFolder } from "./monitor.ts";
import { freePort } from "./ports.ts";
import { findProgram } from "./programs.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const projectFile = (path: string) => readFileSync(join(ROOT, path), "utf8");

/** What `docker-compose config` makes of the compose file, with the example's .env filled in as a user would. */
export function composeConfig(settings: Record<string, string>) {
  const file = join(scratchFolder(), ".env");
  const filled = projectFile("deploy/.env.example").replace(/^#?(\w+)=.*$/gm, (line, name) =>
    name in settings ? `${name}=${settings[name]}` : line,
  );
  writeFileSync(file, filled);
  const options = { cwd: ROOT, env: { PATH: process.env.PATH }, encoding: "utf8" } as const;
  const { status, stdout, stderr } = spawnSync(
    `${findProgram("docker-compose")}`,
    ["--env-file", file, "config"],
    options,
  );
  if (status !== 0) throw new Error(stderr);
  return parse(stdout.replaceAll("$$", "$"));
}

/** The list that follows ENTRYPOINT, CMD or HEALTHCHECK in the Dockerfile. */
export function imageCommand(instruction: string): string[] {
  return JSON.parse(`${projectFile("Dockerfile").match(new RegExp(`^${instruction} .*?(\\[.*\\])$`, "m"))?.[1]}`);
}

export function mountsOf(service): { source: string; target: string }[] {
  return service.volumes.map((mount) =>
    typeof mount === "string" ? { source: mount.split(":")[0], target: mount.split(":")[1] } : mount,
  );
}

/**
 * Runs the compose file's services as plain processes, from their own files, commands and environment.
 * Only paths, ports and host names are replaced: each container is a scratch folder, and every listener is on loopback.
 */
export async function stackWithoutDocker() {
  const folder = scratchFolder();
  const ports: Record<string, number> = {};
  const ofServers = [1, 2, 3].flatMap((server) => [4222, 6222, 8222].map((port) => `nats-${server}:${port}`));
  for (const port of [1883, 3408, 8086, 8087, 8088, "worker-2:3408", "worker-3:3408", ...ofServers]) {
    ports[port] = await freePort();
  }
  symlinkSync(RACEWAY, join(folder, "raceway"));
  const PATH = [
    folder,
    dirname(process.execPath),
    ...["mosquitto", "nats-server"].map((name) => dirname(`${findProgram(name)}`)),
    process.env.PATH,
  ];

  function container(name: string, service) {
    const root = join(folder, name);
    const image = service.build ? [{ source: join(ROOT, "deploy/monitor"), target: "/opt/raceway" }] : [];
    const mounts = [...image, ...mountsOf(service)];
    const places = new RegExp(mounts.map(({ target }) => target).join("|"), "g");
    const local = (text: string) =>
      text
        .replace(/(nats-\d):(\d{4})/g, (_, host, port) => `127.0.0.1:${ports[`${host}:${port}`]}`)
        .replace(/(?<=:\/\/)(mosquitto|influxdb)(?=:)|0\.0\.0\.0/g, "127.0.0.1")
        .replace(/\b\d{4}\b/g, (number) => `${ports[`${name}:${number}`] ?? ports[number] ?? number}`)
        .replace(places, (target) => root + target);

    for (const { source, target } of mounts) {
      if (existsSync(root + target)) continue;
      mkdirSync(root + target, { recursive: true });
      // The others are named volumes, which start empty.
      if (!source.startsWith("/")) continue;
      for (const file of readdirSync(source)) {
        writeFileSync(join(root, target, file), local(readFileSync(join(source, file), "utf8")));
      }
    }
    // In the image, the package's own manifest says so.
    writeFileSync(join(root, "package.json"), '{ "type": "module" }');
    // Started by root, as no container is, mosquitto would become a user who cannot read the folder.
    if (name === "mosquitto" && process.getuid?.() === 0) {
      writeFileSync(local("/mosquitto/config/mosquitto.conf"), "user root\n", { flag: "a" });
    }

    function exec(command: string[], more = {}) {
      const [program, ...args] = command.map(local);
      const env = { PATH: PATH.join(delimiter), ...service.environment, ...more };
      // In a group of its own, so that what a start script has started goes with it.
      const child = spawn(program, args, { cwd: root, env, stdio: ["ignore", "pipe", "pipe"], detached: true });
      let log = "";
      let running = true;
      for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));
      const ended = once(child, "close").then(([status]) => {
        running = false;
        return { status, log };
      });
      onTestFinished(async () => {
        try {
          if (running) process.kill(-Number(child.pid), "SIGKILL");
        } finally {
          await ended;
        }
      });
      const says = (text: RegExp) =>
        new Promise<void>((resolve, reject) => {
          const look = () => text.test(log) && resolve();
          for (const stream of [child.stdout, child.stderr]) stream.on("data", look);
          look();
          ended.then(() => reject(new Error(`${name} ended without saying ${text}:\n${log}`)));
        });
      const stop = () => child.kill("SIGTERM") && ended;
      return { ended, says, stop };
    }

    const command = service.entrypoint ?? [...imageCommand("ENTRYPOINT"), ...(service.command ?? imageCommand("CMD"))];
    const check = service.healthcheck?.test ? ["sh", "-c", service.healthcheck.test] : imageCommand("HEALTHCHECK");
    return {
      path: local,
      start: (environment = {}, ...more: string[]) => exec([...command, ...more], environment),
      isHealthy: async () => (await exec(check).ended).status === 0,
    };
  }

  return { container, address: (port: number | string) => `127.0.0.1:${ports[port]}` };
}
