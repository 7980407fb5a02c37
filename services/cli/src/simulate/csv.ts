import { open, rm } from "node:fs/promises";
import { type AxisSpec, InputError, signalUnit } from "@raceway/config";
import type { Simulator } from "@raceway/simulators";
import { wantedSignals } from "@raceway/telemetry";
import { messageWriter, scanWriter } from "./fields.ts";
import { type Readings, sensorColumns } from "./sensors.ts";

const ROWS_A_WRITE = 5000;
const DIGITS = 12;

/** Writes so many samples as a trace with relative times, in the columns and units that the axis reads. */
export async function writeTrace(
  path: string,
  axis: AxisSpec,
  simulated: Simulator<Readings>,
  samples: number,
): Promise<void> {
  const file = await open(path, "wx").catch((error: NodeJS.ErrnoException) => {
    // It may be a real recording.
    if (error.code === "EEXIST") throw new InputError(`${path} exists already. Remove it, or give --csv another name.`);
    throw new InputError(`Cannot write ${path} (${error.code}). Give --csv a file in a folder that you can write to.`);
  });
  const [scanOf, write] = [scanWriter(axis), messageWriter(axis, "s")];
  const periodUs = simulated.options.samplePeriod * 1e6;
  try {
    for (let done = 0; done < samples; done += ROWS_A_WRITE) {
      const count = Math.min(ROWS_A_WRITE, samples - done);
      const timeUs = Array.from({ length: count }, (_, row) => Math.round((done + row) * periodUs));
      const fields = write(scanOf({ timeUs, columns: sensorColumns(axis, simulated.next(count)) }));
      const columns = Object.values(fields) as (number | null)[][];
      const lines = timeUs.map((_, row) => columns.map((column) => cellOf(column[row])).join(","));
      if (done === 0)
        lines.unshift(
          Object.keys(fields)
            .map((field) => headingOf(axis, field))
            .join(","),
        );
      await file.appendFile(`${lines.join("\n")}\n`);
    }
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  } finally {
    await file.close();
  }
}

function cellOf(value: number | null | undefined): string {
  return typeof value === "number" ? String(Number(value.toPrecision(DIGITS))) : "NaN";
}

/** The unit is written where the configuration leaves it to the header. */
function headingOf(axis: AxisSpec, field: string): string {
  const signal = wantedSignals(axis).find(({ from }) => from === field)?.signal;
  const stated = axis.signals?.[signal ?? "time"]?.unit !== undefined;
  const text = stated ? field : `${field} [${signal ? signalUnit(axis, signal) : "s"}]`;
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
