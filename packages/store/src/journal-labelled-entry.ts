import type { SignalName } from "@raceway/config";
import type { Changes, Columns, Series } from "@raceway/twin";
import type { JournalEntry } from "./journal-entries.ts";

interface Label {
  axis: string;
  receivedUs?: number;
  rejected?: number;
  periodUs?: number;
  signals?: SignalName[];
  changes?: Omit<Changes, "series"> & { series: (Omit<Series, "timeUs" | "values"> & { length: number })[] };
}

/** Store format 1's record: a u32 length, that much JSON, and the times and values of a frame, or of each series. */
export function readLabelledEntry(body: Buffer): JournalEntry {
  const arraysAt = 4 + body.readUInt32LE(0);
  const {
    axis,
    receivedUs,
    rejected,
    periodUs,
    signals = [],
    changes,
  }: Label = JSON.parse(body.toString("utf8", 4, arraysAt));
  if (rejected !== undefined) return { axis, input: { type: "rejected", count: rejected, receivedUs } };

  // The copy aligns the doubles.
  const values = new Float64Array(new Uint8Array(body.subarray(arraysAt)).buffer);
  if (changes) {
    let at = 0;
    const series = changes.series.map(({ length, ...rest }) => {
      at += 2 * length;
      return {
        ...rest,
        timeUs: values.subarray(at - 2 * length, at - length),
        values: values.subarray(at - length, at),
      };
    });
    return { axis, input: { type: "changes", changes: { ...changes, series }, receivedUs: receivedUs! } };
  }
  const length = values.length / (signals.length + 1);
  const columns: Columns = {};
  for (const [place, signal] of signals.entries())
    columns[signal] = values.subarray((place + 1) * length, (place + 2) * length);
  return {
    axis,
    input: { type: "frame", frame: { timeUs: values.subarray(0, length), periodUs, columns }, receivedUs },
  };
}
