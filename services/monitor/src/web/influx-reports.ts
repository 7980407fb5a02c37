import { randomUUID } from "node:crypto";
import type { InfluxReport } from "@raceway/api";
import type { Holding } from "../errands/holding.ts";

/** A node has one writer for all that it holds, so several holders may tell of the same. */
export interface WriterReport {
  writer: string;
  report: InfluxReport;
}

const WORST_FIRST = ["down", "connecting", "up"];
const writerNames = new WeakMap<object, string>();

export function writerReportOf({ influx }: Holding): WriterReport | null {
  const report = influx?.report();
  if (!influx || !report) return null;
  const writer = writerNames.get(influx) ?? randomUUID();
  writerNames.set(influx, writer);
  return { writer, report };
}

/** The state of the writer that does worst, with the counts of all. */
export function jointInfluxReport(answers: (WriterReport | null)[]): InfluxReport | null {
  const byWriter = new Map(answers.flatMap((answer) => (answer ? [[answer.writer, answer.report] as const] : [])));
  const reports = [...byWriter.values()].sort((a, b) => WORST_FIRST.indexOf(a.state) - WORST_FIRST.indexOf(b.state));
  const [worst = null] = reports;
  if (!worst || reports.length === 1) return worst;
  const sum = (countOf: (report: InfluxReport) => number): number =>
    reports.reduce((total, report) => total + countOf(report), 0);
  const writes = reports.flatMap(({ lastWriteAt }) => lastWriteAt ?? []).sort();
  const errors = reports.flatMap(({ lastError }) => lastError ?? []).sort((a, b) => a.at.localeCompare(b.at));
  return {
    ...worst,
    lastWriteAt: writes.at(-1) ?? null,
    written: sum(({ written }) => written),
    waiting: sum(({ waiting }) => waiting),
    bufferBytes: sum(({ bufferBytes }) => bufferBytes),
    bufferLimitBytes: sum(({ bufferLimitBytes }) => bufferLimitBytes),
    dropped: {
      overflow: sum(({ dropped }) => dropped.overflow),
      rejected: sum(({ dropped }) => dropped.rejected),
      damaged: sum(({ dropped }) => dropped.damaged),
    },
    lastError: errors.at(-1) ?? null,
    remarks: [...new Set(reports.flatMap(({ remarks }) => remarks))],
  };
}
