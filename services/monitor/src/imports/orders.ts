import type { ImportEntry, ImportSummary } from "@raceway/api";
import type { Fleet } from "../fleet/fleet.ts";
import { Refusal } from "../refusal.ts";
import { type Reading, type Recordings, readRecordings, type Watching } from "./reading.ts";

const MOST_READINGS = 5;

/** Who has the ledger: a running monitor, or the command by itself. */
export type ImportTarget = Pick<Fleet, "axis" | "change" | "nowUs">;

export interface ImportOrder extends Recordings {
  axis: string;
  by?: string;
}

export interface ImportResult {
  summary: ImportSummary;
  /** Null when nothing was added. */
  id: number | null;
}

export function previewImport(target: ImportTarget, order: ImportOrder, watching?: Watching): Promise<Reading> {
  return readRecordings(target.axis(order.axis).twin, order, target.nowUs(), watching);
}

/** All or nothing. If the axis has changed under a reading, such as `preview`, the files are read again. */
export async function runImport(
  target: ImportTarget,
  order: ImportOrder,
  watching: Watching = {},
  preview?: Reading,
): Promise<ImportResult> {
  for (let count = 0; count < MOST_READINGS; count++) {
    const { draft, summary } = count === 0 && preview ? preview : await previewImport(target, order, watching);
    watching.signal?.throwIfAborted();
    // Nothing may be awaited from here on, or live data could come between the check and the entry.
    const axis = target.axis(order.axis);
    if (!draft.fits(axis.twin)) continue;
    if (draft.isEmpty) return { summary, id: null };
    const deed = { atUs: target.nowUs(), by: order.by };
    return { summary, id: target.change(axis, () => axis.twin.imports.enter(draft, summary, deed)).id };
  }
  throw new Refusal(
    409,
    `Nothing was imported: each of ${MOST_READINGS} times that the files were read, axis ${order.axis} changed meanwhile. Live data is probably filling in the same time. Import again when it has caught up.`,
  );
}

export function undoImport(
  target: ImportTarget,
  axisId: string,
  number: string,
  by: string | undefined,
  atUs = target.nowUs(),
): ImportEntry {
  const axis = target.axis(axisId);
  const entry = axis.twin.imports.list().find(({ id }) => String(id) === number);
  if (!entry) throw new Refusal(404, `Axis ${axisId} has no import ${JSON.stringify(number)}.`);
  return target.change(axis, () => axis.twin.imports.undo(entry.id, { atUs, by }));
}
