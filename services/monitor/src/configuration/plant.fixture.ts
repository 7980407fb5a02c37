import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseConfigBytes } from "@raceway/config";
import { Store } from "@raceway/store";
import fastify from "fastify";
import { serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import mqtt from "mqtt";
import pino from "pino";
import { BehaviorSubject, NEVER } from "rxjs";
import { onTestFinished } from "vitest";
import { scratchFolder, T0 } from "../fleet/fleet.fixture.ts";
import { Fleet } from "../fleet/fleet.ts";
import { answerWithProblems } from "../web/problems.ts";
import { Configuration } from "./configuration.ts";
import { addConfigurationRoutes } from "./routes.ts";

export const SCREW = "screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 }";

/** A running plant with real sources and a real file. The test moves the clock and checks the file. */
export async function openPlant(text: string | undefined, { folder = scratchFolder(), port = 0, env = {} } = {}) {
  const path = join(folder, "plant.yaml");
  if (text !== undefined) writeFileSync(path, text);
  const bytes = readFileSync(path);
  const { plant } = parseConfigBytes(bytes, path, env);
  const clock = { nowUs: T0 + 60e6 };
  const lines: string[] = [];
  const log = pino({}, { write: (line) => void lines.push(JSON.parse(line).msg) });
  const dataFolder = join(folder, "data");
  const store = Store.open(dataFolder);
  const fleet = new Fleet(store, plant.axes, () => clock.nowUs, log);
  const site = { fleet, links: fleet.links, plant$: new BehaviorSubject(plant), dataFolder, host: "127.0.0.1", log };
  const configuration = new Configuration(site, { host: site.host, port }, { path, bytes, env });
  onTestFinished(async () => {
    await configuration.stop();
    store.close();
  });
  await configuration.start([], NEVER);

  const app = fastify().setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
  answerWithProblems(app, log);
  app.addHook("onRequest", async (request) => {
    request.actor = { name: null, role: request.headers.role === "viewer" ? "viewer" : "admin" };
  });
  addConfigurationRoutes(app.withTypeProvider(), site, configuration);

  async function ask(method: "GET" | "POST" | "PUT" | "DELETE", url: string, payload?: object, role = "admin") {
    const response = await app.inject({ method, url: `/api/v1/${url}`, payload, headers: { role } });
    return { status: response.statusCode, body: response.json() };
  }
  async function check(times = 3) {
    for (let count = 0; count < times; count++) await configuration.check();
  }
  return {
    ...site,
    sources: configuration.running.sources,
    path,
    clock,
    lines,
    ask,
    check,
    text: () => readFileSync(path, "utf8"),
    ids: () => fleet.axes.map(({ twin }) => twin.axis.id),
    report: (id: string) => fleet.report(fleet.axis(id)),
    async write(next: string) {
      writeFileSync(path, next);
      await check(11);
    },
    /** Sends an axis back through the form, with these keys changed. */
    async edit(id: string, keys: object, confirmed = false) {
      const { revision, axis } = (await ask("GET", `configuration/axes/${id}`)).body;
      return ask("PUT", `configuration/axes/${id}`, { revision, axis: { ...axis, ...keys }, confirmed });
    },
    /** The files as kill -9 would leave them. */
    copy() {
      const copy = scratchFolder();
      cpSync(folder, copy, { recursive: true });
      return copy;
    },
  };
}

/** `send` resolves once a tenth of a second at 100 mm/s and 1 kN, ten samples, has been acknowledged. */
export async function connectPlc(url: string) {
  const client = await mqtt.connectAsync(url, { reconnectPeriod: 0 });
  onTestFinished(() => client.endAsync(true));
  const samples = { periodMs: 10, speed: Array(10).fill(100), force: Array(10).fill(1000) };
  return {
    client,
    send: (id: string, block: number) =>
      client.publishAsync(`raceway/${id}/telemetry`, JSON.stringify({ time: T0 / 1000 + 100 * block, ...samples }), {
        qos: 1,
      }),
  };
}
