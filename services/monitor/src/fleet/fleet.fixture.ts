import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseConfig } from "@raceway/config";
import { Store } from "@raceway/store";
import type { Frame } from "@raceway/twin";
import pino from "pino";
import { onTestFinished } from "vitest";
import { Fleet } from "./fleet.ts";

export const T0 = Date.UTC(2026, 0, 5, 8, 59, 57) * 1000;
export const AXIS = "id: x, screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1, nominalDiameter: 35 mm }";

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "raceway-fleet-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A second of steady motion under 1 kN. At 0.1 m/s that is 1e-8 of the life. */
export function second(number: number, speed = 0.1): Frame {
  const timeUs = Float64Array.from({ length: 100 }, (_, index) => T0 + number * 1e6 + index * 1e4);
  return { timeUs, periodUs: 1e4, columns: { speed: timeUs.map(() => speed), force: timeUs.map(() => 1000) } };
}

/** A fleet on a real data folder, under a clock that the test moves. */
export function openFleet(axes = [AXIS], folder = scratchFolder(), clock = { nowUs: T0 }) {
  const lines: string[] = [];
  const log = pino({}, { write: (line) => void lines.push(JSON.parse(line).msg) });
  const plant = parseConfig(`version: 1\naxes:\n${axes.map((axis) => `  - { ${axis} }`).join("\n")}`);
  const store = Store.open(folder);
  let open = true;
  const close = () => {
    if (open) store.close();
    open = false;
  };
  onTestFinished(close);
  const fleet = new Fleet(store, plant.axes, () => clock.nowUs, log);
  const first = plant.axes[0]!.id;
  return {
    fleet,
    folder,
    clock,
    lines,
    close,
    send(frame: Frame, axis = first) {
      clock.nowUs = Math.max(clock.nowUs, frame.timeUs.at(-1)!);
      fleet.receive({ axis, frame });
    },
    report: (axis = first) => fleet.report(fleet.axis(axis)),
    /** The files as kill -9 would leave them. */
    crash() {
      const copy = scratchFolder();
      cpSync(folder, copy, { recursive: true });
      close();
      return copy;
    },
  };
}
