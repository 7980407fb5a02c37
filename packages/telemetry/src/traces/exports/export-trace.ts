import type { AxisSpec, Notice } from "@raceway/config";
import type { Frame } from "@raceway/twin";
import { quoted } from "../../excerpt.ts";
import { isMotion } from "../../signals.ts";
import type { ReadOptions, Trace } from "../trace.ts";
import { changeFrames, Presence } from "./changes.ts";
import { Merge } from "./merge.ts";
import type { Dialect, Scan } from "./scan.ts";
import { type Chosen, Selection } from "./selection.ts";

/** Of the axis's channels together, at 16 bytes each. */
const MOST_HELD = 8_000_000;

/** Looks only as far as the axis's first number. Each pass over `frames` reads the file anew. */
export async function readExport(dialect: Dialect, path: string, axis: AxisSpec, options: ReadOptions): Promise<Trace> {
  const first = new Selection(path, axis, {});
  for await (const _ of dialect.read(first.scan)) {
    if (first.dated !== undefined) break;
    if (dialect.order === "rows" && first.scan.channels.length > 0 && !first.hasCandidates) break;
    checkRoom(first);
  }
  if (first.dated === undefined) checkWhole(first.scan, first.choose());
  else if (dialect.order === "rows") first.choose();
  let scan: Scan | undefined;
  return {
    dated: first.dated === true,
    frames: {
      [Symbol.asyncIterator](): AsyncGenerator<Frame> {
        const presence = new Presence(axis);
        const selection = new Selection(path, axis, options, (timeUs) => presence.note(timeUs));
        scan = selection.scan;
        return dialect.order === "rows" ? streamed(dialect, selection, axis) : held(dialect, selection, axis, presence);
      },
    },
    get rejectedRows(): number {
      return scan?.rejected ?? 0;
    },
    get warnings(): Notice[] {
      return scan?.warnings ?? [];
    },
  };
}

async function* streamed(dialect: Dialect, selection: Selection, axis: AxisSpec): AsyncGenerator<Frame> {
  const { scan } = selection;
  let chosen: Chosen[] | undefined;
  let merge: Merge | undefined;
  for await (const _ of dialect.read(scan)) {
    if (scan.channels.length === 0) continue;
    chosen ??= selection.choose();
    merge ??= new Merge(scan.path, axis, chosen);
    yield* merge.take(false);
    checkRoom(selection);
  }
  chosen ??= selection.choose();
  merge ??= new Merge(scan.path, axis, chosen);
  checkWhole(scan, chosen);
  yield* merge.take(true);
  if (merge.stepsBack === 0) return;
  const places = merge.stepsBack === 1 ? "once" : `${merge.stepsBack} times`;
  scan.warn("trace-time-back", `the time steps back ${places}. Time that is covered twice counts once.`);
}

async function* held(
  dialect: Dialect,
  selection: Selection,
  axis: AxisSpec,
  presence: Presence,
): AsyncGenerator<Frame> {
  const { scan } = selection;
  for await (const _ of dialect.read(scan)) checkRoom(selection, presence.held);
  const chosen = selection.choose();
  checkWhole(scan, chosen);
  for (const { channel, samples } of chosen) {
    if (samples.sort() && !(dialect.uniqueTimes && samples.conflicts)) continue;
    throw scan.error(
      `channel ${quoted(channel.name, 100)} covers the same time twice with different samples, as when two machines ` +
        "are in one file or a clock was set back. Export them separately, or with the tag that tells them apart.",
    );
  }
  yield* dialect.order === "changes"
    ? changeFrames(axis, chosen, presence)
    : new Merge(scan.path, axis, chosen).take(true);
}

function checkRoom(selection: Selection, besides = 0): void {
  if (selection.held + besides <= MOST_HELD) return;
  selection.checkDistinct();
  throw selection.scan.error(
    `over ${MOST_HELD / 1e6} million samples would have to be held to line up the axis's channels, which is the limit. ` +
      "Export shorter stretches, and name the files together.",
  );
}

function checkWhole(scan: Scan, chosen: Chosen[]): void {
  scan.checkMostlyRead();
  for (const { channel, numbers } of chosen) {
    if (numbers === 0) scan.warn("trace-column-empty", `channel ${quoted(channel.name, 100)} holds no numbers.`);
  }
  if (!chosen.some(({ signal, numbers }) => isMotion(signal) && numbers > 0)) {
    throw scan.error("there are no samples of a position or a speed.");
  }
}
