import { Cluster, ensureStream, Feed, LEAD, type Partition, partitionsOf } from "@raceway/cluster";
import { parseConfiguration } from "@raceway/config";
import { Store } from "@raceway/store";
import fastify from "fastify";
import { serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import pino from "pino";
import { BehaviorSubject } from "rxjs";
import { onTestFinished } from "vitest";
import { holdersOf, holdingOf } from "../../errands/holders.fixture.ts";
import { scratchFolder, T0 } from "../../fleet/fleet.fixture.ts";
import { Fleet } from "../../fleet/fleet.ts";
import { Links } from "../../sources/links.ts";
import { addPlantRoutes } from "../../web/plant-routes.ts";
import { answerWithProblems } from "../../web/problems.ts";
import { Losses } from "../partition/losses.ts";
import { SiteClocks } from "../partition/site-clocks.ts";
import { collectedSourcing, leadSourcing } from "../partition/sourcing.ts";
import { answerErrands } from "./answers.ts";
import { ClusterHolders } from "./cluster-holders.ts";

/** Permissible speed: 322.3 mm/s. */
const SCREW =
  "screw: { dynamicRating: 10 kN, staticRating: 20 kN, lead: 10 mm, loadFactor: 1, nominalDiameter: 25 mm, rootDiameter: 20 mm, mounting: supported-supported, span: 1 m }";

function configOf(axes: string[]) {
  const list = axes.map((axis) => `{ ${axis}, ${SCREW} }`).join(", ");
  return parseConfiguration(`version: 1\ncluster: { servers: ["nats://127.0.0.1:1"], partitions: 2 }\naxes: [${list}]`);
}

/** One plant twice: on one fleet, and on a fleet for each partition, whose leases and commits are in the test's hands. */
export async function openTwice(spec, axes: string[], beside = {}) {
  const cluster = await Cluster.open(spec);
  await ensureStream(cluster);
  onTestFinished(() => cluster.close());
  let config = configOf(axes);
  const clock = { nowUs: T0 };
  const lines: string[] = [];
  const site = {
    cluster,
    name: "worker",
    plant$: new BehaviorSubject(config.plant),
    dataFolder: scratchFolder(),
    log: pino({}, { write: (line) => void lines.push(JSON.parse(line).msg) }),
    nowUs: () => clock.nowUs,
  };
  const links = new Links([], site.nowUs);
  const around = { written: () => config, ...beside };
  const axesOf = (partition: Partition) =>
    config.plant.axes.filter(({ id }) => config.plant.cluster?.placements[id]?.partition === partition);
  const newStore = () => {
    const store = Store.open(scratchFolder());
    onTestFinished(() => store.close());
    return store;
  };
  const newWorker = () => answerErrands(site, ({ fleet }) => holdingOf(fleet, around));
  const worker = newWorker();
  const held = new Map();
  let epoch = 0;

  /** On an empty ledger, from the beginning of the stream. */
  async function hold(
    partition: Partition,
    { commit = async () => {}, caughtUp = Promise.resolve(), by = worker } = {},
  ) {
    const store = newStore();
    const sourcing =
      partition === LEAD
        ? leadSourcing(site, links, store)
        : collectedSourcing(
            site,
            { links, sourceAlarmsOf: () => [] },
            new SiteClocks(),
            new Losses({}, site.log, site.nowUs),
          );
    const fleet = new Fleet(store, axesOf(partition), site.nowUs, site.log, sourcing);
    const lost = new AbortController();
    const lease = {
      partition,
      epoch: ++epoch,
      isHeld: () => !lost.signal.aborted,
      lost: lost.signal,
      recalled: lost.signal,
    };
    const attachment = by({ lease, fleet, caughtUp, committed: commit });
    const taken: string[] = [];
    const feed = await Feed.open(cluster, lease, 0, ({ data }) => {
      taken.push(Buffer.from(data).toString());
      attachment.takeOrder(data);
    });
    const lose = async () => {
      lost.abort();
      void attachment.stop();
      await feed.close();
    };
    onTestFinished(lose);
    held.set(partition, { fleet, feed, taken, lose });
    return held.get(partition);
  }

  function serve(holders) {
    const app = fastify().setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
    answerWithProblems(app, site.log);
    app.addHook("onRequest", async (request) => {
      request.actor = { name: "fitter", role: "admin" };
    });
    addPlantRoutes(app.withTypeProvider(), { surroundings: site, holders, links });
    return async (path: string, payload?: object) => {
      const reply = await app.inject({ method: payload ? "POST" : "GET", url: `/api/v1/${path}`, payload });
      const { statusCode: status, headers } = reply;
      const body = String(headers["content-type"]).includes("json") ? reply.json() : reply.body;
      return { status, body, total: headers["x-total-count"], file: headers["content-disposition"] };
    };
  }

  const single = new Fleet(newStore(), config.plant.axes, site.nowUs, site.log);
  const fleets = () => [single, ...[...held.values()].map(({ fleet }) => fleet)];
  const newHolders = (patience?) => {
    const holders = new ClusterHolders(site, patience);
    onTestFinished(() => holders.stop());
    return holders;
  };
  return {
    ...site,
    clock,
    beside: around,
    lines,
    held,
    hold,
    worker,
    newWorker,
    newHolders,
    fleets,
    holdAll: () => Promise.all(partitionsOf(spec).map((partition) => hold(partition))),
    ofOne: serve(holdersOf(single, around)),
    ofMany: serve(newHolders()),
    impatient: (patience) => serve(newHolders({ questionMs: 15_000, orderMs: 20_000, ...patience })),
    /** Two seconds at a speed in m/s, from now on. */
    move(speed: number, ...ids: string[]) {
      const timeUs = Float64Array.from({ length: 200 }, (_, row) => clock.nowUs + (row + 1) * 1e4);
      const frame = {
        timeUs,
        periodUs: 1e4,
        columns: { speed: timeUs.map(() => speed), force: timeUs.map(() => 900) },
      };
      clock.nowUs += 2e6;
      for (const fleet of fleets()) {
        for (const { id } of fleet.axes.map(({ twin }) => twin.axis))
          if (ids.includes(id)) fleet.receive({ axis: id, frame });
      }
    },
    reconfigure(others: string[]) {
      config = configOf(others);
      site.plant$.next(config.plant);
      single.reconfigure(config.plant.axes);
      for (const [partition, { fleet }] of held) fleet.reconfigure(axesOf(partition));
    },
    /** On this node only. */
    configure: (others: string[]) => site.plant$.next(configOf(others).plant),
  };
}
