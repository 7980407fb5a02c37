import type { Alarm, SourceStatus } from "@raceway/api";
import { parseConfig } from "@raceway/config";
import type { Source } from "@raceway/telemetry";
import fastify from "fastify";
import { serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import pino from "pino";
import { BehaviorSubject } from "rxjs";
import { holdersOf } from "../errands/holders.fixture.ts";
import { openFleet, T0 } from "../fleet/fleet.fixture.ts";
import { answerWithProblems } from "../web/problems.ts";
import { addAlarmRoutes } from "./routes.ts";

// Permissible speed: 0.8 · 2.71e8 · 0.446 · 20 / 1000² = 1,934 rpm, or 322.3 mm/s. Buckling: 8,144 N.
const SCREW =
  "screw: { dynamicRating: 10 kN, staticRating: 20 kN, lead: 10 mm, loadFactor: 1, nominalDiameter: 25 mm, rootDiameter: 20 mm, mounting: supported-supported, span: 1 m }";
export const X = `id: x, name: Säge, machine: Mill 1, ${SCREW}`;
export const Y = `id: y, ${SCREW}`;
/** In m/s: 600, 1,800 and 2,400 rpm. */
export const [CALM, FAST, TOO_FAST] = [0.1, 0.3, 0.4];

type Signal = number | ((seconds: number) => number);

/** A fleet behind the alarm routes, where a fitter is signed in. */
export function openPlant(axes = [X, Y], folder?: string, clock = { nowUs: T0 }) {
  const run = openFleet(axes, folder, clock);
  const told: Alarm[] = [];
  run.fleet.alarm$.subscribe((alarm) => told.push(alarm));
  const app = fastify().setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
  answerWithProblems(app, pino({ enabled: false }));
  app.addHook("onRequest", async (request) => {
    request.actor = { name: "fitter", role: "maintainer" };
  });
  addAlarmRoutes(app.withTypeProvider(), holdersOf(run.fleet));
  const raw = (path: string, payload?: object) =>
    app.inject({ method: payload ? "POST" : "GET", url: `/api/v1/alarms${path}`, payload });

  return {
    ...run,
    told,
    raw,
    get: async (path = "") => (await raw(path)).json(),
    post: async (path: string, body = {}) => (await raw(path, body)).json(),
    states: () => run.fleet.openAlarms().map(({ id, state }) => `${id} ${state}`),
    inSeconds: (seconds: number) => new Date(clock.nowUs / 1000 + 1000 * seconds).toISOString(),
    /** One block that follows on from the clock. A signal's time counts from the block's start. */
    move(seconds: number, speed: Signal, { axis = "x", periodUs = 10_000, force = 100 as Signal } = {}) {
      const times = Float64Array.from(
        { length: Math.round((seconds * 1e6) / periodUs) },
        (_, at) => (at + 1) * periodUs,
      );
      const column = (signal: Signal) => times.map((us) => (typeof signal === "number" ? signal : signal(us / 1e6)));
      const columns = { speed: column(speed), force: column(force), temperature: column(41) };
      run.send({ timeUs: times.map((us) => clock.nowUs + us), periodUs, columns }, axis);
    },
    wait(seconds: number) {
      for (let second = 0; second < seconds; second++) {
        clock.nowUs += 1e6;
        run.fleet.tick();
      }
    },
    /** Gives the axes their source, and returns what sets its state. */
    connect(first: SourceStatus["state"] = "up") {
      const status$ = new BehaviorSubject({ state: first, detail: "Starting." });
      run.fleet.links.add(undefined, "mqtt", { name: "embedded", status$ } as unknown as Source);
      return (state: SourceStatus["state"]) => status$.next({ state, detail: "The connection was refused." });
    },
    reconfigure(others: string[], sources = "") {
      const list = others.map((axis) => `{ ${axis} }`).join(", ");
      run.fleet.reconfigure(parseConfig(`version: 1\n${sources}\naxes: [${list}]`).axes);
    },
    afterKill: (others = axes) => openPlant(others, run.crash(), clock),
  };
}
