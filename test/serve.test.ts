import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { io } from "socket.io-client";
import { describe, expect, it, onTestFinished } from "vitest";
import { launch, raceway, scratchFolder, shareMonitor, startMonitor } from "./support/monitor.ts";
import { connectPlc, steadyBlock } from "./support/plant.ts";
import { freePort } from "./support/ports.ts";

// The nut may turn at 70,000 / 35 = 2,000 rpm, which is 333 mm/s.
const CONFIG = `version: 1
axes:
  - id: x
    screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1, nominalDiameter: 35 mm }
`;

function connectBrowser(url: string, extraHeaders = {}) {
  const socket = io(url, { reconnection: false, extraHeaders });
  onTestFinished(() => void socket.close());
  return socket;
}

describe("raceway serve", () => {
  /** For the tests that leave a monitor as they found it. */
  const idle = shareMonitor(() => CONFIG);

  it("reports what is unknown as null before any data", async () => {
    const monitor = idle();
    expect(await monitor.report("x")).toMatchObject({
      loadSource: null,
      latest: null,
      source: { name: "embedded", state: "up" },
      speed: { peakRpm: null, limitedBy: "nut-speed" },
      components: { screw: { consumedLife: null, meanLoadN: null, ratedLifeKm: null, lubrication: { used: null } } },
    });
  });

  it("loads no NATS code, as a collector does", async () => {
    const node = [process.execPath, "--import", new URL("support/loaded-files.js", import.meta.url).href];
    const loadsNats = ({ stdout }) =>
      [...stdout.matchAll(/^Loaded (.*)/gm)].some(([, url]) => readFileSync(new URL(url)).includes("/@nats-io/"));
    const monitor = await startMonitor(CONFIG, { node });
    const [served, collected] = await Promise.all([
      monitor.stop(),
      launch(["collect", monitor.configPath], node).ended,
    ]);
    expect(served.stdout).toMatch(/^Loaded .*run-monitor/m);
    expect([served, collected].map(loadsNats)).toEqual([false, true]);
  });

  it("counts bad messages, says why, and lets them affect nothing else", async () => {
    const monitor = await startMonitor(CONFIG);
    const plc = await connectPlc(monitor.brokerUrl);
    const start = Date.now() - 5000;
    await plc.send(steadyBlock(start));
    for (const junk of [
      "",
      "[]",
      '{"time": 1, "speed": NaN',
      { speed: 5 },
      { time: start + 100, speed: null, force: "" },
    ])
      await plc.send(junk);
    await plc.send(steadyBlock(start + 100));
    const report = await monitor.report("x");
    expect(report.samples).toEqual({ accepted: 20, duplicate: 0, rejected: 5 });
    expect(report.components.screw.meanLoadN).toBeCloseTo(1000, 6);
    expect(report.warnings.map(({ code }) => code)).toContain("rejected-message");
    expect(monitor.log().match(/Rejected a message/g)).toHaveLength(1);
  });

  it("sends a snapshot, then an alarm, which stays until it is acknowledged", async () => {
    const monitor = await startMonitor(CONFIG);
    const browser = connectBrowser(monitor.url);
    const [snapshot] = await once(browser, "snapshot");
    expect(snapshot).toMatchObject({ axes: [{ axis: "x" }], alarms: [] });

    const plc = await connectPlc(monitor.brokerUrl);
    const start = Date.now() - 5000;
    const [[alarm]] = await Promise.all([once(browser, "alarm"), plc.send(steadyBlock(start, 400))]);
    expect(alarm).toMatchObject({ axis: "x", kind: "nut-speed", severity: "alarm", active: true });
    const reports: { travelKm: number }[] = [];
    browser.on("axis", (report) => reports.push(report));
    for (let block = 1; block <= 25; block++) await plc.send(steadyBlock(start + 100 * block, 0));
    await expect.poll(() => reports.at(-1)).toMatchObject({ samples: { accepted: 260 } });
    expect((await monitor.request("/api/v1/alarms")).body).toMatchObject([{ id: alarm.id, active: false }]);

    const until = new Date(Date.now() + 3_600_000).toISOString();
    const shelved = await monitor.post(`/api/v1/alarms/${alarm.id}/shelve`, { until, reason: "Trial run" });
    expect(shelved.body.shelved).toEqual({ until, reason: "Trial run" });
    for (const _ of ["once", "again"]) {
      expect(await monitor.post(`/api/v1/alarms/${alarm.id}/acknowledge`)).toMatchObject({
        status: 200,
        body: { acknowledged: true },
      });
    }
    expect((await monitor.report("x")).alarms).toEqual([]);
  });

  it("records a greasing, and keeps it through a stop", async () => {
    const monitor = await startMonitor(CONFIG);
    const plc = await connectPlc(monitor.brokerUrl);
    await plc.send(steadyBlock(Date.now() - 5000));
    const entry = { action: "lubricated", component: "screw", grams: 2.9, note: "<b>G05</b>" };
    expect(await monitor.post("/api/v1/axes/x/service", entry)).toMatchObject({ status: 201, body: entry });
    expect((await monitor.stop()).status).toBe(0);
    await monitor.start();
    expect((await monitor.request("/api/v1/axes/x/service")).body).toMatchObject([entry]);
    const { travelKm, components } = await monitor.report("x");
    expect([travelKm * 1e6, components.screw.lubrication.travelKm]).toEqual([expect.closeTo(9, 9), 0]);
    const { points } = (await monitor.request("/api/v1/axes/x/history?resolution=hour")).body;
    expect(points.at(-1).components.screw.meanLoadN).toBeCloseTo(1000, 6);
  });

  it("answers faults with problem documents that name the cause", async () => {
    const monitor = idle();
    const service = (body: object) =>
      monitor.post("/api/v1/axes/x/service", { action: "lubricated", component: "screw", ...body });
    const cases = [
      [await monitor.request("/api/v1/axes/y"), 404, /no axis "y"/],
      [await monitor.request("/api/v2"), 404, /openapi/],
      [await monitor.request("/api/v1/axes/%E0%A4%A"), 400, /url/],
      [await monitor.request("/api/v1/axes/x/history?from=monday"), 400, /from/],
      [await monitor.post("/api/v1/alarms/x-9/acknowledge"), 404, /no alarm/],
      [await service({ action: "greased" }), 400, /action.*lubricated/],
      [await service({ gramms: 3 }), 400, /gramms/],
      [await service({ time: "2999-01-01T00:00:00Z" }), 400, /time/],
    ] as const;
    for (const [{ status, headers, body }, wanted, detail] of cases) {
      expect([status, headers.get("content-type")]).toEqual([
        wanted,
        expect.stringContaining("application/problem+json"),
      ]);
      expect(body).toMatchObject({ status: wanted, detail: expect.stringMatching(detail) });
    }
    expect((await monitor.request("/api/v1/axes/x/service")).body).toEqual([]);
  });

  it("describes its routes, and gives rates, lag and rejections as metrics, with no series for what is unknown", async () => {
    const monitor = await startMonitor(CONFIG);
    const { paths } = (await monitor.request("/api/v1/openapi.json")).body;
    expect(JSON.stringify(paths["/api/v1/axes/{id}"])).toContain("consumedLife");
    expect(JSON.stringify(paths["/api/v1/axes/{id}/service"].post.requestBody)).toContain("lubricated");
    const metrics = await (await fetch(`${monitor.url}/metrics`)).text();
    expect(metrics).toContain('raceway_source_up{source="embedded"} 1');
    expect(metrics).not.toMatch(/raceway_(consumed_life_ratio|lag_seconds)\{/);

    const plc = await connectPlc(monitor.brokerUrl);
    const start = Date.now() - 600_000;
    const block = { ...steadyBlock(start), speed: [100, null, ...Array(8).fill(100)] };
    const texts = ["{", "[]", JSON.stringify(block)];
    for (const text of texts) await plc.send(text);
    await monitor.post("/api/v1/axes/x/service", { action: "lubricated", component: "screw" });
    const lines = (await (await fetch(`${monitor.url}/metrics`)).text()).matchAll(/^(?:raceway_)?(\w\S+) (\S+)$/gm);
    const values = Object.fromEntries([...lines].map(([, name, value]) => [name, Number(value)]));
    expect(values).toMatchObject({
      'received_messages_total{source="embedded"}': 3,
      'received_bytes_total{source="embedded"}': texts.join("").length,
      received_samples_total: 10,
      'rejections_total{reason="unreadable"}': 2,
      'rejections_total{reason="motionless"}': 1,
      'rejections_total{reason="misdated"}': 0,
      journal_bytes: 0,
      waiting_imports: 0,
      store_writable: 1,
    });
    // The newest sample is 90 ms into its block.
    expect(values['lag_seconds{axis="x"}']).toBeGreaterThanOrEqual(599.91);
    expect(values['lag_seconds{axis="x"}']).toBeLessThanOrEqual((Date.now() - start - 90) / 1000);
    for (const name of ["commits_total", "commit_seconds_total", "store_free_bytes", "process_cpu_seconds_total"])
      expect(values[name], name).toBeGreaterThan(0);
  });

  it("refuses a foreign Origin or Host, on socket.io too", async () => {
    const monitor = idle();
    const statusWith = async (headers: object, path = "/api/v1/axes") => {
      const [response] = await once(get(monitor.url + path, { headers }), "response");
      return response.resume().statusCode;
    };
    expect(await statusWith({ origin: monitor.url })).toBe(200);
    for (const headers of [
      { origin: "http://shop.example" },
      { origin: "null" },
      { origin: "http://127.0.0.1:1" },
      { host: "127.0.0.1.example" },
    ]) {
      expect(await statusWith(headers)).toBe(403);
      expect(await statusWith(headers, "/socket.io/?EIO=4&transport=polling")).toBe(403);
    }
  });

  it("is ready, and shows the source as down, while its broker is away", async () => {
    const sources = `sources:\n  plant: { type: mqtt, url: "mqtt://127.0.0.1:${await freePort()}", username: u, password: s3cret }\n`;
    const monitor = await startMonitor(`${CONFIG}    source: plant\n${sources}`);
    expect((await monitor.request("/readyz")).status).toBe(200);
    const report = await monitor.report("x");
    expect(report.source).toMatchObject({ name: "plant", state: "down" });
    expect(JSON.stringify(report) + monitor.log()).not.toContain("s3cret");
  });

  it("refuses to start, with the reason", async () => {
    const monitor = idle();
    const serve = (data: string, ...flags: string[]) =>
      raceway("serve", monitor.configPath, "--data", data, "--port", "0", "--mqtt-port", "0", ...flags);
    const refusal = (status: number, text: string) => ({ status, stdout: "", stderr: expect.stringContaining(text) });
    expect(await serve(scratchFolder(), "--host", "0.0.0.0")).toEqual(refusal(2, "loopback"));
    expect(await serve(scratchFolder(), "--port", new URL(monitor.url).port)).toEqual(refusal(2, "--port"));
    expect(await serve(scratchFolder(), "--mqtt-port", new URL(monitor.brokerUrl).port)).toEqual(
      refusal(2, "--mqtt-port"),
    );
    const bad = join(scratchFolder(), "bad.yaml");
    writeFileSync(bad, CONFIG.replace("10 kN", "10").replace("lead", "leed"));
    expect(await raceway("serve", bad)).toEqual(refusal(2, "leed"));
  });
});

describe("raceway demo", () => {
  it("shows a worn axis, one that is due for grease, an overspeed, a dry screw and every kind of part", async () => {
    const { url } = await launch(["demo", "--port", "0"]).listening();
    const fleet = async () => (await fetch(`${url}/api/v1/axes`)).json();
    // On a busy machine, a simulated PLC may start late enough to be missed for a while.
    const kinds = async () =>
      (await fleet())
        .flatMap(({ alarms }) => alarms.filter(({ kind, active }) => active || kind !== "no-data"))
        .map(({ kind }) => kind)
        .sort();
    await expect
      .poll(kinds, { timeout: 100_000, interval: 500 })
      .toEqual(["critical-speed", "design-exceeded", "friction-rise", "life", "relubrication"]);
    await expect.poll(async () => (await fleet()).filter(({ samples }) => samples.accepted === 0)).toEqual([]);
    for (const axis of await fleet()) {
      expect(axis.warnings.map(({ code }) => code)).toContain("simulated-history");
      for (const { remaining, lubrication } of Object.values(axis.components)) {
        expect(remaining.status).toBe("ok");
        if (lubrication) expect(lubrication.lastLubricatedAt).not.toBeNull();
      }
    }
    const sources = await (await fetch(`${url}/api/v1/sources`)).json();
    expect(sources.map(({ type, state }) => `${type} ${state}`).sort()).toEqual([
      "mqtt up",
      "opcua up",
      "sparkplug up",
    ]);
    for (const { axis, samples } of await fleet()) expect(samples.rejected, axis).toBe(0);
    const parts = new Set((await fleet()).flatMap(({ components }) => Object.keys(components)));
    expect([...parts].sort()).toEqual(["screw", "screwBearing", "spline", "splineBearing", "support"]);
    expect((await fleet()).filter(({ governedBy }) => governedBy === "support")).toHaveLength(1);
  }, 150_000);
});
