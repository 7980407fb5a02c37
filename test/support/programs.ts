import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, it } from "vitest";

const NAMES = {
  mosquitto: ["mosquitto"],
  mosquitto_sub: ["mosquitto_sub"],
  influxd: ["influxd"],
  "nats-server": ["nats-server"],
  curl: ["curl"],
  "docker-compose": ["docker-compose"],
  openssl: ["openssl"],
  unshare: ["unshare"],
  nsenter: ["nsenter"],
  prlimit: ["prlimit"],
  chromium: ["chromium", "chromium-browser", "google-chrome"],
};

/** The path of a program that some tests need. An environment variable of its name, in capitals, overrides it. */
export function findProgram(program: keyof typeof NAMES) {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", "/usr/local/sbin"];
  const chosen = process.env[program.toUpperCase().replace("-", "_")];
  const candidates = chosen ? [chosen] : NAMES[program].flatMap((name) => folders.map((dir) => join(dir, name)));
  return candidates.find((path) => existsSync(path));
}

/** A suite that needs programs. Without one it is skipped, and says so; with CI=true it fails. */
export function describeWith(programs: (keyof typeof NAMES)[], title: string, body: () => void) {
  const missing = programs.filter((program) => !findProgram(program)).join(" and ");
  if (!missing) return describe(title, body);
  if (process.env.CI === "true") {
    return it(title, () => {
      throw new Error(`${missing} is not installed, and CI may not skip tests`);
    });
  }
  process.stderr.write(`Skipped "${title}": ${missing} is not installed.\n`);
  return describe.skip(title, body);
}
