import { join } from "node:path";
import { type Pace, Spool, Uplink } from "@raceway/cluster";
import type { PlantSpec } from "@raceway/config";
import { claimFolder, ledgerIdIn } from "@raceway/store";
import type { Logger } from "pino";
import { BehaviorSubject, exhaustMap, interval } from "rxjs";
import { Access } from "../accounts/access.ts";
import { addressOf } from "../accounts/loopback.ts";
import { type CleanUps, startInSteps } from "../clean-ups.ts";
import { CHECK_EVERY_MS, ConfigurationFile, type FileOptions } from "../configuration/configuration-file.ts";
import { arrangementOf, partAt, SitePlant } from "./site-plant.ts";
import { tellStatus } from "./status-teller.ts";

export { chooseSite } from "./site-plant.ts";

const SYNC_MS = 1000;
const STATUS_MS = 2000;

export interface CollectorOptions {
  /** The whole of it, or the part of this site. */
  plant: PlantSpec;
  /** Changes to it apply as they are saved. */
  file?: FileOptions;
  site: string;
  dataFolder: string;
  /** The embedded broker's. */
  host: string;
  mqttPort: number;
  log: Logger;
  nowUs(): number;
  pace?: Pace & { statusMs: number };
  /** Called once the spool is open, with a way to close it that waits for no server, also during a stop. */
  onOpen?(close: () => void): void;
}

export interface Collector {
  /** Of the embedded broker, if it runs: the encrypted one first. */
  brokerUrls: string[];
  /** Resolves once each source has had its first try. */
  tried: Promise<unknown>;
  waitingBytes(): number;
  stop(): Promise<void>;
}

/** Sources → spool → stream. It resolves without waiting for a source or a server. */
export function startCollector(options: CollectorOptions): Promise<Collector> {
  return startInSteps((cleanUps) => start(options, cleanUps));
}

async function start(options: CollectorOptions, cleanUps: CleanUps): Promise<Omit<Collector, "stop">> {
  const { site, dataFolder, host, log, nowUs, pace } = options;
  const plant = partAt(options.plant, site);
  const spec = plant.cluster;
  const surroundings = { plant$: new BehaviorSubject<PlantSpec>(plant), dataFolder, host, log, nowUs };
  const access = new Access({ ...surroundings, isBrokerOnly: true }, nowUs);
  cleanUps.add(() => access.close());
  cleanUps.add(claimFolder(dataFolder));

  // In the folder of a monitor that it succeeds, it takes over what the brokers have queued for that monitor.
  const firstId = (): string | undefined => ledgerIdIn(dataFolder);
  const folder = join(dataFolder, "spool");
  const spool = new Spool({ folder, limitBytes: spec.spoolBytes, log, firstId }, arrangementOf(plant, site));
  cleanUps.add(() => spool.close());
  options.onOpen?.(() => spool.close());
  const timers = interval(SYNC_MS).subscribe(() => spool.sync());
  cleanUps.add(() => timers.unsubscribe());

  const uplink = cleanUps.stopLater(new Uplink({ spec, site, spool, log, nowUs, pace }));
  const broker = { host: addressOf(host), port: options.mqttPort, access: access.broker };
  const running = new SitePlant(surroundings, { site, spool, uplink }, broker);
  cleanUps.stopLater(running.sources);
  await running.apply(plant, () => undefined);

  const file =
    options.file && new ConfigurationFile({ ...options.file, readsAside: true }, { id: spool.id, log, nowUs }, running);
  if (file) cleanUps.add(follow(file));
  const teller = {
    running,
    spool,
    uplink,
    file,
    spoolLimitBytes: spec.spoolBytes,
    sendUs: 1e6 * spec.sendSeconds,
    nowUs,
  };
  timers.add(interval(pace?.statusMs ?? STATUS_MS).subscribe((round) => tellStatus(teller, round)));
  const brokerUrls = running.sources.embedded?.publicUrls ?? [];
  return { brokerUrls, tried: running.tried, waitingBytes: () => spool.bytes };
}

/** Gives what ends it, and waits for a change that is being applied. */
function follow(file: ConfigurationFile): () => Promise<void> {
  let latest = Promise.resolve();
  const check = (): Promise<void> => {
    latest = file.check();
    return latest;
  };
  const checks = interval(CHECK_EVERY_MS).pipe(exhaustMap(check)).subscribe();
  return () => {
    checks.unsubscribe();
    return latest;
  };
}
