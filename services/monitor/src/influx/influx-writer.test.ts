import { readFileSync } from "node:fs";
import { influxReport } from "@raceway/api";
import { afterAll, beforeAll, expect, it } from "vitest";
import { type Influxd, launchInfluxd } from "../../../../test/support/influxd-process.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { CALM, openPlant, TOO_FAST, X, Y } from "../alarms/plant.fixture.ts";
import { recordService, voidService } from "../service/service-log.ts";
import { metricsOf } from "../web/metrics.ts";
import { Connection } from "./connection.ts";
import { pointOf } from "./point.ts";
import { openWriter, START_MS } from "./writer.fixture.ts";

const ADMIN = { username: "admin", password: "k3y:of/the@admin" };
const NO_LOSS = { overflow: 0, rejected: 0, damaged: 0 };
const TELEMETRY = "SELECT * FROM telemetry.telemetry";

describeWith(["influxd"], "writing to InfluxDB", () => {
  let influxd: Influxd;
  let databases = 0;
  beforeAll(async () => {
    influxd = await launchInfluxd({ admin: ADMIN, env: { INFLUXDB_HTTP_MAX_BODY_SIZE: "40000" } });
  });
  afterAll(() => influxd.remove());

  function newDatabase() {
    const name = `plant-${++databases}`;
    const settings = (more = "", { username, password } = ADMIN) =>
      `url: "${influxd.url}", database: ${name}, username: ${username}, password: "${password}", ${more}`;
    const query = (statement: string) => influxd.query(statement, name);
    const policies = async () =>
      Object.fromEntries((await query("SHOW RETENTION POLICIES")).map((row) => [row.name, row.duration]));
    const connection = () =>
      new Connection({ ...ADMIN, url: influxd.url, database: name } as ConstructorParameters<typeof Connection>[0]);
    return { name, settings, query, policies, connection };
  }

  it("sets up its database, and writes each interval's minimum, mean and maximum, and the life so far", async () => {
    const { settings, query, policies } = newDatabase();
    const run = openWriter(settings());
    run.move(10, -CALM, { force: (seconds) => (seconds < 2.505 ? -1000 : 1000) });
    run.move(11, CALM, { force: 1000 });
    await run.tick();

    expect(await policies()).toEqual({ history: "0s", telemetry: "720h0m0s" });
    const [first, second, ...others] = await query(TELEMETRY);
    expect(others).toEqual([]);
    expect(first).toMatchObject({ time: START_MS, axis: "x", machine: "Mill-1", samples: 1000 });
    expect(first).toMatchObject({ force_n_min: -1000, force_n_mean: 500, force_n_max: 1000, temperature_c_max: 41 });
    expect(first).toMatchObject({ speed_mm_s_min: 100, screw_rpm_mean: 600 });
    expect(second).toMatchObject({ time: START_MS + 10_000, samples: 1000, force_n_min: 1000 });
    // At a tenth of the rating a flank lasts 1e9 turns. One has run 25 and the other 185: (25^(10/9) + 185^(10/9))^0.9.
    const [life] = await query("SELECT * FROM life WHERE axis = 'x'");
    expect(life).toMatchObject({ component: "screw", axis_name: "Säge", machine_name: "Mill 1" });
    expect(life!.consumed / 202.9e-9).toBeCloseTo(1, 2);
    expect((await query("SELECT * FROM lubrication WHERE axis = 'x'"))[0]!.travel_km).toBeCloseTo(0.0021, 4);
    expect(influxReport.parse(run.status())).toMatchObject({ state: "up", waiting: 0, written: 6, dropped: NO_LOSS });
  });

  it("follows fleets as they come and go, and takes no half interval or early total from a handover", async () => {
    const { settings, query } = newDatabase();
    const run = openWriter(settings(), { axes: [Y] });
    const [before, after] = [1, 2].map(() => openPlant([X], undefined, { nowUs: START_MS * 1000 - 10_000 }));
    let isInCharge = true;
    const leave = run.writer.follow(before!.fleet, { isInCharge: () => isInCharge, isCaughtUp: () => false });
    before!.move(4, CALM, { force: 1000 });
    before!.fleet.tick();
    isInCharge = false;

    let isCaughtUp = false;
    run.writer.follow(after!.fleet, { isInCharge: () => true, isCaughtUp: () => isCaughtUp });
    after!.move(11, CALM, { force: 1000 });
    after!.fleet.tick();
    await run.writer.tick();
    await leave();
    isCaughtUp = true;
    after!.move(1, CALM, { force: 1000 });
    after!.fleet.tick();
    await run.writer.tick();

    expect(await query(TELEMETRY)).toMatchObject([{ time: START_MS, axis: "x", samples: 1000 }]);
    // 12 s at 0.1 m/s.
    expect(await query("SELECT * FROM life")).toMatchObject([{ axis: "x", travel_km: expect.closeTo(0.0012, 5) }]);
  });

  it("puts late rows, and the rest of an interval after a restart, beside the point that is there", async () => {
    const { settings, query } = newDatabase();
    let run = openWriter(settings());
    run.move(2, CALM, { force: 900 });
    run.clock.nowUs += 4e6;
    run.move(8, CALM, { force: 900 });
    await run.tick();
    const timeUs = Float64Array.from({ length: 400 }, (_, row) => START_MS * 1000 + 2e6 + row * 1e4);
    run.send({ timeUs, periodUs: 1e4, columns: { speed: timeUs.map(() => CALM), force: timeUs.map(() => 200) } });
    run = await run.restart();
    run.move(7, CALM, { force: 500 });
    await run.rest();

    const points = await query(`${TELEMETRY} WHERE time < ${START_MS + 20_000}ms`);
    expect(points[0]).toMatchObject({ time: START_MS, samples: 600, force_n_min: 900 });
    expect(points[1]).toMatchObject({ time: START_MS + 2000, force_n_max: 200 });
    const later = points.filter(({ time }) => time >= START_MS + 10_000);
    expect(later.map(({ force_n_max }) => force_n_max)).toEqual([900, expect.any(Number)]);
    expect(later[0]!.samples + later[1]!.samples).toBe(1000);
  });

  it("leaves out NaN and infinity, and a point that has nothing else", async () => {
    const { settings, query } = newDatabase();
    const run = openWriter(settings());
    run.move(11, CALM, { force: (seconds) => (seconds < 5 ? Number.NaN : 300) });
    await run.tick();
    const [point] = await query(TELEMETRY);
    expect(point).toMatchObject({ force_n_max: 300, speed_mm_s_mean: 100 });
    expect(point).not.toHaveProperty("position_mm_mean");
    expect(run.status()).toMatchObject({ dropped: NO_LOSS, lastError: null });

    const reading = { measurement: "life", timeUs: START_MS * 1000, tags: {} } as const;
    expect(pointOf({ ...reading, fields: { a: Number.NaN, b: -Infinity, c: null } })).toBeUndefined();
    expect(pointOf({ ...reading, fields: { a: Infinity, b: 0 } })?.fields).toEqual({ b: 0 });
  });

  it("is not blocked by a field that someone else wrote with another type", async () => {
    const { settings, query, connection } = newDatabase();
    const run = openWriter(settings());
    await run.tick();
    const foreign = {
      measurement: "telemetry",
      timeUs: START_MS * 1000,
      tags: {},
      fields: { samples: "many" },
    } as const;
    await connection().write([pointOf(foreign)!], "telemetry");
    run.move(21, CALM);
    await run.tick();
    recordService(run.fleet, run.fleet.axis("x"), { action: "inspected", component: "screw" });
    await run.tick();
    expect(run.status()).toMatchObject({ state: "up", waiting: 0, dropped: { rejected: 2 } });
    expect(run.status().lastError?.message).toMatch(/Dropped 2 points.*field type conflict.*"samples"/);
    expect(await query("SELECT * FROM events")).toHaveLength(1);
  });

  it("counts what a partial write dropped, with the cause, and does not send the rest again", async () => {
    const { settings, query } = newDatabase();
    const run = openWriter(settings("retention: 3 h"));
    const nowUs = run.clock.nowUs;
    run.clock.nowUs -= 86_400e6;
    run.move(10, CALM);
    run.clock.nowUs = nowUs;
    run.move(21, CALM);
    await run.tick();
    const before = run.status();
    expect(before).toMatchObject({ waiting: 0, dropped: { rejected: 1 } });
    expect(before.lastError?.message).toMatch(/Dropped 1 point\..*beyond retention policy/);
    expect(await query(TELEMETRY)).toHaveLength(2);
    await run.tick();
    expect(run.status().written).toBe(before.written);
  });

  it("keeps line breaks, backslashes and quotes as text, and out of tags", async () => {
    const { settings, query } = newDatabase();
    const machine = String.raw`Fräse 1, "a"=b\ `.trim();
    const run = openWriter(settings(), { axes: [X.replace("Mill 1", `'${machine}'`), Y] });
    const note = 'first\nevents,axis=z text="x" 1\r\n# it\\\'s 50 µm \\" C:\\';
    recordService(run.fleet, run.fleet.axis("x"), { action: "lubricated", component: "screw", note, by: "fitter\\" });
    await run.tick();
    expect(await query("SELECT * FROM events")).toMatchObject([{ note, author: "fitter\\", machine: "Fräse-1-a-b-" }]);
    expect(await query("SELECT machine_name, machine, travel_km FROM life GROUP BY axis LIMIT 1")).toMatchObject([
      { axis: "x", machine_name: machine },
      { axis: "y", machine: null },
    ]);
  });

  it("lands nothing in 1970: times keep their unit, and one that cannot be right is refused", async () => {
    const { settings, query } = newDatabase();
    const run = openWriter(settings());
    for (const time of ["1970-01-21T12:00:00Z", "2019-03-04T05:06:07.089Z"]) {
      recordService(run.fleet, run.fleet.axis("x"), { action: "inspected", component: "screw", time });
    }
    await run.tick();
    expect(await query("SELECT * FROM events")).toMatchObject([{ time: Date.UTC(2019, 2, 4, 5, 6, 7, 89) }]);
    expect(run.status()).toMatchObject({
      dropped: { rejected: 1 },
      lastError: { message: expect.stringMatching(/before 1980/) },
    });
  });

  it("keeps two events of one instant apart, and writes none twice after a restart", async () => {
    const { settings, query } = newDatabase();
    let run = openWriter(undefined);
    const job = { action: "inspected", component: "screw", time: new Date(START_MS - 60_000).toISOString() } as const;
    recordService(run.fleet, run.fleet.axis("x"), { ...job, note: "before InfluxDB was set up" });
    run.configure(settings());
    recordService(run.fleet, run.fleet.axis("x"), { ...job, note: "after" });
    run.move(1, TOO_FAST);
    await run.tick();
    run = await run.restart(settings());
    run.move(9, CALM);
    await run.post("/x-1/acknowledge");
    voidService(run.fleet, run.fleet.axis("x"), "1", { reason: "wrong axis" });
    await run.tick();

    expect(await query("SELECT * FROM events WHERE type = 'service'")).toMatchObject([
      { id: "1", event: "recorded", note: "before InfluxDB was set up", voided: true },
      { id: "2", event: "recorded", note: "after", voided: false },
      { id: "1", event: "voided", reason: "wrong axis" },
    ]);
    expect(await query("SELECT * FROM events WHERE kind = 'critical-speed'")).toMatchObject([
      { id: "x-1", event: "raised", severity: "alarm", value: 2400, unit: "rpm" },
      { event: "returned" },
      { event: "acknowledged", author: "fitter" },
    ]);
  });

  it("makes its database, or a policy, again when it has vanished", async () => {
    const { name, settings, query } = newDatabase();
    const run = openWriter(settings());
    await run.tick();
    for (const statement of [`DROP DATABASE "${name}"`, `DROP RETENTION POLICY telemetry ON "${name}"`]) {
      await query(statement);
      run.move(10, CALM);
      await run.tick();
      run.move(0.5, CALM);
      await run.tick();
      expect(await query(TELEMETRY)).toHaveLength(1);
    }
    expect(run.status()).toMatchObject({ state: "up", dropped: NO_LOSS, remarks: [] });
  });

  it("carries on as a user who may only write, and shows no password", async () => {
    const { name, settings, query } = newDatabase();
    const user = { username: "writer", password: "s3cret-of-the-writer" };
    await query(`CREATE USER writer WITH PASSWORD '${user.password}'`);
    const run = openWriter(settings("", { ...user, password: "s3cret-mistyped" }));
    run.move(11, CALM);
    await run.tick();
    expect(run.status()).toMatchObject({ state: "down", waiting: 5 });
    expect(run.status().detail).toMatch(/did not accept the credentials/);
    run.configure(settings("", user));
    await run.tick();
    expect(run.status().detail).toMatch(/database not found.*ask an admin/);
    await query(`CREATE DATABASE "${name}"`);
    await run.rest();
    expect(run.status().detail).toMatch(/may not write to plant-\d+/);

    await query(`GRANT WRITE ON "${name}" TO writer`);
    await run.rest();
    expect(run.status()).toMatchObject({ state: "up", waiting: 0, dropped: NO_LOSS });
    expect(run.status().remarks.join(" ")).toMatch(/needs an admin.*"telemetry".*default policy.*"history"/);
    expect(await query("SELECT * FROM autogen.telemetry")).toHaveLength(2);
    expect(JSON.stringify([run.status(), run.logged])).not.toContain("s3cret");
  });

  it("follows the configuration: interval, retention, axes, another database, and none", async () => {
    const [one, other] = [newDatabase(), newDatabase()];
    const run = openWriter(one.settings());
    await run.tick();
    run.configure(one.settings("retention: 12 h, interval: 2 s"));
    run.reconfigure([X.replace("lead: 10 mm", "lead: 20 mm")]);
    run.move(7, CALM);
    await run.tick();
    expect(await one.policies()).toEqual({ history: "0s", telemetry: "12h0m0s" });
    expect(await one.query(TELEMETRY)).toMatchObject(Array(3).fill({ samples: 200, screw_rpm_max: 300 }));
    run.configure(one.settings());
    await run.tick();
    expect(await one.policies()).toMatchObject({ telemetry: "12h0m0s" });

    run.configure(other.settings("retention: forever"));
    run.move(4, CALM);
    await run.tick();
    expect(await other.policies()).toEqual({ history: "0s", telemetry: "0s" });
    expect(await other.query(TELEMETRY)).toHaveLength(1);
    run.configure(undefined);
    expect([run.writer.report(), run.fleet.axis("x").twin.onRows]).toEqual([null, undefined]);
  });

  it("loses no point and delays no alarm while influxd is stopped for a minute, with a restart of the monitor", async () => {
    const { settings, query } = newDatabase();
    let run = openWriter(settings("interval: 1 s"));
    await run.tick();
    await influxd.stop();
    for (let second = 0; second < 60; second++) {
      if (second === 20) run = await run.restart();
      run.move(1, second === 40 ? TOO_FAST : CALM);
      const overspeeds = run.told.filter(({ kind }) => kind === "critical-speed");
      expect(overspeeds.length > 0).toBe(second >= 40);
      await run.tick();
    }
    expect(run.status()).toMatchObject({
      state: "down",
      written: 0,
      detail: expect.stringMatching(/Nothing is listening/),
    });
    const metrics = await metricsOf([run.fleet], 0, run.status()).metrics();
    expect(metrics).toContain("raceway_influx_up 0\n");
    expect(Number(/^raceway_influx_waiting_points (\d+)/m.exec(metrics)?.[1])).toBeGreaterThan(60);

    await influxd.start();
    run.move(2, CALM);
    await run.rest();
    const counts = await query(
      `SELECT sum(samples) FROM telemetry.telemetry WHERE time >= ${START_MS}ms AND time < ${START_MS + 60_000}ms GROUP BY time(1s)`,
    );
    expect(counts.map(({ sum }) => sum)).toEqual(Array(60).fill(100));
    const [raised] = await query("SELECT * FROM events WHERE kind = 'critical-speed' AND event = 'raised'");
    expect(Math.floor((raised!.time - START_MS) / 1000)).toBe(40);
    expect(run.status()).toMatchObject({ state: "up", waiting: 0, dropped: NO_LOSS });
  });

  it("goes on counting and saving while influxd is frozen, and splits a request that is too large", async () => {
    const { settings, query } = newDatabase();
    const run = openWriter(settings("interval: 1 s"));
    await run.tick();
    influxd.freeze();
    run.move(2, CALM);
    const stuck = run.tick();
    await run.writer.save();
    run.move(300, TOO_FAST, { periodUs: 100_000 });
    await run.writer.save();
    const waiting = run.status().waiting;
    influxd.thaw();
    await stuck;
    expect(waiting).toBeGreaterThan(300);
    expect(await query(`${TELEMETRY} WHERE time < ${START_MS + 300_000}ms`)).toHaveLength(300);
    expect(run.status()).toMatchObject({ waiting: 0, dropped: NO_LOSS });
  });

  it("gives data for every query of the Grafana dashboard, in every column", async () => {
    const { settings, query } = newDatabase();
    const quill = `${X}, spline: { dynamicRating: 5 kN, staticRating: 8 kN }`;
    const run = openWriter(settings("lifeInterval: 10 s"), {
      axes: [quill, "id: z, machine: Mill 1, screw: { model: R32-10K5-DEB-x }"],
    });
    run.connect()("down");
    // An hour observed and a day of the calendar, for a forecast.
    run.clock.nowUs -= 2 * 86_400e6;
    for (const seconds of [4000, 4000]) {
      const timeUs = Float64Array.from({ length: seconds }, (_, row) => run.clock.nowUs + row * 1e6);
      run.send({ timeUs, periodUs: 1e6, columns: { speed: timeUs.map(() => CALM), force: timeUs.map(() => 900) } });
      run.clock.nowUs += 86_400e6 - seconds * 1e6;
    }
    const timeUs = Float64Array.from({ length: 2500 }, (_, row) => run.clock.nowUs + row * 1e4);
    const steady = (value: number) => timeUs.map(() => value);
    const position = timeUs.map((_, row) => 0.5 + 0.4 * Math.sin(row / 100));
    run.send({
      timeUs,
      periodUs: 1e4,
      columns: { position, force: steady(900), radialForce: steady(200), temperature: steady(41) },
    });
    const job = { action: "lubricated", component: "screw", by: "fitter", note: "With the gun" } as const;
    recordService(run.fleet, run.fleet.axis("x"), job);
    await run.rest(120);

    const dashboard = JSON.parse(
      readFileSync(new URL("../../../../dashboards/grafana/raceway.json", import.meta.url), "utf8"),
    );
    const queries: string[] = [];
    const datasources = new Set<string>();
    JSON.stringify(dashboard, (key, value) => {
      if (key === "query" && /^(SELECT|SHOW) /.test(value)) queries.push(value);
      if (key === "datasource") datasources.add(value.uid);
      return value;
    });
    expect([...datasources]).toEqual(["raceway-influxdb"]);
    expect(queries).toHaveLength(dashboard.panels.length + dashboard.annotations.list.length + 2);

    const variables = dashboard.templating.list.map(({ name, allValue, query }) => [name, allValue ?? query]);
    const timeFilter = `time >= ${START_MS - 3_600_000}ms and time <= ${START_MS + 3_600_000}ms`;
    const macros = { ...Object.fromEntries(variables), axis: "x", timeFilter, __interval: "10s" };
    for (const machine of [macros.machine, String.raw`(Mill\-1|Other)`]) {
      for (const template of queries) {
        const rows = await query(template.replace(/\$(\w+)/g, (_, name) => ({ ...macros, machine })[name]));
        expect(rows.length, template).toBeGreaterThan(0);
        const empty = Object.keys(rows[0]!).filter((column) => rows.every((row) => row[column] === null));
        // A source's alarm belongs to no machine.
        expect(empty, template).toEqual(machine !== ".*" && template.includes('"source"') ? ["source"] : []);
      }
    }
  });
});
