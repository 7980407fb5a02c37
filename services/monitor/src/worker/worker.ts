import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { Cluster, ensureStream, holdLeases } from "@raceway/cluster";
import type { ClusterSpec } from "@raceway/config";
import { claimFolder } from "@raceway/store";
import { BehaviorSubject } from "rxjs";
import { type CleanUps, startInSteps } from "../clean-ups.ts";
import type { FileOptions } from "../configuration/configuration-file.ts";
import { InfluxWriter } from "../influx/influx-writer.ts";
import type { MonitorOptions } from "../monitor.ts";
import { startWeb } from "../web/listening.ts";
import { openSharedAccess } from "./accounts/shared-accounts.ts";
import { answerErrands } from "./errands/answers.ts";
import { ClusterHolders } from "./errands/cluster-holders.ts";
import type { WorkerSurroundings } from "./held-partition.ts";
import { SharedImports } from "./imports/shared-imports.ts";
import { writeHistory } from "./influx-history.ts";
import { leadDuties } from "./lead/lead.ts";
import { ClusterView } from "./news/cluster-view.ts";
import { tellNews } from "./news/news.ts";
import { runPartition } from "./partition/partition.ts";
import { checkPlacements } from "./partition/share.ts";
import { Succession } from "./partition/succession.ts";
import { OUT_OF_TOUCH, PoolStatus } from "./pool-status.ts";
import { admitCollectors } from "./sites/admission.ts";
import { SiteLinks } from "./sites/site-links.ts";
import { watchStorage } from "./storage-watch.ts";
import { WorkerConfiguration } from "./worker-configuration.ts";
import { prepareFolder } from "./worker-folder.ts";

type Shared = "plant" | "dataFolder" | "host" | "ports" | "dashboardFolder" | "log" | "nowUs";

export interface WorkerOptions extends Pick<MonitorOptions, Shared> {
  spec: ClusterSpec;
  file: FileOptions;
}

export interface Worker {
  url: string;
  /** Settles when it must not go on, or has stopped. */
  fault: Promise<Error | undefined>;
  /** Commits its partitions, and hands them over. */
  stop(): Promise<void>;
}

/** Stream → the partitions that fall to it → JetStream's store, with the whole fleet's web server beside them. */
export function startWorker(options: WorkerOptions): Promise<Worker> {
  return startInSteps((cleanUps) => start(options, cleanUps));
}

async function join(options: WorkerOptions, cleanUps: CleanUps): Promise<WorkerSurroundings> {
  const { plant, dataFolder, host, log, nowUs } = options;
  cleanUps.add(claimFolder(dataFolder));
  const cluster = await Cluster.open(options.spec, log);
  cleanUps.add(() => cluster.close());
  prepareFolder(dataFolder, cluster);
  await ensureStream(cluster);
  await checkPlacements(cluster, plant);
  const name = `${hostname()}-${randomBytes(3).toString("hex")}`;
  return { cluster, name, plant$: new BehaviorSubject(plant), dataFolder, host, log, nowUs };
}

async function start(options: WorkerOptions, cleanUps: CleanUps): Promise<Omit<Worker, "stop">> {
  const around = await join(options, cleanUps);
  const { cluster, name, log } = around;
  const fault = watchStorage(cluster, log);
  const access = await openSharedAccess(around, options.file.path);
  cleanUps.add(() => access.close());
  const links = cleanUps.stopLater(new SiteLinks(around));
  const view = cleanUps.stopLater(new ClusterView(around, links));
  const holders = cleanUps.stopLater(new ClusterHolders(around));
  const influx = cleanUps.stopLater(new InfluxWriter(around));
  const imports = new SharedImports(around);
  const status = cleanUps.stopLater(new PoolStatus(around));
  const configuration = new WorkerConfiguration(around, {
    file: options.file,
    check: (plant) => checkPlacements(cluster, plant),
    latestReport: (id) => view.latestReport(id),
  });
  const duties = leadDuties(around, view, () => web.url);
  const answers = answerErrands(around, (held) => ({
    fleet: held.fleet,
    written: () => configuration.written(),
    imports: imports.of(held),
    influx,
    plant: duties,
  }));

  const web = await startWeb(
    {
      surroundings: around,
      access,
      holders,
      view,
      links,
      configuration,
      addRoutes(app) {
        imports.addRoutes(app, holders);
        status.addRoutes(app);
      },
      isReady: () => status.isReady(),
      whyNotReady: OUT_OF_TOUCH,
      holdings: answers.holdings,
      influx,
      addMetrics(instruments) {
        status.addMetrics(instruments);
        links.addMetrics(instruments);
      },
      dashboardFolder: options.dashboardFolder,
    },
    options.ports,
  );
  cleanUps.stopLater(web);
  influx.start(web.url);

  const partitionWork = {
    links,
    succession: cleanUps.stopLater(new Succession(around, () => status.differing())),
    sourceAlarmsOf: view.sourceAlarmsOf.bind(view),
    attachments: [
      ...[answers, imports.attach, admitCollectors(around), tellNews(around)],
      ...[writeHistory(influx), duties.attach, status.attach],
    ],
  };
  const applicant = { name, log, note: () => status.note(web.url) };
  const leases = await holdLeases(cluster, applicant, (lease) => runPartition(around, lease, partitionWork));
  status.follow(cleanUps.stopLater(leases));
  cleanUps.stopLater(configuration).start();
  return { url: web.url, fault };
}
