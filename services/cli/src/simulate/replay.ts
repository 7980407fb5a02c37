import { type AxisSpec, InputError, type SignalName, signalConversion } from "@raceway/config";
import type { Block, Scan } from "@raceway/simulators";
import { readTraces } from "@raceway/telemetry/recordings";
import type { Frame } from "@raceway/twin";
import { scanWriter, signalsRead } from "./fields.ts";

export interface Recording {
  paths: string[];
  dated: boolean;
  signals: SignalName[];
  samples: number;
  earliestUs: number;
  latestUs: number;
  /** What the reader had to say about the files. */
  notes: string[];
}

const LIVE_BLOCK_US = 100_000;
export const LARGEST_BLOCK = 1000;

/** Reads the files through once, so that a fault in one is found before anything is sent, and their length is known. */
export async function surveyRecording(paths: string[], axis: AxisSpec): Promise<Recording> {
  const traces = await readTraces(paths, axis, { startUs: 0 });
  let [samples, earliestUs, latestUs] = [0, Infinity, -Infinity];
  const carried: string[] = signalsRead(axis).map((name) => signalConversion(axis, name).signal);
  const signals = new Set<SignalName>();
  for await (const { timeUs, columns } of traces.frames) {
    for (const name of Object.keys(columns)) signals.add(name as SignalName);
    // Only a header's unit can turn one signal into another, and a message has no header.
    if (Object.keys(columns).some((name) => !carried.includes(name))) {
      throw new InputError(
        `${paths.join(", ")}: the current is in %, but messages for ${axis.id} carry it in A. Set signals.current.unit to "%".`,
      );
    }
    samples += timeUs.length;
    for (const time of timeUs) {
      earliestUs = Math.min(earliestUs, time);
      latestUs = Math.max(latestUs, time);
    }
  }
  if (samples === 0) throw new InputError(`${paths.join(", ")}: there are no samples to replay.`);
  const notes = traces.warnings.map(({ message }) => message);
  if (traces.rejectedRows > 0) notes.push(`Rows that could not be read, and are not sent: ${traces.rejectedRows}.`);
  return { paths, dated: traces.dated, signals: [...signals], samples, earliestUs, latestUs, notes };
}

/** The recording's scans. `onSent` is told how many samples each one holds. */
export async function* replayBlocks(
  recording: Recording,
  axis: AxisSpec,
  { nowMs, fast, onSent }: { nowMs: number; fast: boolean; onSent(samples: number): void },
): AsyncIterable<Block<Scan>> {
  const write = scanWriter(axis);
  const untilNowUs = nowMs * 1000 - (fast ? recording.latestUs : recording.earliestUs);
  const shiftUs = recording.dated ? 0 : untilNowUs;
  const { frames } = await readTraces(recording.paths, axis, { startUs: 0 });
  for await (const frame of frames) {
    for (const { timeUs, periodUs, columns } of pieces(frame, fast ? Infinity : LIVE_BLOCK_US)) {
      const [firstUs = 0] = timeUs;
      // A period that the frame does not state is never sent: it would change what the monitor takes for a gap.
      const even = periodUs !== undefined && timeUs.every((time, index) => time === firstUs + index * periodUs);
      yield {
        dueMs: (Math.max(...timeUs) + untilNowUs) / 1000,
        payload(): Scan {
          onSent(timeUs.length);
          return write({ timeUs: even ? firstUs + shiftUs : timeUs.map((time) => time + shiftUs), periodUs, columns });
        },
      };
    }
  }
}

function* pieces({ timeUs, periodUs, columns }: Frame, longestUs: number): Iterable<Frame> {
  for (let start = 0; start < timeUs.length; ) {
    const candidates = timeUs.subarray(start, start + LARGEST_BLOCK);
    const [firstUs = 0] = candidates;
    const tooLate = candidates.findIndex((time) => time - firstUs >= longestUs);
    const end = start + (tooLate === -1 ? candidates.length : tooLate);
    const cut = Object.entries(columns).map(([name, values]) => [name, values.subarray(start, end)]);
    yield { timeUs: timeUs.subarray(start, end), periodUs, columns: Object.fromEntries(cut) };
    start = end;
  }
}
