import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import type { Role } from "@raceway/api";
import { parseConfig } from "@raceway/config";
import { Accounts, hashPassword } from "@raceway/store";
import pino from "pino";
import { onTestFinished } from "vitest";
import { AXIS, scratchFolder } from "../fleet/fleet.fixture.ts";
import { startMonitor } from "../monitor.ts";

export const ROLES: Record<string, Role> = { wall: "viewer", fitter: "maintainer", planner: "admin" };
export const passwordOf = (name: string) => `oil & ${name} 42`;
export const cheapHash = (password: string) => hashPassword(password, { ln: 4, r: 8, p: 1 });

/** As `raceway user` would: through a connection of its own. */
export function editAccounts<Result>(folder: string, work: (accounts: Accounts) => Result) {
  const accounts = new Accounts(folder, { create: true });
  try {
    return work(accounts);
  } finally {
    accounts.close();
  }
}

/** A data folder with an account and a token of each role. */
export async function folderWithAccounts(folder = scratchFolder()) {
  const tokens: Record<string, string> = {};
  for (const [name, role] of Object.entries(ROLES)) {
    const hash = await cheapHash(passwordOf(name));
    editAccounts(folder, (accounts) => {
      accounts.add(name, role, hash, 0);
      tokens[name] = accounts.addToken(name, "script", role, 0).token;
    });
  }
  return { folder, tokens };
}

interface Call {
  method?: string;
  body?: object | string;
  headers?: Record<string, string>;
  token?: string;
  cookie?: string;
  ca?: string;
}

/** A whole monitor in this process, under a clock that the test moves. It is always reached over loopback. */
export async function openMonitor(
  dataFolder: string,
  { host = "127.0.0.1", yaml = "", clock = { nowUs: Date.now() * 1000 } } = {},
) {
  const lines: string[] = [];
  const heard: string[] = [];
  const dashboardFolder = join(scratchFolder(), "dashboard");
  mkdirSync(dashboardFolder);
  writeFileSync(join(dashboardFolder, "index.html"), "<title>Raceway</title>");
  const monitor = await startMonitor({
    plant: parseConfig(`version: 1\naxes:\n  - { ${AXIS} }\n${yaml}`),
    dataFolder,
    dashboardFolder,
    host,
    ports: [0],
    mqttPort: 0,
    log: pino({ level: "debug" }, { write: (line) => void lines.push(line) }),
    nowUs: () => clock.nowUs,
  });
  onTestFinished(monitor.stop);
  const { protocol, port } = new URL(monitor.url);

  /** The path goes as it is written. */
  async function call(path: string, { method = "GET", body, token, cookie, ca, headers }: Call = {}) {
    const payload = typeof body === "object" ? JSON.stringify(body) : body;
    const sent = {
      ...(payload && { "content-type": "application/json", "content-length": Buffer.byteLength(payload) }),
      ...(token && { authorization: `Bearer ${token}` }),
      ...(cookie && { cookie }),
      ...headers,
    };
    const options = { host: "127.0.0.1", port, path, method, headers: sent, ca, agent: false };
    const [response] = await once(
      (protocol === "https:" ? httpsRequest : httpRequest)(options).end(payload),
      "response",
    );
    const answer = await text(response);
    heard.push(JSON.stringify({ ...response.headers, "set-cookie": undefined }), answer);
    const isJson = answer && response.headers["content-type"]?.includes("json");
    return { status: response.statusCode, headers: response.headers, body: isJson ? JSON.parse(answer) : answer };
  }

  async function signIn(name: string, password = passwordOf(name), more: Call = {}) {
    const response = await call("/api/v1/session", { method: "POST", body: { name, password }, ...more });
    const [setCookie = ""] = response.headers["set-cookie"] ?? [];
    return { ...response, setCookie, cookie: setCookie.split(";")[0] };
  }

  return {
    stop: monitor.stop,
    url: `${protocol}//127.0.0.1:${port}`,
    brokerUrl: () => `mqtt://127.0.0.1:${lines.join().match(/mqtt:\/\/[^ "]*:(\d+)/)?.[1]}`,
    clock,
    call,
    signIn,
    statusOfAxes: async (more: Call = {}) => (await call("/api/v1/axes", more)).status,
    log: () => lines.join(""),
    heard: () => heard.join("\n"),
  };
}
