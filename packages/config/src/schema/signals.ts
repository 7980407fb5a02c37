import { findUnit } from "@raceway/mechanics";
import { z } from "zod";
import { choice, type Field, flag, number, text } from "../fields.ts";
import { SIGNAL_UNITS, timeUnitSeconds } from "../signal-units.ts";
import { SIGNAL_NAMES, type SignalName } from "../spec.ts";

const from = text("The column or field; left out, the signal's name");
const scaling = {
  scale: number("The value in unit is raw × scale + offset", 0.001),
  offset: number("Added after scale, in unit", 0),
};
const signed = flag("false for a load that is sent without its sign");

function unitOf(name: SignalName): Field<string> {
  const { dimensions, examples } = SIGNAL_UNITS[name];
  return text(examples, (unit) =>
    dimensions.some((dimension) => findUnit(dimension, unit))
      ? undefined
      : `is not a unit of ${name}. Use ${examples}.`,
  );
}

const signal = (name: SignalName) => z.strictObject({ from, unit: unitOf(name), ...scaling, signed }).partial();

function timeZoneProblem(timeZone: string): string | undefined {
  try {
    new Intl.DateTimeFormat("en", { timeZone });
    return undefined;
  } catch {
    return "is no time zone. Use a name such as Europe/Berlin, America/Chicago or UTC.";
  }
}

export const signals = z
  .strictObject({
    time: z
      .strictObject({
        from,
        unit: text("The unit of times that are numbers", (unit) =>
          timeUnitSeconds(unit) ? undefined : "is not a unit of time. Use s, ms, µs or ns, or leave it out for dates.",
        ),
        ...scaling,
        timeZone: text("The zone of dates that carry none, such as Europe/Berlin", timeZoneProblem),
        dateOrder: choice("How to read 01/02/2026", ["dmy", "mdy"]),
      })
      .partial(),
    ...(Object.fromEntries(SIGNAL_NAMES.map((name) => [name, signal(name)])) as Record<
      SignalName,
      ReturnType<typeof signal>
    >),
  })
  .partial();
