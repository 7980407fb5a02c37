import type { PlantSpec } from "@raceway/config";
import { requireOwnCounts, Store } from "@raceway/store";
import type { Logger } from "pino";
import { BehaviorSubject, firstValueFrom, interval } from "rxjs";
import { Access } from "./accounts/access.ts";
import { addressOf } from "./accounts/loopback.ts";
import { type CleanUps, startInSteps } from "./clean-ups.ts";
import { clockStepCheck } from "./clock-steps.ts";
import { Configuration } from "./configuration/configuration.ts";
import type { FileOptions } from "./configuration/configuration-file.ts";
import { soleHolder } from "./errands/holders.ts";
import type { Holding } from "./errands/holding.ts";
import { Fleet } from "./fleet/fleet.ts";
import { viewOf } from "./fleet/fleet-view.ts";
import { ownSourcing } from "./fleet/sourcing.ts";
import { Housekeeper } from "./history/housekeeper.ts";
import { surveyLedger } from "./history/survey.ts";
import { Importer } from "./imports/importer.ts";
import { InfluxWriter } from "./influx/influx-writer.ts";
import { Notifier } from "./notifications/notifier.ts";
import { Links } from "./sources/links.ts";
import type { Api } from "./web/api.ts";
import { startWeb } from "./web/listening.ts";

const TICK_MS = 1000;
const STEP_MS = 100;

export interface MonitorOptions {
  plant: PlantSpec;
  /** Changes to it apply as they are saved, and the dashboard may edit it. */
  file?: FileOptions;
  dataFolder: string;
  host: string;
  /** The first of these that is free. 0 is any. */
  ports: number[];
  mqttPort: number;
  /** The start does not wait for these sources to make their first try. */
  lateSources?: string[];
  dashboardFolder?: string;
  log: Logger;
  nowUs(): number;
  /** Called once the ledger is open, with a way to commit that waits for no server, also during a start or a stop. */
  onOpen?(commit: () => void): void;
}

export interface Monitor {
  url: string;
  /** Of the embedded broker, if it runs: the encrypted one first. */
  brokerUrls: string[];
  /** Resolves with a fault after which the monitor must stop. */
  failure: Promise<unknown>;
  stop(): Promise<void>;
}

/** Sources → twins → store, with the web server beside them. Resolves once it is ready. */
export function startMonitor(options: MonitorOptions): Promise<Monitor> {
  return startInSteps((cleanUps) => start(options, cleanUps));
}

async function start(options: MonitorOptions, cleanUps: CleanUps): Promise<Omit<Monitor, "stop">> {
  const { plant, host, log } = options;
  const surroundings = {
    plant$: new BehaviorSubject(plant),
    dataFolder: options.dataFolder,
    host,
    log,
    nowUs: options.nowUs,
  };
  const access = new Access(surroundings, options.nowUs);
  cleanUps.add(() => access.close());
  requireOwnCounts(options.dataFolder, log);
  const store = Store.open(options.dataFolder);
  cleanUps.add(() => store.close());
  const links = new Links([], options.nowUs);
  const fleet = new Fleet(store, plant.axes, options.nowUs, log, ownSourcing(store, links));
  const commitLast = (): void => fleet.commit();
  cleanUps.add(commitLast);
  options.onOpen?.(() => cleanUps.isWaiting(commitLast) && fleet.commit());
  const failure = firstValueFrom(fleet.fatal$);
  fleet.prepareReports();

  const around = { ...surroundings, fleet, links };
  const notifier = cleanUps.stopLater(new Notifier({ ...around, view: viewOf(fleet), store, storeId: store.id }));
  const influx = cleanUps.stopLater(new InfluxWriter(around));
  influx.follow(fleet);
  const importer = cleanUps.stopLater(new Importer(around));
  const housekeeper = cleanUps.stopLater(new Housekeeper(around));
  const workers = [notifier, influx, importer, housekeeper];
  const broker = { host: addressOf(host), port: options.mqttPort, access: access.broker };
  const configuration = new Configuration(around, broker, options.file);
  const holding: Holding = {
    fleet,
    written: () => configuration.written(),
    imports: importer,
    influx,
    plant: { notifier, outputs: { reports: () => configuration.running.outputReports() } },
  };
  const holders = soleHolder(holding);
  let ready = false;
  const web = {
    surroundings,
    access,
    holders,
    view: viewOf(fleet),
    links,
    configuration,
    addRoutes: (api: Api) => importer.addRoutes(api, holders),
    isReady: () => ready,
    holdings: () => [holding],
    influx,
    dashboardFolder: options.dashboardFolder,
  };
  const { url } = cleanUps.stopLater(await startWeb(web, options.ports));

  const hasClockStepped = clockStepCheck(options.nowUs);
  const ticks = interval(TICK_MS).subscribe(() => {
    if (hasClockStepped()) fleet.clockStepped();
    fleet.tick();
  });
  ticks.add(interval(STEP_MS).subscribe(() => fleet.step()));
  cleanUps.add(() => ticks.unsubscribe());

  cleanUps.add(() => configuration.stop());
  await configuration.start(options.lateSources);
  ready = true;

  const brokerUrls = configuration.running.sources.embedded?.publicUrls ?? [];
  for (const worker of workers) worker.start(url);
  cleanUps.add(surveyLedger(store, around));
  return { url, brokerUrls, failure };
}
