import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deleteAccountsFile } from "@raceway/store";
import { DAY_US } from "@raceway/twin";
import { io } from "socket.io-client";
import { describe, expect, it, onTestFinished } from "vitest";
import { scratchFolder } from "../fleet/fleet.fixture.ts";
import { cheapHash, editAccounts, folderWithAccounts, openMonitor, passwordOf } from "./monitor.fixture.ts";

async function closedMonitor(options = {}) {
  const { folder, tokens } = await folderWithAccounts();
  return { folder, tokens, ...(await openMonitor(folder, options)) };
}

/** Whatever routes the monitor registers, also those that later features add. */
async function withRoutes() {
  const routes = [];
  const watch = ({ fastify }) =>
    fastify.addHook("onRoute", ({ method, url, config }) => {
      for (const one of [method].flat()) routes.push({ method: one, url, config });
    });
  subscribe("fastify.initialization", watch);
  const monitor = await closedMonitor().finally(() => unsubscribe("fastify.initialization", watch));
  async function letIn(credentials = {}, spell = (path) => path) {
    const admitted = [];
    for (const { method, url } of routes) {
      const path = spell(url.replace(/:\w+/g, "x").replace("*", ""));
      const isSignOut = method === "DELETE" && url === "/api/v1/session";
      const { status } = await monitor.call(path, { method, ...(!isSignOut && credentials) });
      if (status !== 401 && status !== 403) admitted.push(`${method} ${url}`);
    }
    return admitted.sort();
  }
  return { monitor, routes, letIn };
}

const isChange = (route: string) => !/^(GET|HEAD) /.test(route);

describe("every route", () => {
  it("needs credentials, however its path is spelt, except those for signing in and for probes", async () => {
    const { monitor, routes, letIn } = await withRoutes();
    const open = ["/*", "/api/v1/session", "/healthz", "/readyz"].flatMap((url) => [`GET ${url}`, `HEAD ${url}`]);
    const intended = [...open, "POST /api/v1/session", "DELETE /api/v1/session"].sort();
    expect(routes.map(({ url }) => url)).toEqual(expect.arrayContaining(["/metrics", "/api/v1/axes/:id/service"]));
    expect(await letIn()).toEqual(intended);
    expect(await letIn({ token: "rwy_wrong" })).toEqual(intended);
    const encoded = (path) => path.replace(/[a-z]/g, (letter) => `%${letter.charCodeAt(0).toString(16)}`);
    expect(await letIn({}, encoded)).toEqual(intended);
    for (const path of ["//api/v1/axes", "/healthz/../api/v1/axes", "/api/v1/axes;/healthz", "/api%2Fv1/axes"]) {
      expect((await monitor.call(path)).status, path).toBeGreaterThanOrEqual(400);
    }
    expect((await monitor.call("/readyz")).body).toEqual({ status: "ready" });
    expect((await monitor.call("/readyz", { token: monitor.tokens.wall })).body.sources).toHaveLength(1);
    expect((await monitor.call("/metrics")).headers["www-authenticate"]).toMatch(/^Bearer/);
  });

  it("lets a viewer change only their own credentials, and a maintainer neither accounts nor axes", async () => {
    const { monitor, routes, letIn } = await withRoutes();
    const own = ["DELETE /api/v1/session", "DELETE /api/v1/tokens/:id", "POST /api/v1/session", "POST /api/v1/tokens"];
    const viewer = await letIn({ cookie: (await monitor.signIn("wall")).cookie });
    expect(viewer.filter(isChange)).toEqual([...own, "PUT /api/v1/session/password"]);
    expect(viewer).toContain("GET /metrics");
    const maintainer = await letIn({ token: monitor.tokens.fitter });
    expect(maintainer).toContain("POST /api/v1/axes/:id/service");
    expect([...viewer, ...maintainer].filter((route) => route.includes("/accounts"))).toEqual([]);
    expect([...viewer, ...maintainer].filter((route) => /\/(configuration|notifications)\//.test(route))).toEqual([]);
    const admin = await letIn({ cookie: (await monitor.signIn("planner")).cookie });
    expect(admin).toEqual(routes.map(({ method, url }) => `${method} ${url}`).sort());
    expect(admin).toEqual(
      expect.arrayContaining(["GET /api/v1/configuration/offers", "POST /api/v1/notifications/:id/test"]),
    );
  });

  it("takes a token in the query only where it says so, and only a viewer's", async () => {
    const { monitor, routes, letIn } = await withRoutes();
    const always = await letIn();
    const beyond = async (token) =>
      (await letIn({}, (path) => `${path}?token=${token}`)).filter((route) => !always.includes(route));
    const feeds = routes.filter(({ config }) => config?.tokenInQuery).map(({ method, url }) => `${method} ${url}`);
    expect(await beyond(monitor.tokens.wall)).toEqual(feeds.sort());
    expect(await beyond(monitor.tokens.fitter)).toEqual([]);
  });

  it("is described with its schemes and its role", async () => {
    const { call, tokens } = await closedMonitor();
    const { paths, components } = (await call("/api/v1/openapi.json", { token: tokens.wall })).body;
    expect(Object.keys(components.securitySchemes)).toEqual(["token", "tokenInQuery", "session"]);
    expect(paths["/api/v1/accounts"].post.security).toEqual([{ token: ["admin"] }, { session: ["admin"] }]);
    expect(paths["/healthz"].get.security).toEqual([]);
  });
});

describe("origins", () => {
  const yaml = "web: { publicUrl: 'https://raceway.plant.example/' }";

  it("refuses a foreign one before asking for credentials, and knows its own behind a proxy", async () => {
    const { statusOfAxes, call, signIn, tokens, url } = await closedMonitor({ yaml });
    for (const origin of ["http://shop.example", "null", "", "http://raceway.plant.example", "http://127.0.0.1:1"]) {
      const headers = { origin };
      const signedIn = await signIn("wall", undefined, { headers });
      const statuses = [await statusOfAxes({ headers }), await statusOfAxes({ headers, token: tokens.wall })];
      expect([...statuses, signedIn.status], origin).toEqual([403, 403, 403]);
    }
    for (const headers of [{ origin: url }, { host: "mill-pc:3408", origin: "http://mill-pc:3408" }]) {
      expect(await statusOfAxes({ headers, token: tokens.wall })).toBe(200);
    }
    for (const [transport, more] of [["polling"], ["websocket", { connection: "upgrade", upgrade: "websocket" }]]) {
      const headers = { origin: "http://shop.example", ...more };
      expect((await call(`/socket.io/?EIO=4&transport=${transport}`, { headers })).status, transport).toBe(403);
    }
    const headers = { origin: "https://raceway.plant.example" };
    expect((await signIn("wall", undefined, { headers })).setCookie).toContain("Secure");
  });

  it("lets only this machine in while there are no accounts, even through a proxy", async () => {
    const { statusOfAxes, call, log } = await openMonitor(scratchFolder(), { yaml });
    expect(await statusOfAxes()).toBe(200);
    expect(await statusOfAxes({ headers: { host: "raceway.plant.example" } })).toBe(403);
    expect(await statusOfAxes({ headers: { "x-forwarded-for": "192.0.2.7" } })).toBe(403);
    const body = { name: "visitor", role: "admin", password: "long enough" };
    expect((await call("/api/v1/accounts", { method: "POST", body })).status).toBe(409);
    expect(log()).toContain("Nobody can open https://raceway.plant.example until");
  });
});

describe("signing in", () => {
  it("gives a cookie of this monitor's own, which survives a restart and ends on signing out", async () => {
    const [first, other] = [await closedMonitor(), await closedMonitor()];
    const { setCookie, cookie, body } = await first.signIn(" Fitter", passwordOf("fitter"));
    expect(body).toEqual({ loginRequired: true, name: "fitter", role: "maintainer", fault: null });
    expect(setCookie).toMatch(/; Path=\/; HttpOnly; SameSite=Strict$/);
    expect((await other.signIn("fitter")).cookie.split("=")[0]).not.toBe(cookie.split("=")[0]);
    expect(await first.statusOfAxes({ token: cookie.split("=")[1] })).toBe(401);
    await first.stop();
    const { statusOfAxes, call } = await openMonitor(first.folder);
    expect(await statusOfAxes({ cookie })).toBe(200);
    await call("/api/v1/session", { method: "DELETE", cookie });
    expect(await statusOfAxes({ cookie })).toBe(401);
  });

  it("keeps a wall screen in use signed in, but not an idle one, nor an admin past 30 days", async () => {
    const monitor = await closedMonitor();
    const { clock } = monitor;
    const sessions = [await monitor.signIn("wall"), await monitor.signIn("planner")];
    const idle = await monitor.signIn("wall");
    const statuses = [];
    for (let step = 0; step < 3; step++) {
      clock.nowUs += 13 * DAY_US;
      for (const { cookie } of sessions) statuses.push(await monitor.statusOfAxes({ cookie }));
    }
    expect(statuses).toEqual([200, 200, 200, 200, 200, 401]);
    await monitor.stop();
    const { statusOfAxes } = await openMonitor(monitor.folder, { clock });
    expect([await statusOfAxes({ cookie: sessions[0].cookie }), await statusOfAxes({ cookie: idle.cookie })]).toEqual([
      200, 401,
    ]);
  });

  it("allows five wrong passwords in a quarter of an hour, also when they come at once", async () => {
    const { signIn, clock } = await closedMonitor();
    expect((await signIn("wall", "wrong")).body).toEqual((await signIn("nobody", "wrong")).body);
    const tries = await Promise.all(Array.from({ length: 12 }, () => signIn("fitter", "wrong")));
    expect(tries.map(({ status }) => status).sort()).toEqual([...Array(5).fill(401), ...Array(7).fill(429)]);
    clock.nowUs += 600e6;
    expect(await signIn("fitter")).toMatchObject({ status: 429, headers: { "retry-after": "300" } });
    // The proxy adds the last entry. The one before it is whatever its client wrote.
    const from = (hops) => ({ headers: { "x-forwarded-for": hops } });
    for (let n = 0; n < 5; n++) await signIn("planner", "wrong", from(`192.0.2.${n}, 198.51.100.1`));
    expect((await signIn("planner", undefined, from("198.51.100.1"))).status).toBe(429);
    expect((await signIn("planner", undefined, from("198.51.100.2"))).status).toBe(200);
    clock.nowUs += 300e6;
    expect((await signIn("fitter")).status).toBe(200);
  });
});

describe("managing accounts", () => {
  it("works over HTTP, and no password or token reaches a log, a response or a file", async () => {
    const { call, signIn, statusOfAxes, tokens, folder, log, heard, stop } = await closedMonitor();
    const [{ cookie }, elsewhere] = [await signIn("planner"), await signIn("planner")];
    const send = (method, path, body, as = { cookie }) => call(`/api/v1/${path}`, { method, body, ...as });
    const status = async (...given) => (await send(...given)).status;
    const [first, second] = ["prémier secret", "second secret"];

    expect(await status("POST", "accounts", { name: "Früh schicht", role: "maintainer", password: first })).toBe(201);
    const shift = { cookie: (await signIn("früh schicht", first.normalize("NFD"))).cookie };
    expect(await status("POST", "accounts", { name: "<b>", role: "viewer", password: first })).toBe(400);
    expect(await status("POST", "accounts", { name: "short", role: "viewer", password: "s3cr" })).toBe(400);
    expect(await status("POST", "tokens", { name: "plc", role: "admin" }, shift)).toBe(400);
    expect(await status("POST", "tokens", { name: "spare" }, { token: tokens.planner })).toBe(403);
    const made = (await send("POST", "tokens", { name: "plc", role: "maintainer" }, shift)).body;
    const { id } = (await send("GET", "tokens")).body.find(({ account }) => account === "planner");
    expect(await status("DELETE", `tokens/${id}`, undefined, shift)).toBe(404);
    await send("PATCH", `accounts/${encodeURIComponent("Früh schicht")}`, { role: "viewer" });
    expect((await send("GET", "session", undefined, { token: made.token })).body.role).toBe("viewer");
    expect((await send("GET", "tokens", undefined, shift)).body).toMatchObject([{ name: "plc", role: "viewer" }]);
    expect(await status("DELETE", `tokens/${made.id}`, undefined, shift)).toBe(200);
    expect(await statusOfAxes({ token: made.token })).toBe(401);

    expect(await status("DELETE", "accounts/planner")).toBe(409);
    expect(await status("PATCH", "accounts/planner", { role: "viewer" })).toBe(409);
    expect(await status("DELETE", "accounts/wall")).toBe(200);
    expect(await statusOfAxes({ token: tokens.wall })).toBe(401);
    expect(await status("PUT", "session/password", { current: first, password: second })).toBe(403);
    expect(await status("PUT", "session/password", { current: passwordOf("planner"), password: second })).toBe(200);
    expect([await statusOfAxes({ cookie }), await statusOfAxes({ cookie: elsewhere.cookie })]).toEqual([200, 401]);
    expect((await signIn("planner")).status).toBe(401);

    await signIn(second, "planner");
    await send("POST", "session", `{"name": "planner", "password": ${second}}`);
    await send("POST", "session", { name: "planner", password: [second] });
    for (const path of ["axes/%E0%A4%A", "nothing", "axes/x/history"])
      await send("GET", `${path}?token=${tokens.fitter}`);
    await send("DELETE", `tokens/${tokens.fitter}`);
    await stop();

    const files = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
    const stored = files.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path, "utf8"));
    const everything = [log(), heard(), ...stored].join();
    const secrets = [first, second, "s3cr", passwordOf("planner"), cookie.split("=")[1], ...Object.values(tokens)];
    expect(secrets.filter((secret) => everything.includes(secret))).toEqual([]);
    expect(everything.split(made.token), "shown once").toHaveLength(2);
    expect(log() + heard()).not.toContain("$scrypt$");
    expect(stored.join()).toContain("$scrypt$ln=15,r=8,p=3$");
    expect(log()).toContain("A wrong password for an unknown name came from 127.0.0.1");
  });

  it("holds on socket.io, also for connections that are open", async () => {
    const folder = scratchFolder();
    const { url, signIn } = await openMonitor(folder);
    const connect = (options = {}) => {
      const socket = io(url, { reconnection: false, forceNew: true, ...options });
      onTestFinished(() => void socket.close());
      const outcome = Promise.race(["snapshot", "connect_error"].map((name) => once(socket, name).then(() => name)));
      return { socket, outcome };
    };
    const early = connect();
    expect(await early.outcome).toBe("snapshot");
    const { tokens } = await folderWithAccounts(folder);
    await expect.poll(() => early.socket.connected, { timeout: 20_000 }).toBe(false);

    const { cookie } = await signIn("fitter");
    const [browser, script] = [connect({ extraHeaders: { cookie } }), connect({ auth: { token: tokens.wall } })];
    expect([await browser.outcome, await script.outcome]).toEqual(["snapshot", "snapshot"]);
    const foreign = { auth: { token: tokens.wall }, extraHeaders: { origin: "http://shop.example" } };
    for (const options of [{}, { auth: { token: "rwy_wrong" } }, { auth: { token: {} } }, foreign]) {
      expect(await connect(options).outcome).toBe("connect_error");
    }
    const passwordHash = await cheapHash("another one");
    editAccounts(folder, (accounts) => accounts.change("fitter", { passwordHash }));
    await expect.poll(() => browser.socket.connected, { timeout: 20_000 }).toBe(false);
    expect(script.socket.connected).toBe(true);
    editAccounts(folder, (accounts) => accounts.remove("wall"));
    await expect.poll(() => script.socket.connected, { timeout: 20_000 }).toBe(false);
  });
});

describe("a closed monitor", () => {
  const newer = (path) => writeFileSync(path, readFileSync(path).fill(9, 63, 64));

  it.each([
    ["vanished", (path) => rmSync(path), /is missing/],
    ["empty", (path) => writeFileSync(path, ""), /is empty/],
    ["overwritten", (path) => writeFileSync(path, "x".repeat(5000)), /not a database/],
    ["zeroed after its first page", (path) => writeFileSync(path, readFileSync(path).fill(0, 4096)), /damaged/],
    ["newer", newer, /newer Raceway/],
  ])("stays closed with an accounts file that is %s", async (_, spoil, reason) => {
    const { folder, tokens, statusOfAxes, signIn, call, stop } = await closedMonitor();
    const [path, backup] = [join(folder, "accounts.db"), join(scratchFolder(), "backup")];
    copyFileSync(path, backup);
    spoil(path);
    expect([await statusOfAxes(), await statusOfAxes({ token: tokens.wall })]).toEqual([401, 401]);
    expect((await signIn("planner")).status).toBe(503);
    expect((await call("/api/v1/session")).body.fault).toMatch(/cannot be read/);
    copyFileSync(backup, path);
    expect(await statusOfAxes({ token: tokens.wall })).toBe(200);
    await stop();
    spoil(path);
    await expect(openMonitor(folder)).rejects.toThrow(reason);
  });

  it("stays closed without its last account, and opens only on loopback after a reset and a restart", async () => {
    const { folder, statusOfAxes, stop } = await closedMonitor();
    editAccounts(folder, (accounts) => accounts.list().map(({ name }) => accounts.remove(name, true)));
    expect(await statusOfAxes()).toBe(401);
    await stop();
    await expect(openMonitor(folder, { host: "0.0.0.0" })).rejects.toThrow(/raceway user add/);
    const again = await openMonitor(folder);
    expect(await again.statusOfAxes()).toBe(401);
    deleteAccountsFile(folder);
    expect(await again.statusOfAxes()).toBe(401);
    await again.stop();
    await expect(openMonitor(folder, { host: "0.0.0.0" })).rejects.toThrow(/loopback only/);
    expect(await (await openMonitor(folder)).statusOfAxes()).toBe(200);
  });
});
