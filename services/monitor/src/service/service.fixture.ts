import type { ServiceRequest } from "@raceway/api";
import { type Frame, partRecordsOf } from "@raceway/twin";
import { openFleet, scratchFolder } from "../fleet/fleet.fixture.ts";
import { recordService, serviceLog, voidService } from "./service-log.ts";

const START_MS = Date.UTC(2026, 0, 5, 20);
const PERIOD_S = 5;
/** At 0.1 m/s an hour is 0.36 km, which under 1 kN uses 0.1³ · 0.36 km ÷ 10 km of this screw's life. */
export const SCREW = "dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1";
export const LIFE_AN_HOUR = 3.6e-5;

export const at = (hours: number) => new Date(START_MS + Math.round(hours * 3_600_000)).toISOString();
export const screwAxis = (screw = SCREW, rest = "") => `id: x, screw: { ${screw} }, ${rest}`;

type Signals = Record<string, number | ((hours: number) => number)>;

/** One axis on a real data folder, with its service log. */
export function servicedAxis(config: string, clock: { nowUs: number }) {
  let run = openFleet([config], scratchFolder(), clock);
  const axis = () => run.fleet.axis("x");
  return {
    clock,
    axis,
    fleet: () => run.fleet,
    send: (frame: Frame) => run.send(frame),
    /** As after kill -9. */
    restart(changed = config) {
      config = changed;
      run = openFleet([config], run.crash(), clock);
    },
    record: (action: ServiceRequest["action"], more: Partial<ServiceRequest> = {}) =>
      recordService(run.fleet, axis(), { action, component: "screw", ...more }),
    void: ({ id }: { id: string }) => voidService(run.fleet, axis(), id, { reason: "Wrong axis" }),
    log: (query = {}) => serviceLog(axis(), query),
    parts: () => partRecordsOf(axis().twin.ledger, axis().twin.axis),
    report: () => run.report(),
    screw: () => run.report().components.screw!,
    warnings: () => run.report().warnings.map(({ code }) => code),
  };
}

/** Times are in hours from the first sample. */
export function workshop(config = screwAxis()) {
  const serviced = servicedAxis(config, { nowUs: START_MS * 1000 });
  const { axis, clock } = serviced;
  let step = 0;
  return {
    ...serviced,
    runUntil(hours: number, signals: Signals = {}) {
      const last = Math.round((hours * 3600) / PERIOD_S);
      const seconds = Float64Array.from({ length: last - step + 1 }, (_, index) => (step + index) * PERIOD_S);
      step = last + 1;
      const columns = Object.entries({ speed: 0.1, force: 1000, ...signals }).map(([name, signal]) => [
        name,
        seconds.map((second) => (typeof signal === "number" ? signal : signal(second / 3600))),
      ]);
      const timeUs = seconds.map((second) => START_MS * 1000 + second * 1e6);
      serviced.send({ timeUs, columns: Object.fromEntries(columns) } as Frame);
    },
    history: () => axis().twin.history({ resolution: "hour", fromUs: START_MS * 1000, toUs: clock.nowUs }),
    alarms: () => serviced.report().alarms.flatMap(({ kind, active }) => (active ? [kind] : [])),
  };
}
