import { dutyReport, type WhatIfRequest } from "@raceway/api";
import { parseConfiguration } from "@raceway/config";
import { expect } from "vitest";
import { twinOfRecording } from "../analyze.ts";
import type { Frame } from "../frame.ts";
import { sampled, T0 } from "../twin.fixture.ts";
import { dutyReportOf } from "./duty-report.ts";
import { fieldOf } from "./field.ts";

/** `lines` are the axis's keys, as block YAML. */
export function plantText(...lines: string[]) {
  return `version: 1\naxes:\n  - id: x\n${lines.join("\n").replace(/^/gm, "    ")}`;
}

/** Catalog parts are tried only with a `whatIf`, which may be empty. */
export async function dutyOf(lines: string[], frames: Frame[], whatIf?: WhatIfRequest) {
  const config = parseConfiguration(plantText(...lines));
  const twin = await twinOfRecording(config.plant.axes[0]!, frames);
  const report = twin.reportRecording(true);
  const field = fieldOf(twin);
  const duty = dutyReport.parse(dutyReportOf(field, { report, config: whatIf && config, whatIf, nowUs: T0 }));
  const rows = Object.fromEntries(duty.comparison.map((row) => [row.quantity, row]));
  return { duty, rows, report, field, config };
}

/** Strokes of 400 mm at up to 314 mm/s, with a pause, under loads that sweep both flanks from -3 to 5 kN. */
export function mixedDuty(more = {}) {
  const phase = (time: number) => (Math.PI / 2) * Math.min(time, 24);
  return sampled(0, 30, 0.02, {
    position: (time) => 0.2 - 0.2 * Math.cos(phase(time)),
    force: (time) => 1000 * Math.sin(1.3 * time) ** 2 + 4000 * Math.sin(0.7 * time) ** 3 + 300 * Math.cos(9 * time),
    ...more,
  });
}

export const near = (value: number, share = 0.005) =>
  expect.toSatisfy((got) => Math.abs(got / value - 1) <= share, `about ${value}`);
