import type { SourceReport } from "@raceway/api";
import { type Spool, statusPages, type Uplink } from "@raceway/cluster";
import type { ConfigurationFile } from "../configuration/configuration-file.ts";
import type { SitePlant } from "./site-plant.ts";
import type { StateItem } from "./site-status.ts";

/** The signals' gauges go with one round in this many. */
const SIGNALS_EVERY = 5;

export interface Teller {
  running: SitePlant;
  spool: Spool;
  uplink: Uplink;
  file: ConfigurationFile | undefined;
  spoolLimitBytes: number;
  sendUs: number;
  nowUs(): number;
}

/** Tells every worker how the site is doing, if there is a connection. */
export function tellStatus(teller: Teller, round: number): void {
  teller.uplink.tell((maxPayload) => {
    const reports = teller.running.links.reports();
    const pages = statusPages("state", [...ownItems(teller), ...sourceItems(teller.running, reports)], maxPayload);
    if (round % SIGNALS_EVERY !== 0) return pages;
    const signals = reports.flatMap((report) => report.signals);
    return [...pages, ...statusPages("signals", signals, maxPayload)];
  });
}

function ownItems({ spool, uplink, file, spoolLimitBytes, sendUs, nowUs }: Teller): StateItem[] {
  const clockUs = nowUs();
  const behindUs = Math.max(0, clockUs - (spool.oldestUs ?? clockUs));
  const items: StateItem[] = [
    { kind: "collector", run: uplink.spoolId, clockUs, spoolBytes: spool.bytes, spoolLimitBytes, behindUs, sendUs },
  ];
  for (const message of uplink.holdUps) items.push({ kind: "hold-up", message });
  const { fault, awaitingRestart = [] } = file?.status(false) ?? {};
  const remarks = [
    spool.fault,
    fault && "The collector has refused a change to its configuration, and runs the one before. Its log says why.",
    awaitingRestart.length > 0 && `The collector must be restarted for a change to ${awaitingRestart.join(", ")}.`,
  ];
  for (const message of remarks) if (message) items.push({ kind: "remark", message });
  return items;
}

function sourceItems(running: SitePlant, reports: SourceReport[]): StateItem[] {
  const { links } = running;
  const traffic = links.traffic();
  const items: StateItem[] = [];
  for (const { name, type, state, detail, since, remarks } of reports) {
    const sinceUs = Date.parse(since) * 1000;
    items.push({ kind: "source", name, type, state, detail, sinceUs, traffic: traffic.get(name) });
    for (const message of remarks) items.push({ kind: "remark", source: name, message });
  }
  for (const axis of running.plant().axes) {
    for (const { code, message } of links.warningsOf(axis))
      items.push({ kind: "warning", axis: axis.id, code, message });
  }
  return items;
}
