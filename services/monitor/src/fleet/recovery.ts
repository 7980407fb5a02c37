import { type AxisSpec, InputError, reasonOf } from "@raceway/config";
import { type FleetStore, isDiskFull, StoreError } from "@raceway/store";
import { AxisTwin } from "@raceway/twin";
import type { Logger } from "pino";
import { MonitoredAxis } from "./monitored-axis.ts";

/** Brings the ledger up to the end of the journal, and then in line with the configuration. */
export function recoverAxes(store: FleetStore, configured: AxisSpec[], nowUs: number, log: Logger): MonitoredAxis[] {
  const replayed = replayJournal(store, nowUs, log);
  try {
    if (store.journal.bytes > 0) commitReplayed(store, replayed, configured);
    return reconfigureAxes(store, replayed, configured, nowUs, log);
  } catch (error) {
    if (!isDiskFull(error)) throw error;
    throw new StoreError(
      `The disk is full (${reasonOf(error)}), so a new or changed configuration cannot be taken in.`,
    );
  }
}

/** On a full disk, axes that stay as they are can run on from the journal. */
function commitReplayed(store: FleetStore, replayed: MonitoredAxis[], configured: AxisSpec[]): void {
  try {
    store.commit(replayed);
    for (const axis of replayed) axis.unsaved = false;
  } catch (error) {
    // The journal may name an axis with nothing to replay, whose id the ledger must then keep too.
    const stored = new Set(store.axisIds());
    const isRenaming = configured.some(({ formerId }) => formerId !== undefined && stored.has(formerId));
    if (!isDiskFull(error) || isRenaming || outdatedAmong(replayed, configured).length > 0) throw error;
  }
}

/** Those that the configuration changes or leaves out. */
export function outdatedAmong(running: MonitoredAxis[], configured: AxisSpec[]): MonitoredAxis[] {
  const specs = new Set(configured.map((axis) => JSON.stringify(axis)));
  return running.filter(({ twin }) => !specs.has(JSON.stringify(twin.axis)));
}

/** The outdated among `running` must have been committed. The others are given back as they are. */
export function reconfigureAxes(
  store: FleetStore,
  running: MonitoredAxis[],
  configured: AxisSpec[],
  nowUs: number,
  log: Logger,
): MonitoredAxis[] {
  const unchanged = new Map(running.map((axis) => [JSON.stringify(axis.twin.axis), axis]));
  const unclaimed = new Set(store.axisIds());
  const changed: MonitoredAxis[] = [];
  const axes = configured.map((axis) => {
    const formerId = axis.formerId !== undefined && unclaimed.has(axis.formerId) ? axis.formerId : undefined;
    if (formerId !== undefined && unclaimed.has(axis.id)) {
      throw new InputError(
        `Axis ${axis.id} has formerId: ${axis.formerId}, but the data folder holds a history under each of the two ids, and they cannot be merged. Remove formerId, or choose an id that has not been used.`,
      );
    }
    const isStored = unclaimed.delete(formerId ?? axis.id);
    const spec = JSON.stringify(axis);
    const same = unchanged.get(spec);
    if (same) return same;
    const entry = isStored ? store.axis(formerId ?? axis.id) : undefined;
    const archive = entry?.archive ?? store.newArchive();
    const monitored = new MonitoredAxis(new AxisTwin(axis, nowUs, entry?.state, archive), archive, log);
    if (JSON.stringify(entry?.axis) !== spec) changed.push(monitored);
    else monitored.unsaved = monitored.twin.hasUnsavedEvents();
    return monitored;
  });
  for (const id of unclaimed) {
    log.warn(
      { axis: id },
      `Axis ${id} is stored but not configured. Its history is kept. If it was renamed, give it formerId: ${id}.`,
    );
  }
  // The journal is replayed under the stored configuration, so that must be there before the first sample.
  if (changed.length > 0) store.commitPart(changed);
  return axes;
}

/** Under the configuration that the samples were acknowledged under, which may have been edited since. */
function replayJournal(store: FleetStore, nowUs: number, log: Logger): MonitoredAxis[] {
  const replayed = new Map<string, MonitoredAxis>();
  let messages = 0;
  for (const { axis: id, input, turn } of store.uncommitted((message) => log.warn(message))) {
    let axis = replayed.get(id);
    if (!axis) {
      const entry = store.axis(id);
      if (!entry)
        throw new Error(
          `The journal has samples of axis ${id}, which the ledger does not know. They come from different data folders: bring both back from one backup, with raceway restore.`,
        );
      axis = new MonitoredAxis(new AxisTwin(entry.axis, nowUs, entry.state, entry.archive), entry.archive, log);
      replayed.set(id, axis);
    }
    axis.replay(input, turn);
    messages++;
  }
  for (const axis of replayed.values()) axis.release();
  if (messages > 0) log.info(`Recovered ${messages} messages from the journal.`);
  return [...replayed.values()];
}
