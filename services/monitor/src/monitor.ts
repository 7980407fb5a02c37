import type { AddressInfo } from "node:net";
import { InputError, type PlantSpec } from "@raceway/config";
import { Store } from "@raceway/store";
import type { FastifyInstance } from "fastify";
import type { Logger } from "pino";
import { BehaviorSubject, firstValueFrom, interval } from "rxjs";
import { Access } from "./accounts/access.ts";
import { addAlarmRoutes } from "./alarms/routes.ts";
import { clockStepCheck } from "./clock-steps.ts";
import { Configuration } from "./configuration/configuration.ts";
import type { FileOptions } from "./configuration/configuration-file.ts";
import { addConfigurationRoutes } from "./configuration/routes.ts";
import { addDutyRoutes } from "./duty/routes.ts";
import { Fleet } from "./fleet.ts";
import { viewOf } from "./fleet-view.ts";
import { Housekeeper } from "./history/housekeeper.ts";
import { surveyLedger } from "./history/survey.ts";
import { Importer } from "./imports/importer.ts";
import { InfluxWriter } from "./influx/influx-writer.ts";
import { addInfluxRoutes } from "./influx/routes.ts";
import { Notifier } from "./notifications/notifier.ts";
import { addNotificationRoutes } from "./notifications/routes.ts";
import { addPlannerRoutes } from "./planner/routes.ts";
import { addServiceRoutes } from "./service/routes.ts";
import { addAxisRoutes } from "./web/routes.ts";
import { webServer } from "./web/server.ts";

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
export async function startMonitor(options: MonitorOptions): Promise<Monitor> {
  const { plant, host, log } = options;
  const cleanUps: (() => unknown)[] = [];
  const stop = async (): Promise<void> => {
    const faults: unknown[] = [];
    for (let cleanUp = cleanUps.pop(); cleanUp; cleanUp = cleanUps.pop()) {
      try {
        await cleanUp();
      } catch (error) {
        faults.push(error);
      }
    }
    if (faults.length > 0) throw faults[0];
  };

  try {
    const surroundings = { plant$: new BehaviorSubject(plant), dataFolder: options.dataFolder, host, log };
    const access = new Access(surroundings, options.nowUs);
    cleanUps.push(() => access.close());
    const store = Store.open(options.dataFolder);
    cleanUps.push(() => store.close());
    const fleet = new Fleet(store, plant.axes, options.nowUs, log);
    const commitLast = (): void => fleet.commit();
    cleanUps.push(commitLast);
    options.onOpen?.(() => cleanUps.includes(commitLast) && fleet.commit());
    const failure = firstValueFrom(fleet.fatal$);
    fleet.prepareReports();

    const site = { ...surroundings, fleet };
    const stoppedLater = <Worker extends { stop(): Promise<void> }>(worker: Worker): Worker => {
      cleanUps.push(() => worker.stop());
      return worker;
    };
    const notifier = stoppedLater(new Notifier({ ...site, view: viewOf(fleet), store, storeId: store.id }));
    const influx = stoppedLater(new InfluxWriter({ ...site, nowUs: options.nowUs }));
    influx.follow(fleet);
    const importer = stoppedLater(new Importer(site));
    const housekeeper = stoppedLater(new Housekeeper(site));
    const workers = [notifier, influx, importer, housekeeper];
    const address = host.replace(/^\[|\]$/g, "");
    const broker = { host: address, port: options.mqttPort, access: access.broker };
    const configuration = new Configuration(site, broker, options.file);
    let ready = false;
    const app = await webServer({
      site,
      access,
      addRoutes(api) {
        addAxisRoutes(api, site, { reports: () => configuration.running.outputReports() });
        addServiceRoutes(api, site);
        addAlarmRoutes(api, site);
        addPlannerRoutes(api, site);
        addConfigurationRoutes(api, site, configuration);
        addDutyRoutes(api, site, () => configuration.written());
        addNotificationRoutes(api, notifier);
        addInfluxRoutes(api, () => influx.report());
        importer.addRoutes(api);
        housekeeper.addRoutes(api);
      },
      isReady: () => ready,
      influxReport: () => influx.report(),
      queues: { channels: () => notifier.statuses(), waitingImports: () => importer.waiting },
      dashboardFolder: options.dashboardFolder,
    });
    cleanUps.push(() => app.close());
    const port = await listen(app, address, options.ports);

    const hasClockStepped = clockStepCheck(options.nowUs);
    const ticks = interval(TICK_MS).subscribe(() => {
      if (hasClockStepped()) fleet.clockStepped();
      fleet.tick();
    });
    ticks.add(interval(STEP_MS).subscribe(() => fleet.step()));
    cleanUps.push(() => ticks.unsubscribe());

    cleanUps.push(() => configuration.stop());
    await configuration.start(options.lateSources);
    ready = true;

    const url = `${access.scheme}://${access.urlHost}:${port}`;
    const brokerUrls = configuration.running.sources.embedded?.publicUrls ?? [];
    for (const worker of workers) worker.start(url);
    cleanUps.push(surveyLedger(store, site));
    return { url, brokerUrls, failure, stop };
  } catch (error) {
    // The fault that stopped the start is the one to tell.
    await stop().catch(() => undefined);
    throw error;
  }
}

async function listen(app: FastifyInstance, host: string, ports: number[]): Promise<number> {
  for (const port of ports) {
    try {
      await app.listen({ host, port });
      return (app.server.address() as AddressInfo).port;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    }
  }
  throw new InputError(`Port ${ports.join(", ")} on ${host} is in use or not allowed. Choose another with --port.`);
}
