import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ServiceRequest } from "@raceway/api";
import { AXIS, scratchFolder, second, T0 } from "../fleet/fleet.fixture.ts";
import { servicedAxis } from "../service/service.fixture.ts";
import { runImport, undoImport } from "./orders.ts";
import type { Watching } from "./reading.ts";

/** Under 1 kN at 0.1 m/s: (1 kN ÷ 10 kN)³ · 0.1 m ÷ 10 km. */
export const LIFE_A_SECOND = 1e-8;
export const DAY = 86_400;

export const at = (seconds: number) => new Date(T0 / 1000 + Math.round(seconds * 1000)).toISOString();

/** Steady motion at 0.1 m/s, from one time to another in seconds after T0, both included. */
export function csv(from: number, to: number, { force = 1000, period = 0.1, dated = true } = {}) {
  const rows = Array.from({ length: Math.round((to - from) / period) + 1 }, (_, index) => {
    const seconds = from + index * period;
    return `${dated ? at(seconds) : seconds.toFixed(3)},100,${force}`;
  });
  return `time,speed [mm/s],force [N]\n${rows.join("\n")}\n`;
}

/** One axis on a real data folder, a minute after T0. */
export function importing(config = AXIS) {
  const serviced = servicedAxis(config, { nowUs: T0 + 60e6 });
  const { axis, fleet } = serviced;
  const files = scratchFolder();
  const twin = () => axis().twin;
  const orderOf = (text: string | Uint8Array) => {
    const path = join(files, randomUUID());
    writeFileSync(path, text);
    return { axis: "x", files: [{ path, name: "visit.csv" }], by: "fitter" };
  };
  return {
    ...serviced,
    twin,
    orderOf,
    add: (text: string | Uint8Array, watching?: Watching) => runImport(fleet(), orderOf(text), watching),
    undo: (id: number | null) => undoImport(fleet(), "x", String(id), "planner"),
    /** Whole seconds, the last one left out. */
    live(from: number, to: number, speed?: number) {
      for (let number = from; number < to; number++) serviced.send(second(number, speed));
    },
    record: (action: ServiceRequest["action"], seconds: number, more: Partial<ServiceRequest> = {}) =>
      serviced.record(action, { time: at(seconds), ...more }),
    crash: serviced.restart,
    /** In seconds of the steady motion. */
    wear: () => (serviced.screw().consumedLife ?? 0) / LIFE_A_SECOND,
    alarms: () => serviced.report().alarms.map(({ kind, severity }) => `${kind} ${severity}`),
  };
}
