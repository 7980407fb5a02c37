import { DAY_US, HOUR_US, rollUpStep, spectrumOf, twinOfRecording } from "@raceway/twin";
import pino from "pino";
import { servicedAxis } from "../service/service.fixture.ts";
import { Housekeeper } from "./housekeeper.ts";

const START_US = Date.UTC(2026, 0, 1) * 1000;
/** Two hours at 0.1 m/s, which under 1 kN use 0.1³ · 0.72 km ÷ 10 km of the plain screw's life. */
export const KM_A_SHIFT = 0.72;
export const LIFE_A_SHIFT = 7.2e-5;

export const dayUs = (days: number) => START_US + Math.round(days * DAY_US);
export const onDay = (days: number) => new Date(dayUs(days) / 1000).toISOString();
export const axisWith = (screw = "dynamicRating: 10 kN", rest = "") =>
  `id: x, maxGap: 1 h, screw: { ${screw}, lead: 10 mm, loadFactor: 1 }, ${rest}`;

/** From 06:00 to 08:00. A pump's counter, if there is one, rises at 07:00. */
function shiftOn(day: number, force: number, pumped?: [number, number]) {
  const timeUs = Float64Array.from({ length: 5 }, (_, index) => dayUs(day) + (6 + index / 2) * HOUR_US);
  const lubricated = pumped && { lubricated: timeUs.map((_, index) => pumped[index < 2 ? 0 : 1]) };
  return { timeUs, columns: { speed: timeUs.map(() => 0.1), force: timeUs.map(() => force), ...lubricated } };
}

/** One axis on a real data folder, which works one shift a day. Days count from 1 January 2026. */
export function machine(config = axisWith()) {
  const serviced = servicedAxis(config, { nowUs: START_US });
  const { axis, clock, fleet, send } = serviced;
  let pulses = 0;
  return {
    ...serviced,
    work(fromDay: number, toDay: number, { force = 1000, pumps = false } = {}) {
      for (let day = fromDay; day < toDay; day++) send(shiftOn(day, force, pumps ? [pulses, ++pulses] : undefined));
    },
    /** A sample at rest, which settles the last one of the shift before. */
    rest(day: number) {
      const columns = { speed: Float64Array.of(0), force: Float64Array.of(0) };
      send({ timeUs: Float64Array.of(dayUs(day)), columns });
    },
    async import(number: number, days: number[], force = 1000) {
      const { ledger, axis: spec } = axis().twin;
      for (const day of days) {
        const recorded = (await twinOfRecording(spec, [shiftOn(day, force)])).ledger;
        const timeUs = dayUs(day) + 8 * HOUR_US;
        for (const account of [recorded.state.axis, ...recorded.state.installations]) {
          const own = "component" in account ? ledger.fitted(account.component, timeUs)! : ledger.state.axis;
          ledger.add(own, `import-${number}`, timeUs, recorded.measuresOf(account));
        }
      }
      fleet().keep(axis());
    },
    rollUp(retention: { hour: number; day: number }, mostSteps = Infinity) {
      for (let step = 0; step < mostSteps && rollUpStep(axis().twin.ledger, clock.nowUs, retention); step++)
        axis().unsaved = true;
    },
    keepHouse() {
      const housekeeper = new Housekeeper({ fleet: fleet(), log: pino({ enabled: false }) });
      while (housekeeper.step());
    },
    history: (resolution: "hour" | "day" | "month", fromDay = -1000) =>
      axis().twin.history({ resolution, fromUs: dayUs(fromDay), toUs: clock.nowUs }),
    report: () => fleet().report(axis(), { withMaps: true }),
    spectrum: () => spectrumOf(axis().twin.ledger, axis().twin.axis, "screw"),
  };
}

/** For `toEqual`: numbers to nine digits, and instants to a second. */
export function apartFromRounding(value: unknown): unknown {
  const near = (isNear: (other: never) => boolean) => ({ asymmetricMatch: isNear, toJSON: () => value });
  if (typeof value === "number")
    return near((other: number) => Math.abs(other - value) <= 1e-9 * Math.abs(value) + 1e-13);
  if (typeof value === "string" && /^\d{4}-.*Z$/.test(value))
    return near((other: string) => Math.abs(Date.parse(other) - Date.parse(value)) < 1000);
  if (Array.isArray(value)) return value.map(apartFromRounding);
  if (!value || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, apartFromRounding(inner)]));
}
