import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadConfig } from "@raceway/config";
import { EmbeddedBroker } from "@raceway/telemetry";
import { readTraces } from "@raceway/telemetry/recordings";
import { describe, expect, it, onTestFinished } from "vitest";
import { startBroker } from "../simulators/src/mqtt/broker.fixture.ts";
import { raceway, scratchFolder, startMonitor } from "./support/monitor.ts";
import { startMosquitto } from "./support/mosquitto.ts";
import { freePort } from "./support/ports.ts";
import { describeWith } from "./support/programs.ts";

const BIN = fileURLToPath(new URL("../bin/raceway.js", import.meta.url));
const SCREW = "screw: { dynamicRating: 20 kN, lead: 10 mm, loadFactor: 1, method: pooled }";

function save(name, text) {
  const folder = mkdtempSync(join(tmpdir(), "raceway-simulate-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const plantOf = (axes, sources = "") =>
  save("plant.yaml", `version: 1\n${sources}\naxes:\n${axes.map((keys) => `  - { ${SCREW}, ${keys} }\n`).join("")}`);

function start(...args) {
  const child = spawn(process.execPath, [BIN, "simulate", ...args]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (chunk) => (output[stream] += chunk));
  return { child, ended: once(child, "close").then(([status]) => ({ status, ...output })) };
}

const simulate = (...args) => start(...args).ended;
const fieldOf = (received, field) => received.flatMap(({ body }) => body[field]);
const travelOf = (positions) => positions.slice(1).reduce((sum, at, i) => sum + Math.abs(at - positions[i]), 0);

function printedTruth(stdout, id) {
  const [, travel, consumedLife] = new RegExp(`^${id} +screw +(\\S+) m +\\S+ +(\\S+)`, "m").exec(stdout);
  return { travel: Number(travel), consumedLife: Number(consumedLife) };
}

describe("raceway simulate", () => {
  it("publishes each axis to its topic, ends now, and prints the wear that the samples show", async () => {
    const { url, received } = await startBroker();
    const before = Date.now();
    const config = plantOf(["id: a", "id: b, topic: hall/b"]);
    const { status, stdout, stderr } = await simulate(config, "--broker", url, "--fast", "--duration", "0.5min");
    expect(status, stderr).toBe(0);
    expect(stderr).toContain("real wear");

    for (const [id, topic] of Object.entries({ a: "raceway/a/telemetry", b: "hall/b" })) {
      const blocks = received.filter((message) => message.topic === topic);
      const [position, force] = [fieldOf(blocks, "position"), fieldOf(blocks, "force")];
      expect(position).toHaveLength(30_001);
      expect(blocks[0].body.time + 30_000).toBeGreaterThanOrEqual(before);
      expect(blocks[0].body.time + 30_000).toBeLessThanOrEqual(Date.now());
      // Σ (F ÷ C)³ × revolutions ÷ 10⁶
      const damage = (at, i) =>
        ((Math.abs(force[i] + force[i + 1]) / 2 / 20_000) ** 3 * Math.abs(at - position[i])) / 10 / 1e6;
      const consumed = position.slice(1).reduce((sum, at, i) => sum + damage(at, i), 0);
      expect(printedTruth(stdout, id).consumedLife / consumed).toBeCloseTo(1, 2);
      expect(printedTruth(stdout, id).travel).toBeCloseTo(travelOf(position) / 1000, 2);
    }
  });

  it("repeats itself for a seed, with or without the other axes", async () => {
    const { url } = await startBroker();
    const args = [plantOf(["id: a", "id: b"]), "--broker", url, "--fast", "--duration", "10s", "--seed"];
    const runs = await Promise.all([["7"], ["7", "--axis", "b"], ["9"]].map((more) => simulate(...args, ...more)));
    const [all, alone, other] = runs.map(({ stdout }) => printedTruth(stdout, "b"));
    expect(alone).toEqual(all);
    expect(other).not.toEqual(all);
  });

  it("sends the fields and units of the signals block", async () => {
    const { url, received } = await startBroker();
    const machine = "id: x, drive: { inertia: 10 kg cm2, ratio: 2, torqueConstant: 2 Nm/A, ratedTorque: 5 N m }";
    const signals = `signals: { time: { from: t, unit: s }, position: { from: p, unit: in }, speed: { from: n, unit: rpm },
      current: { from: i, unit: mA, scale: 10, offset: 500 }, torque: { from: load, unit: "%", signed: false },
      temperature: { from: f, unit: °F } }`;
    const run = (keys) => simulate(plantOf([keys]), "--broker", url, "--fast", "--duration", "999ms");
    await run(machine);
    await run(`${machine}, ${signals}`);

    const [plain, named] = received.map(({ body }) => body);
    expect(Object.keys(plain)).toEqual(["time", "periodMs", "position", "speed", "torque", "temperature"]);
    expect(Object.keys(named)).toEqual(["t", "periodMs", "p", "n", "load", "i", "f"]);
    expect(named.t / (plain.time / 1000)).toBeCloseTo(1, 6);
    const near = (values) => values.map((value) => expect.closeTo(value, 6));
    expect(named.p).toEqual(near(plain.position.map((mm) => mm / 25.4)));
    expect(named.n).toEqual(near(plain.speed.map((mmPerS) => (mmPerS / 10) * 60 * 2)));
    expect(named.i).toEqual(near(plain.torque.map((nm) => ((nm / 2) * 1000 - 500) / 10)));
    expect(named.load).toEqual(near(plain.torque.map((nm) => (Math.abs(nm) / 5) * 100)));
    expect(named.f[0]).toBeCloseTo(71.6, 6);
  });

  it("runs until Ctrl-C, and then prints the wear of exactly what it sent", async () => {
    const { url, received } = await startBroker();
    const { child, ended } = start(plantOf(["id: x"]), "--broker", url);
    await expect.poll(() => received.length).toBeGreaterThan(3);
    child.kill("SIGINT");
    const { status, stdout } = await ended;
    expect(status).toBe(0);
    expect(received.at(-1).body.time + 99).toBeLessThanOrEqual(Date.now());
    expect(Math.abs(printedTruth(stdout, "x").travel * 1000 - travelOf(fieldOf(received, "position")))).toBeLessThan(
      0.51,
    );
  });

  it("logs in to each axis's own source, and never as the monitor's client", async () => {
    const [east, west] = [await startBroker({ password: "key" }), await startBroker()];
    const config = plantOf(
      ["id: a, source: east", "id: b, source: west"],
      `sources:
  east: { type: mqtt, url: "${east.url}", username: plc, password: key, clientId: monitor }
  west: { type: mqtt, url: "${west.url}" }`,
    );
    expect((await simulate(config, "--duration", "50ms")).status).toBe(0);
    expect([east, west].map(({ received }) => received.map(({ topic }) => topic))).toEqual([
      ["raceway/a/telemetry"],
      ["raceway/b/telemetry"],
    ]);
    expect(east.received[0].client).not.toBe("monitor");
  });

  it("takes the credentials for --broker from its URL only, and does not print them", async () => {
    const { url, port } = await startBroker({ password: "k@y" });
    const source = `sources: { s: { type: mqtt, url: "${url}", username: plc, password: k@y } }`;
    const run = (broker) => simulate(plantOf(["id: x, source: s"], source), "--broker", broker, "--duration", "50ms");
    expect((await run(url)).stderr).toContain("Check the user name and password");
    const { status, stderr } = await run(`mqtt://plc:k%40y@127.0.0.1:${port}`);
    expect([status, stderr]).toEqual([0, expect.stringContaining(`to ${url}.`)]);
  });

  it("exits 1 when no broker is there", async () => {
    const url = `mqtt://127.0.0.1:${await freePort()}`;
    expect(await simulate(plantOf(["id: x"]), "--broker", url)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(`Cannot connect to ${url}: nothing is listening`),
    });
  });

  // One refusal each by an option's parser, the command and the run. The others are in simulate/command.test.ts.
  it.each([
    [["--duration", "30"], "with its unit"],
    [["--axis", "c"], 'no axis "c". Give --axis one of: a, b.'],
    [["--broker", "127.0.0.1"], "--broker needs an address"],
  ])("refuses %j and sends nothing", async (args, advice) => {
    const { url, received } = await startBroker();
    const { status, stderr } = await simulate(plantOf(["id: a", "id: b"]), "--broker", url, ...args);
    expect([status, stderr, received]).toEqual([2, expect.stringContaining(advice), []]);
  });
});

describe("raceway simulate as a PLC", () => {
  const MILL = "samplePeriod: 2 ms, drive: { inertia: 25 kg cm2, ratedTorque: 20 N m }, load: { mass: 300 kg }";
  const drive = (position, torque) =>
    `signals: { position: { from: "${position}", preset: cia402, countsPerMm: 1000 }, torque: { from: "${torque}", preset: cia402 } }`;

  it("writes a drive's words, and breaks the link of one source only", async () => {
    const { url, received } = await startBroker();
    const sources = `sources: { s: { type: mqtt, url: "${url}" } }`;
    const run = (keys, ...flags) =>
      simulate(
        plantOf([`id: a, ${MILL}, ${keys}`, "id: b"], sources),
        "--broker",
        url,
        "--fast",
        "--duration",
        "6s",
        ...flags,
      );
    await run("source: s");
    const plain = received.splice(0).filter(({ topic }) => topic.includes("/a/"));
    const faults = ["encoder-wrap", "clock-step,at=2s,by=-1h,source=s"].flatMap((fault) => ["--link-fault", fault]);
    expect((await run(`source: s, ${drive("p", "t")}`, ...faults)).status).toBe(0);

    const [a, b] = ["/a/", "/b/"].map((id) => received.filter(({ topic }) => topic.includes(id)));
    // Thousandths of 20 N m, and micrometres from the top of 32 bits.
    expect(fieldOf(a, "t")).toEqual(fieldOf(plain, "torque").map((nm) => Math.round(nm * 50) | 0));
    expect(fieldOf(a, "p")).toEqual(fieldOf(plain, "position").map((mm) => (Math.round(mm * 1000) + 2 ** 31 - 1) | 0));
    expect(Math.min(...fieldOf(a, "p"))).toBeLessThan(0);
    expect([a, b].map((blocks) => blocks[2].body.time - blocks[0].body.time)).toEqual([4000 - 3_600_000, 2000]);
  });

  it.each([[[]], [["--arrays"]]])(
    "serves and publishes what a monitor of the same file expects, with %j",
    async (flags) => {
      const sources = `sources:
  plc: { type: opcua, url: "opc.tcp://localhost:${await freePort()}", samplingInterval: 2 ms, publishingInterval: 50 ms }
  edge: { type: sparkplug }`;
      const axes = [
        `id: a, source: plc, ${MILL}, ${drive("nsu=urn:mill;s=A.Position", "ns=3;i=7")}`,
        `id: b, source: plc, ${MILL}, signals: { position: { from: /Mill/B/Position, unit: in }, torque: { from: /Mill/B/Torque } }`,
        `id: c, source: edge, device: Hall/Mill/C, ${MILL}, ${drive("Drive/6064", "Drive/6077")}`,
        `id: d, source: edge, device: Hall/Mill, ${MILL}`,
      ];
      const monitor = await startMonitor(readFileSync(plantOf(axes, sources), "utf8"));
      const pace = ["--broker", monitor.brokerUrl, "--fast", "--duration", "20s"];
      const { status, stdout, stderr } = await simulate(monitor.configPath, ...pace, ...flags);
      expect(status, stderr).toBe(0);
      for (const id of "abcd") {
        const share = async () =>
          (await monitor.report(id)).components.screw.consumedLife / printedTruth(stdout, id).consumedLife;
        await expect.poll(async () => Math.abs((await share()) - 1), { message: id }).toBeLessThan(0.02);
      }
    },
  );

  it.each([
    ['url: "opc.tcp://mill.invalid"', "ns=2;s=X", "on this computer only"],
    ['url: "opc.tcp://127.0.0.1", security: Sign', "ns=2;s=X", "remove security"],
    ['url: "opc.tcp://127.0.0.1"', "ns=2;s=X -> Position", "a node of its own"],
  ])("refuses to serve %s with %s", async (source, node, advice) => {
    const axis = `id: x, source: plc, load: { mass: 9 kg }, signals: { position: { from: "${node}" } }`;
    const { status, stderr } = await simulate(plantOf([axis], `sources: { plc: { type: opcua, ${source} } }`));
    expect([status, stderr]).toEqual([2, expect.stringContaining(advice)]);
  });
});

describe("raceway simulate --csv", () => {
  const configOf = (keys) => save("plant.yaml", `version: 1\naxes:\n  - { id: x, samplePeriod: 4 ms, ${keys} }`);
  const MILL = "screw: { model: R32-10K5-DEB-x, preload: 3 % }, load: { mass: 300 kg }";

  async function record(config, ...flags) {
    const path = join(scratchFolder(), "trace.csv");
    const { status, stdout, stderr } = await simulate(config, "--csv", path, ...flags);
    expect(status, stderr).toBe(0);
    return { path, stdout, stderr, lines: readFileSync(path, "utf8").trimEnd().split("\n") };
  }

  it("writes a quill's trace in its own columns, in which analyze finds each part's printed wear", async () => {
    const config =
      configOf(`screwSpline: { model: SP-20-FBR, spanAtZero: 100 mm }, load: { mass: 5 kg, orientation: -90 deg },
      signals: { time: { from: t, unit: ms }, position: { from: "Z, actual (in)" }, splineAngle: { from: R, unit: rev },
        lateralAcceleration: { from: a, unit: g }, mass: { from: m, unit: lb } }`);
    const { path, stdout, lines } = await record(config, "--duration", "20s");
    expect([lines[0], lines.length]).toEqual(['t,"Z, actual (in) [mm]",R,a,m', 5002]);
    const { components } = JSON.parse((await raceway("analyze", config, path, "--json")).stdout);
    for (const part of ["screw", "spline", "screwBearing", "splineBearing"]) {
      const [, printed] = new RegExp(`^x +${part} .* (\\S+e-\\d+)`, "m").exec(stdout);
      expect(components[part].consumedLife / Number(printed), part).toBeCloseTo(1, 1);
    }
  });

  it("writes free moves from which calibrate finds the drive that was assumed", async () => {
    const config = configOf(MILL);
    const { path, stderr } = await record(config, "--free-moves");
    const { stdout, stderr: refusal } = await raceway("calibrate", config, path);
    for (const key of ["inertia", "frictionTorque"]) {
      const figureIn = (text) => Number(new RegExp(`${key}:? ([\\d.]+)`).exec(text)?.[1]);
      expect(figureIn(stdout.slice(stdout.indexOf("drive:"))) / figureIn(stderr), refusal).toBeCloseTo(1, 1);
    }
  });

  it.each([
    ["dry-running", 0.6 * 0.8],
    // 3 % of 30.9 kN × 10 mm ÷ 2π × (1 ÷ 0.9 − 0.8)
    ["preload-loss", -0.459],
  ])("changes the drag for %s, from the time given", async (fault, change) => {
    const config = configOf(`${MILL}, drive: { inertia: 25 kg cm2, frictionTorque: 0.8 N m }`);
    const runs = await Promise.all(
      [[], ["--fault", fault, "--fault-at", "1s"]].map((more) =>
        record(config, "--free-moves", "--duration", "2s", ...more),
      ),
    );
    const torqueAt = ({ lines }, seconds) => Number(lines[1 + seconds * 250].split(",")[3]);
    const changeAt = (seconds) => torqueAt(runs[1], seconds) - torqueAt(runs[0], seconds);
    expect([changeAt(0.8), changeAt(1.2)]).toEqual([0, expect.closeTo(change, 3)]);
  });

  it("never replaces a file", async () => {
    const path = save("real.csv", "kept");
    const { status, stderr } = await simulate(configOf(MILL), "--csv", path);
    expect([status, stderr, readFileSync(path, "utf8")]).toEqual([
      2,
      expect.stringContaining("exists already"),
      "kept",
    ]);
  });
});

describeWith(["mosquitto"], "raceway simulate on mosquitto", () => {
  it("exits 1 when the broker refuses its messages", async () => {
    const { url } = await startMosquitto({ config: [`acl_file ${save("acl", "topic read #\n")}`] });
    const config = plantOf(["id: x, source: s"], `sources: { s: { type: mqtt, url: "${url}", protocolVersion: "5" } }`);
    const { status, stderr } = await simulate(config);
    expect([status, stderr]).toEqual([1, expect.stringContaining("refused a message to raceway/x/telemetry")]);
  });
});

describe("raceway simulate --replay", () => {
  const rowsOf = (frames) =>
    frames.flatMap(({ timeUs, periodUs, columns }) =>
      Array.from(timeUs, (time, at) => ({
        time,
        periodUs,
        ...Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[at]])),
      })),
    );

  /** The samples as the monitor reads them from the replay, and as `analyze` reads them from the files. */
  async function replay(keys, texts, ...flags) {
    const config = plantOf([`id: x, load: { mass: 50 kg }, ${keys}`]);
    const files = texts.map((text) => save("trace.csv", text));
    const { axes } = loadConfig(config);
    const broker = new EmbeddedBroker({ host: "127.0.0.1", port: 0, axes });
    onTestFinished(() => broker.stop());
    const deliveries = [];
    await broker.start((given) => deliveries.push(...[given].flat()));
    const before = Date.now() * 1000;
    const ended = await simulate(config, "--broker", `mqtt://127.0.0.1:${broker.port}`, ...flags, "--replay", ...files);
    expect(deliveries.filter((delivery) => "rejected" in delivery)).toEqual([]);

    const frames = [];
    for await (const frame of (await readTraces(files, axes[0], { startUs: 0 })).frames) frames.push(frame);
    return { ...ended, before, live: rowsOf(deliveries.map(({ frame }) => frame)), read: rowsOf(frames) };
  }

  const fromZero = (rows) => rows.map((row) => ({ ...row, time: row.time - rows[0].time }));
  const table = (header, count, row) => [header, ...Array.from({ length: count }, (_, i) => row(i))].join("\n");

  it("delivers every sample of uneven, holed and repeated rows, in times that end now", async () => {
    const row = (i) => [
      (i * 2.003 + (i % 3) * 0.217 + (i > 1000 ? 5000 : 0)).toFixed(3),
      Math.sin(i / 99) * 317,
      i === 7 ? "NaN" : Math.cos(i) * 9,
    ];
    const text = table("T,Pos,Amps", 2500, (i) => row(i === 40 ? 39 : i).join(","));
    const keys = `drive: { torqueConstant: 1 Nm/A },
      signals: { time: { from: T, unit: ms }, position: { from: Pos }, current: { from: Amps, scale: 0.3 } }`;
    const { live, read, before, stdout } = await replay(keys, [text, text], "--fast");
    expect(stdout).toBe("Sent 5000 of 5000 samples to raceway/x/telemetry.\n");
    expect(fromZero(live)).toEqual(read);
    expect(live[7].current).toBeNaN();
    expect(live.at(-1).time).toBeGreaterThanOrEqual(before);
    expect(live.at(-1).time).toBeLessThanOrEqual(Date.now() * 1000);
  });

  it("converts a unit in a header, which a message cannot carry", async () => {
    const text = table("time,speed [rpm],force [kN]", 30, (i) => `${i / 100},600,1.5`);
    const { live } = await replay("name: X", [text], "--fast");
    expect(live).toHaveLength(30);
    expect(live[29]).toMatchObject({ speed: expect.closeTo(0.1, 14), force: 1500 });
  });

  it("delivers a driven nut's speed and the payload", async () => {
    const text = table("time,screwNutSpeed,mass", 30, (i) => `${i / 100},${i * 30},${i % 10 ? "" : i + 1}`);
    const { live, read } = await replay("screwBearing: { dynamicRating: 9 kN }", [text], "--fast");
    expect(fromZero(live)).toEqual(read);
    expect(live[29]).toMatchObject({ screwNutSpeed: expect.closeTo(29 * Math.PI, 9), mass: 21 });
  });

  it("starts now and keeps pace, for a file with no times", async () => {
    const { live, read, before } = await replay("samplePeriod: 20 ms", [
      table("position,force", 20, (i) => `${i},100`),
    ]);
    expect(fromZero(live)).toEqual(read);
    expect(live[0].time).toBeGreaterThanOrEqual(before);
    expect(live[19].time).toBeLessThanOrEqual(Date.now() * 1000);
  });

  it("keeps dates to the microsecond, in the unit of the time signal", async () => {
    const text = table("At,position", 9, (i) => `2025-03-01T08:00:00.0${i}0${i}07Z,${i}`);
    const { live, read } = await replay("signals: { time: { from: At, unit: s }, position: { from: position } }", [
      text,
    ]);
    expect(live).toEqual(read);
    expect(live[1].time).toBe(Date.UTC(2025, 2, 1, 8) * 1000 + 10_107);
  });

  it("refuses a current in % that the monitor would read as amperes", async () => {
    const keys =
      "drive: { ratedTorque: 5 N m, torqueConstant: 1 Nm/A }, samplePeriod: 1 ms, signals: { position: { from: p }, current: { from: i } }";
    const { status, stderr, live } = await replay(keys, ["p,i [%]\n1,50\n2,50\n"]);
    expect([status, stderr, live]).toEqual([2, expect.stringContaining('Set signals.current.unit to "%"'), []]);
  });
});
