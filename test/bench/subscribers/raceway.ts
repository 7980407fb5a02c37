import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { AxisReport, ClientEvents, ServerEvents } from "@raceway/api";
import { io, type Socket } from "socket.io-client";
import { freePort } from "../../support/ports.ts";
import { configurationOf, type PlantAxis } from "../load/plant.ts";
import { ProbedProcess } from "../rig/probed-process.ts";
import type { Scope } from "../rig/scope.ts";
import { until, within } from "../rig/waiting.ts";
import type { Settings } from "../settings.ts";
import { sentOf, verifyReport } from "./count-check.ts";
import type { Setting, Subscriber } from "./subscriber.ts";

export type Dashboard = Socket<ServerEvents, ClientEvents>;

/** The rows that the fleet page shows on a desk's screen. */
const VISIBLE_ROWS = 12;

/** The built `raceway serve`. */
export class ServedMonitor {
  readonly process: ProbedProcess;
  readonly url: string;
  /** Its configuration. */
  readonly file: string;

  static async start(
    scope: Scope,
    settings: Settings,
    configuration: string,
    options: { folder?: string; profile?: string } = {},
  ): Promise<ServedMonitor> {
    const folder = scope.folder();
    const file = join(folder, "plant.yaml");
    writeFileSync(file, configuration);
    const ports = ["--port", `${await freePort()}`, "--mqtt-port", `${await freePort()}`];
    const args = [settings.command, "serve", file, "--data", options.folder ?? join(folder, "data"), ...ports];
    const process = await ProbedProcess.start(scope, "Raceway", args, options.profile);
    const [, url] = await process.printed(/(http:\S+).*Data folder/s);
    return new ServedMonitor(process, url as string, file);
  }

  private constructor(process: ProbedProcess, url: string, file: string) {
    this.process = process;
    this.url = url;
    this.file = file;
  }

  async get(path: string): Promise<Response> {
    const response = await within(path, fetch(this.url + path));
    if (!response.ok) throw new Error(`${path} was answered with ${response.status}: ${await response.text()}`);
    return response;
  }

  async report(axis: string): Promise<AxisReport> {
    return (await this.get(`/api/v1/axes/${axis}`)).json() as Promise<AxisReport>;
  }

  async reports(): Promise<Map<string, AxisReport>> {
    const reports = (await (await this.get("/api/v1/axes")).json()) as AxisReport[];
    return new Map(reports.map((report) => [report.axis, report]));
  }

  /** Watches as the dashboard's fleet page does. Resolves once it has a summary of every axis. */
  async openDashboard(scope: Scope, axes: PlantAxis[]): Promise<Dashboard> {
    const ids = axes.map(({ id }) => id);
    const watch = { fleet: true, visible: ids.slice(0, VISIBLE_ROWS) };
    const socket: Dashboard = io(this.url, { auth: { watch }, transports: ["websocket"], reconnection: false });
    scope.defer(() => socket.close());
    const missing = new Set(ids);
    const filled = new Promise<void>((resolve, reject) => {
      socket.on("connect_error", reject).on("update", ({ summaries }, taken) => {
        taken();
        for (const { axis } of summaries) missing.delete(axis);
        if (missing.size === 0) resolve();
      });
    });
    await within("the dashboard's summaries", filled);
    return socket;
  }
}

export interface RacewaySubscriber extends Subscriber {
  monitor: ServedMonitor;
  dashboard: Dashboard;
}

export async function startRaceway({ scope, broker, axes, encoding, settings }: Setting): Promise<RacewaySubscriber> {
  const monitor = await ServedMonitor.start(scope, settings, configurationOf(axes, encoding.wiring(broker.url)));
  const dashboard = await monitor.openDashboard(scope, axes);
  const last = axes.at(-1) as PlantAxis;
  // The monitor also starts with a source that is down, and a Sparkplug birth is sent only once.
  await until("Raceway's subscriptions", async () => (await monitor.report(last.id)).source?.state === "up");
  return {
    process: monitor.process,
    monitor,
    dashboard,
    // Messages keep their order, so all the axes have come as far as the last.
    progress: async () => (await monitor.report(last.id)).samples.accepted * axes.length,
    async verify(samplesEach) {
      if (!dashboard.connected) throw new Error("Raceway dropped the dashboard.");
      // One by one, since a large fleet's list may be some seconds old.
      for (const axis of axes) verifyReport(await monitor.report(axis.id), sentOf(axis, samplesEach));
    },
  };
}
