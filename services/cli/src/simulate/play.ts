import type { AxisSpec, SignalName } from "@raceway/config";
import { type Link, Plc, type Scans, systemClock } from "@raceway/simulators";
import { type PlannedFault, strikes } from "./link-faults.ts";
import type { Station } from "./stations.ts";

/** What there is to send, and what to say once it has been sent. */
export interface Job {
  isEndless: boolean;
  signals(axis: AxisSpec): SignalName[];
  /** The time of the first sample, if it were to start now. */
  startMs(nowMs: number): number;
  scans(axis: AxisSpec, nowMs: number): Scans;
  result(): string;
}

export interface PlayOptions {
  fast: boolean;
  faults: PlannedFault[];
  stop: AbortController;
  note(text: string): void;
}

type Linked = Station & { link: Link };

/** Runs a PLC for each station, until the job is done or stopped. */
export async function play(job: Job, stations: Station[], options: PlayOptions): Promise<void> {
  const { fast, faults, stop, note } = options;
  const settings = { clock: systemClock, fast, signal: stop.signal };
  const linked = await openAll(job, stations, options);
  const nowMs = systemClock.now();
  const failures: unknown[] = [];
  const onFailure = (error: unknown): void => {
    failures.push(error);
    stop.abort();
  };
  const runs = linked.map(async ({ axes, link }) => {
    const plc = new Plc(link, settings);
    for (const planned of faults)
      if (axes.some((axis) => strikes(planned, axis))) plc.inject(planned.fault, planned.at);
    await plc.run(axes.map((axis) => job.scans(axis, nowMs))).catch(onFailure);
    const { unacknowledged } = await link.close();
    if (unacknowledged > 0)
      note(`${link.address} may have missed the last messages: ${unacknowledged} unacknowledged.`);
  });
  await Promise.all(runs.map((run) => run.catch(onFailure)));
  if (failures.length > 0) throw failures[0];
}

/** Every link is open before anything is sent over one. */
async function openAll(job: Job, stations: Station[], { fast, stop, note }: PlayOptions): Promise<Linked[]> {
  const linked: Linked[] = [];
  try {
    for (const station of stations) {
      const link = await station.open({
        clock: systemClock,
        fast,
        signal: stop.signal,
        idleTimeMs: () => job.startMs(systemClock.now()),
        onLink: (up, address) =>
          note(up ? `${address} is back.` : `Lost ${address}. Waiting for it; nothing is skipped.`),
      });
      linked.push({ ...station, link });
    }
    for (const { link, describe } of linked) {
      await link.ready?.();
      note(`${describe(link.address)} A monitor counts this as real wear. Ctrl-C stops.`);
    }
    // Otherwise the wear that is printed at the end could not be compared with the monitor's.
    for (const { link } of job.isEndless ? [] : linked) {
      if (link.subscribed) note(`The run starts when a client has subscribed to each axis on ${link.address}.`);
      await link.subscribed?.();
    }
    return linked;
  } catch (error) {
    await Promise.allSettled(linked.map(({ link }) => link.close()));
    throw error;
  }
}
