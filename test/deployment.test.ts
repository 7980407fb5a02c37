import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { connectAsync } from "mqtt";
import { describe, expect, it, onTestFinished } from "vitest";
import { parse } from "yaml";
import { composeConfig, imageCommand, mountsOf, projectFile, ROOT, stackWithoutDocker } from "./support/compose.ts";
import { describeWith } from "./support/programs.ts";

// Each holds what a shell, YAML, a URL, InfluxQL or a password file could take for its own.
const PASSWORDS = {
  RACEWAY_ADMIN_PASSWORD: "-n first $admin \\t",
  GRAFANA_ADMIN_PASSWORD: "charts",
  MQTT_PLC_PASSWORD: '-plc:"a" $HOME',
  MQTT_MONITOR_PASSWORD: "*: #monitor `id`",
  INFLUX_MONITOR_PASSWORD: "it's; 100% \\d&q=",
  INFLUX_GRAFANA_PASSWORD: "@read+only ü",
};
const settingsOf = (passwords) =>
  Object.fromEntries(Object.entries(passwords).map(([name, text]) => [name, `'${text.replace(/['\\]/g, "\\$&")}'`]));
const SETTINGS = settingsOf(PASSWORDS);
const dockerfile = projectFile("Dockerfile");
const datasource = parse(projectFile("deploy/grafana/datasources/raceway.yaml")).datasources[0];

let resolved: ReturnType<typeof composeConfig>;
const trial = () => (resolved ??= composeConfig(SETTINGS));

describe("the Dockerfile", () => {
  const copies = [...dockerfile.matchAll(/^COPY (?!--from|\. )(.+) (\S+)$/gm)].flatMap(([, sources, target]) =>
    sources.split(" ").map((from) => ({ from, to: target.endsWith("/") ? target + posix.basename(from) : target })),
  );
  const admitted = [...projectFile(".dockerignore").matchAll(/^!(.+)$/gm)].map(([, path]) => path);
  const isAdmitted = (path) => admitted.some((name) => `${path}/`.startsWith(`${name}/`));

  it("copies files that exist and that .dockerignore lets through, and runs those", () => {
    expect(copies.filter(({ from }) => !existsSync(join(ROOT, from)) || !isAdmitted(from))).toEqual([]);
    expect(copies.map(({ to }) => to)).toEqual(
      expect.arrayContaining([imageCommand("ENTRYPOINT")[1], imageCommand("HEALTHCHECK")[1]]),
    );
  });

  it("is given every package of the lockfile, and no secret", () => {
    const manifests = [...projectFile("pnpm-lock.yaml").matchAll(/^ {2}([\w/-]+):\n {4}\w*[dD]ependencies:/gm)]
      .map(([, folder]) => `${folder}/package.json`)
      .filter((path) => existsSync(join(ROOT, path)));
    expect(manifests).toContain("services/cli/package.json");
    expect(manifests.filter((path) => !isAdmitted(path))).toEqual([]);
    expect(projectFile(".dockerignore")).toMatch(/^\*$/m);
    expect([".env", "deploy/production/plant.yaml", "raceway-data"].filter(isAdmitted)).toEqual([]);
  });

  it("installs with the project's pnpm, and does not end as root", () => {
    expect(dockerfile).toContain(projectFile("scripts/setup.js").match(/pnpm@[\d.]+/)[0]);
    expect(dockerfile.split(/^FROM /m).at(-1)).toMatch(/^USER [1-9]/m);
  });
});

describeWith(["docker-compose"], "the compose file", () => {
  it("has no password of its own, and names the one that is missing", () => {
    const uses = [...projectFile("docker-compose.yml").matchAll(/(?<!\$)\$\{(?!NATS)(\w+_PASSWORD)(.{0,2})/g)];
    expect(new Set(uses.map(([, name]) => name))).toEqual(new Set(Object.keys(PASSWORDS)));
    expect(new Set(uses.map(([, , ifUnset]) => ifUnset))).toEqual(new Set([":?"]));
    expect(projectFile("deploy/.env.example")).not.toMatch(/_PASSWORD=./);
    expect(() => composeConfig({ ...SETTINGS, MQTT_PLC_PASSWORD: "" })).toThrow("set MQTT_PLC_PASSWORD in .env");
  });

  it("pins its images, mounts what exists, and publishes on loopback the ports that are listened on", () => {
    const { services, volumes } = trial();
    const all = Object.values(services);
    expect(all.filter(({ build, image }) => !build && !/:\d+\.\d+\.\d+(-alpine)?$/.test(image))).toEqual([]);
    expect(all.flatMap(mountsOf).filter(({ source }) => !(source in volumes) && !existsSync(source))).toEqual([]);
    expect(new Set(all.map(({ restart }) => restart))).toEqual(new Set(["unless-stopped"]));

    const listening = {
      monitor: imageCommand("CMD").at(-1),
      mosquitto: projectFile("deploy/mosquitto/mosquitto.conf").match(/^listener (\d+) 0.0.0.0$/m)[1],
      influxdb: projectFile("deploy/influxdb/influxdb.conf").match(/"0.0.0.0:(\d+)"/)[1],
      grafana: "3000",
    };
    for (const [name, port] of Object.entries(listening)) {
      expect(services[name].ports).toEqual([`127.0.0.1:${port}:${port}/tcp`]);
    }
    const plant = parse(projectFile("deploy/trial/plant.yaml"));
    for (const url of [plant.sources.plant.url, plant.influx.url, datasource.url, services.simulator.command.at(-1)]) {
      expect(listening).toHaveProperty(new URL(url).hostname, new URL(url).port);
    }
  });

  it("gives Grafana the dashboard, and the data source that it asks for", () => {
    const { grafana } = trial().services;
    const onHost = (path) => {
      const { source, target } = mountsOf(grafana).find(({ target }) => path.startsWith(target));
      return source + path.slice(target.length);
    };
    const read = (path) => parse(readFileSync(onHost(path), "utf8"));
    expect(read("/etc/grafana/provisioning/datasources/raceway.yaml").datasources).toEqual([datasource]);
    const [provider] = read("/etc/grafana/provisioning/dashboards/raceway.yaml").providers;
    const home = grafana.environment.GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH;
    expect(posix.dirname(home)).toBe(provider.options.path);

    const asked = new Set();
    JSON.parse(readFileSync(onHost(home), "utf8"), (key, value) => {
      if (key === "datasource" && value?.type === "influxdb") asked.add(value.uid);
      return value;
    });
    expect([...asked]).toEqual([datasource.uid]);
    expect(grafana.environment[datasource.secureJsonData.password.slice(1)]).toBe(PASSWORDS.INFLUX_GRAFANA_PASSWORD);
  });

  it("shares no volume and no plant file between the trial and production", () => {
    const production = composeConfig({ ...SETTINGS, RACEWAY_STAGE: "production" });
    const names = [trial(), production].flatMap(({ volumes }) => Object.values(volumes).map(({ name }) => name));
    expect(new Set(names).size).toBe(names.length);
    expect(mountsOf(production.services.monitor).map(({ source }) => source)).toContain(
      join(ROOT, "deploy/production"),
    );
    expect(trial().services.simulator.profiles).toEqual(["trial", "cluster-trial"]);
  });
});

describeWith(
  ["docker-compose", "mosquitto", "mosquitto_sub", "influxd", "curl", "nats-server"],
  "the stack, without Docker",
  () => {
    const MOSQUITTO_RUNS = /mosquitto version \S+ running/;
    // Once for the run that sets the accounts, and once for good.
    const INFLUXD_RUNS = /(Listening for signals[\s\S]*){2}/;

    async function mqttClient(stack, username, password) {
      const options = { username, password, protocolVersion: 5, reconnectPeriod: 0 };
      const client = await connectAsync(`mqtt://${stack.address(1883)}`, options);
      onTestFinished(() => client.endAsync(true));
      return client;
    }

    async function askInflux(stack, user, password, q) {
      const response = await fetch(`http://${stack.address(8086)}/query`, {
        method: "POST",
        headers: {
          connection: "close",
          ...(user && { authorization: `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}` }),
        },
        body: new URLSearchParams({ db: datasource.jsonData.dbName, q }),
      });
      return { status: response.status, ...(await response.json()).results?.[0] };
    }

    async function signIn(stack, password, port = 3408) {
      const api = `http://${stack.address(port)}/api/v1`;
      const { status, headers } = await fetch(`${api}/session`, {
        method: "POST",
        headers: { "content-type": "application/json", connection: "close" },
        body: JSON.stringify({ name: "admin", password }),
      });
      const cookie = headers.get("set-cookie")?.split(";")[0];
      return { status, get: async (path) => (await fetch(api + path, { headers: { cookie } })).json() };
    }

    it("counts the simulator's samples, also those that waited at the broker, and writes them to InfluxDB", async () => {
      const stack = await stackWithoutDocker();
      const [mosquitto, influxdb, monitor, simulator] = ["mosquitto", "influxdb", "monitor", "simulator"].map((name) =>
        stack.container(name, trial().services[name]),
      );
      expect(await Promise.all([mosquitto, influxdb, monitor].map((one) => one.isHealthy()))).toEqual([
        false,
        false,
        false,
      ]);

      let [broker, database, serving] = [mosquitto.start(), influxdb.start(), monitor.start()];
      await Promise.all([broker.says(MOSQUITTO_RUNS), database.says(INFLUXD_RUNS), serving.says(/Data folder {2}/)]);
      expect(await Promise.all([mosquitto, influxdb, monitor].map((one) => one.isHealthy()))).toEqual([
        true,
        true,
        true,
      ]);
      expect((await signIn(stack, "not the password")).status).toBe(401);
      const admin = await signIn(stack, PASSWORDS.RACEWAY_ADMIN_PASSWORD);
      await expect.poll(() => admin.get("/sources")).toMatchObject([{ name: "plant", state: "up" }]);

      // A PLC hears the monitor's output, and cannot forge it.
      const plc = await mqttClient(stack, "plc", PASSWORDS.MQTT_PLC_PASSWORD);
      const heard = [];
      plc.on("message", (_topic, payload) => heard.push(`${payload}`));
      await plc.subscribeAsync("raceway-out/online");
      await expect.poll(() => heard).toContain("1");
      await expect(plc.publishAsync("raceway-out/online", "0", { qos: 1 })).rejects.toThrow("Not authorized");
      await expect(mqttClient(stack, "plc", "wrong")).rejects.toThrow("Not authorized");
      await expect(mqttClient(stack)).rejects.toThrow("Not authorized");
      expect(await serving.stop()).toMatchObject({ status: 0, log: expect.stringContaining("Stopped.") });

      // More messages than mosquitto queues by default, and a restart of the broker before the monitor is back.
      const since = Date.now() - 600_000;
      for (let sample = 0; sample < 1100; sample++) {
        const message = JSON.stringify({ time: since + sample * 2, position: 100, torque: 0 });
        await plc.publishAsync("raceway/trial-mill-z/telemetry", message, { qos: 1 });
      }
      const simulated = await simulator.start({}, "--fast", "--duration", "15s").ended;
      expect(simulated).toMatchObject({ status: 0 });
      await broker.stop();
      broker = mosquitto.start({ RACEWAY_STAGE: "production" });
      await broker.says(MOSQUITTO_RUNS);
      await expect(mqttClient(stack, "simulator", PASSWORDS.MQTT_PLC_PASSWORD)).rejects.toThrow("Not authorized");

      // InfluxDB's passwords follow the environment. The dashboard's is only read at the first start.
      await database.stop();
      database = influxdb.start({ INFLUX_GRAFANA_PASSWORD: "changed" });
      await database.says(INFLUXD_RUNS);
      serving = monitor.start({ RACEWAY_ADMIN_PASSWORD: "another password" });
      await serving.says(/Data folder {2}/);
      // 15 s at 2 ms, with a sample at each end.
      const counted = async () =>
        Object.fromEntries((await admin.get("/axes")).map(({ axis, samples }) => [axis, samples.accepted]));
      await expect
        .poll(counted)
        .toEqual({ "trial-mill-x": 7501, "trial-mill-z": 7501 + 1100, "trial-loader-arm": 7501 });

      const asGrafana = (q) => askInflux(stack, datasource.user, "changed", q);
      await expect
        .poll(async () =>
          (await asGrafana("SELECT * FROM telemetry.telemetry GROUP BY axis LIMIT 1")).series?.map(
            ({ tags }) => tags.axis,
          ),
        )
        .toEqual(["trial-loader-arm", "trial-mill-x", "trial-mill-z"]);
      expect((await asGrafana("DROP DATABASE raceway")).status).toBe(403);
      expect((await askInflux(stack, "grafana", PASSWORDS.INFLUX_GRAFANA_PASSWORD, "SHOW MEASUREMENTS")).status).toBe(
        401,
      );
      expect((await askInflux(stack, undefined, undefined, "SHOW MEASUREMENTS")).status).toBe(401);

      const logs = (await Promise.all([serving, database, broker].map((one) => one.stop())))
        .map(({ log }) => log)
        .join();
      expect(Object.values(PASSWORDS).filter((password) => logs.includes(password))).toEqual([]);
    }, 300_000);

    it("runs the cluster's trial, from the simulator through the collector to any worker", async () => {
      const stack = await stackWithoutDocker();
      const passwords = { NATS_WORKER_PASSWORD: '12ab "quoted" \\ $HOME', NATS_SITE_PASSWORD: "1e5 #{[" };
      const { services } = composeConfig({ ...SETTINGS, ...settingsOf(passwords), RACEWAY_STAGE: "cluster-trial" });
      const start = (name, ...more) => stack.container(name, services[name]).start(...more);
      expect(await start("nats-1", { NATS_SITE_PASSWORD: "" }).ended).toMatchObject({
        log: expect.stringContaining("set NATS_SITE_PASSWORD in .env"),
      });

      for (const name of ["nats-1", "nats-2", "nats-3"]) start(name);
      await start("mosquitto").says(MOSQUITTO_RUNS);
      await Promise.all(["monitor", "collector"].map((name) => start(name).says(/Data folder {2}/)));
      await start("worker-2").says(/Data folder {2}/);
      expect(await start("simulator", {}, "--fast", "--duration", "5s").ended).toMatchObject({ status: 0 });
      const admin = await signIn(stack, PASSWORDS.RACEWAY_ADMIN_PASSWORD, "worker-2:3408");
      await expect
        .poll(async () => (await admin.get("/axes")).map(({ samples }) => samples.accepted))
        .toEqual([2501, 2501, 2501]);
      expect((await admin.get("/cluster")).workers).toHaveLength(2);
    });

    it("starts no monitor on a password that is too short, and no simulator in production", async () => {
      const stack = await stackWithoutDocker();
      const { monitor, simulator } = trial().services;
      expect(await stack.container("monitor", monitor).start({ RACEWAY_ADMIN_PASSWORD: "short" }).ended).toEqual({
        status: 2,
        log: expect.stringMatching(/8 [\s\S]*RACEWAY_ADMIN_PASSWORD/),
      });
      expect(await stack.container("simulator", simulator).start({ RACEWAY_STAGE: "production" }).ended).toEqual({
        status: 2,
        log: expect.stringContaining("counts as real wear"),
      });
    });
  },
);
