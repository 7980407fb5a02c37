import { basename } from "node:path";
import { type AxisReport, type DutyReport, type WhatIfRequest, whatIfRequest } from "@raceway/api";
import { type AxisSpec, type Configuration, InputError } from "@raceway/config";
import { readTraces } from "@raceway/telemetry/recordings";
import { type AxisTwin, checkWhatIf, dutyReportOf, fieldOf, twinOfRecording } from "@raceway/twin";
import { progressBar } from "../text/progress.ts";
import { checkOutputs, type OutputPaths, writeOutputs } from "./output-files.ts";
import { reportText } from "./report-text.ts";

export interface AnalyzeOptions extends OutputPaths {
  json?: boolean;
  whatIf?: string[];
}

/** Writes the files that were asked for, and gives the text for standard output. */
export async function analyzeRecordings(
  { path, config, axis }: { path: string; config: Configuration; axis: AxisSpec },
  traces: string[],
  options: AnalyzeOptions,
): Promise<string> {
  // A large recording takes minutes, so what can be refused is refused first.
  checkOutputs(options, [path, ...traces]);
  const whatIf = options.whatIf && readWhatIf(options.whatIf);
  if (whatIf) checkWhatIf(config, axis, whatIf);

  const { twin, report, dated } = await readRecordings(axis, traces);
  const recordings = traces.map((trace) => basename(trace));
  const duty = dutyReportOf(fieldOf(twin), {
    report: withoutFolders(report, traces),
    config,
    whatIf,
    recordings,
    dated,
    nowUs: Date.now() * 1000,
  });
  await writeOutputs(options, duty);
  return options.json ? `${JSON.stringify(withWhatIf(report, duty), null, 2)}\n` : reportText(report, duty);
}

async function readRecordings(
  axis: AxisSpec,
  paths: string[],
): Promise<{ twin: AxisTwin; report: AxisReport; dated: boolean }> {
  const { onProgress, done } = progressBar("Reading");
  try {
    const trace = await readTraces(paths, axis, { startUs: 0, onProgress });
    const twin = await twinOfRecording(axis, trace.frames);
    const report = twin.reportRecording(trace.dated);
    report.samples.rejected += trace.rejectedRows;
    report.warnings.unshift(...trace.warnings);
    return { twin, report, dated: trace.dated };
  } finally {
    done();
  }
}

/** The duty report is handed to customers, and a folder's name may be another customer's. */
function withoutFolders(report: AxisReport, paths: string[]): AxisReport {
  const longestFirst = paths.toSorted((a, b) => b.length - a.length);
  const shortened = (message: string): string =>
    longestFirst.reduce((text, path) => text.split(path).join(basename(path)), message);
  return { ...report, warnings: report.warnings.map((one) => ({ ...one, message: shortened(one.message) })) };
}

function withWhatIf(report: AxisReport, { whatIf }: DutyReport): object {
  return whatIf?.chosen ? { ...report, whatIf: whatIf.chosen } : report;
}

function readWhatIf(pairs: string[]): WhatIfRequest {
  const keys = Object.keys(whatIfRequest.shape);
  const request: Record<string, string> = {};
  for (const pair of pairs) {
    const [, typed = "", value = ""] = /^\s*([\w-]+)\s*[=:](.*)$/s.exec(pair) ?? [];
    const key = keys.find((name) => name.toLowerCase() === typed.toLowerCase().replace(/[_-]/g, ""));
    if (!key)
      throw new InputError(`--what-if ${JSON.stringify(pair)}: write KEY=VALUE, with one of ${keys.join(", ")}.`);
    if (key in request) throw new InputError(`--what-if has ${key} twice. Run analyze once for each.`);
    request[key] = value.trim();
  }
  const { data, error } = whatIfRequest.safeParse(request);
  if (data) return data;
  throw new InputError(error.issues.map(({ path, message }) => `--what-if ${path.join(".")}: ${message}`).join("\n"));
}
