import { hostTimeZone, InputError, type PlantSpec } from "@raceway/config";
import { DateTime } from "luxon";

const DATE_AND_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:[.,]\d+)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?$/i;
/** The trace reader takes anything earlier for an uptime. */
const EARLIEST_YEAR = 1990;

export function zoneOf(plant: PlantSpec): string {
  return plant.maintenance?.timeZone ?? hostTimeZone();
}

/** Year first only: a guess at day and month would put the wear on the wrong day without a sign of it. */
export function startUsOf(text: string, zone: string): number {
  const [, date, minute, seconds = "", offset = ""] = DATE_AND_TIME.exec(text.trim()) ?? [];
  const time = DateTime.fromISO(`${date}T${minute}${seconds}${offset}`, { zone, setZone: true });
  const start = `The start ${JSON.stringify(text)}`;
  if (!time.isValid || time.year < EARLIEST_YEAR) {
    throw new InputError(
      `${start} is no date and time since ${EARLIEST_YEAR}. Write it as 2026-03-02T14:30, for ${zone}, or with its zone, as 2026-03-02T14:30:00+01:00.`,
    );
  }
  if (time.toFormat("HH:mm") !== minute || time.getPossibleOffsets().length > 1) {
    throw new InputError(`${start} is skipped or comes twice in ${zone}. Add its offset from UTC, such as +01:00.`);
  }
  return time.toMillis() * 1000;
}
