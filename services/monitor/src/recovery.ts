import { type AxisSpec, InputError } from "@raceway/config";
import { isDiskFull, reasonOf, type Store, StoreError } from "@raceway/store";
import { AxisTwin } from "@raceway/twin";
import type { Logger } from "pino";
import { MonitoredAxis } from "./monitored-axis.ts";

/** Brings the ledger up to the end of the journal, and then in line with the configuration. */
export function recoverAxes(store: Store, configured: AxisSpec[], nowUs: number, log: Logger): MonitoredAxis[] {
  const replayed = replayJournal(store, nowUs, log);
  try {
    if (replayed.length > 0) store.commit(replayed);
    return reconfigureAxes(store, [], configured, nowUs, log);
  } catch (error) {
    if (!isDiskFull(error)) throw error;
    const axes = axesAsStored(store, replayed, configured, nowUs, log);
    if (axes) return axes;
    throw new StoreError(
      `The disk is full (${reasonOf(error)}), so a new or changed configuration cannot be taken in.`,
    );
  }
}

/** Axes that need no commit before they count on. Undefined if the configuration is not the one that is stored. */
function axesAsStored(
  store: Store,
  replayed: MonitoredAxis[],
  configured: AxisSpec[],
  nowUs: number,
  log: Logger,
): MonitoredAxis[] | undefined {
  const stored = new Map(store.axes().map((entry) => [JSON.stringify(entry.axis), entry]));
  const running = new Map(replayed.map((axis) => [axis.twin.axis.id, axis]));
  const axes: MonitoredAxis[] = [];
  for (const axis of configured) {
    const entry = stored.get(JSON.stringify(axis));
    if (!entry) return undefined;
    const { state, archive } = entry;
    axes.push(running.get(axis.id) ?? new MonitoredAxis(new AxisTwin(axis, nowUs, state, archive), archive, log));
    running.delete(axis.id);
  }
  return running.size === 0 ? axes : undefined;
}

/** `running` must have been committed. Those of them that stay as they are, are given back. */
export function reconfigureAxes(
  store: Store,
  running: MonitoredAxis[],
  configured: AxisSpec[],
  nowUs: number,
  log: Logger,
): MonitoredAxis[] {
  const unchanged = new Map(running.map((axis) => [JSON.stringify(axis.twin.axis), axis]));
  const stored = new Map(store.axes().map((entry) => [entry.axis.id, entry]));
  const axes = configured.map((axis) => {
    const former = axis.formerId === undefined ? undefined : stored.get(axis.formerId);
    if (former && stored.has(axis.id)) {
      throw new InputError(
        `Axis ${axis.id} has formerId: ${axis.formerId}, but the data folder holds a history under each of the two ids, and they cannot be merged. Remove formerId, or choose an id that has not been used.`,
      );
    }
    const entry = former ?? stored.get(axis.id);
    stored.delete(entry?.axis.id ?? axis.id);
    const same = unchanged.get(JSON.stringify(axis));
    if (same) return same;
    const archive = entry?.archive ?? store.newArchive();
    return new MonitoredAxis(new AxisTwin(axis, nowUs, entry?.state, archive), archive, log);
  });
  for (const id of stored.keys()) {
    log.warn(
      { axis: id },
      `Axis ${id} is stored but not configured. Its history is kept. If it was renamed, give it formerId: ${id}.`,
    );
  }
  store.commit(axes);
  return axes;
}

/** Under the configuration that the samples were acknowledged under, which may have been edited since. */
function replayJournal(store: Store, nowUs: number, log: Logger): MonitoredAxis[] {
  const stored = new Map(store.axes().map((entry) => [entry.axis.id, entry]));
  const replayed = new Map<string, MonitoredAxis>();
  let messages = 0;
  for (const { axis: id, input } of store.journal.unfinished((message) => log.warn(message))) {
    let axis = replayed.get(id);
    if (!axis) {
      const entry = stored.get(id);
      if (!entry)
        throw new Error(
          `The journal has samples of axis ${id}, which the ledger does not know. They come from different data folders: restore both from one backup.`,
        );
      axis = new MonitoredAxis(new AxisTwin(entry.axis, nowUs, entry.state, entry.archive), entry.archive, log);
      replayed.set(id, axis);
    }
    axis.take(input);
    messages++;
  }
  if (messages > 0) log.info(`Recovered ${messages} messages from the journal.`);
  return [...replayed.values()];
}
