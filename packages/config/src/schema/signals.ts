import { z } from "zod";
import { choice, type Field, field, flag, number, text } from "../fields.ts";
import { readAmount } from "../quantity.ts";
import { dimensionOf, SIGNAL_UNITS, timeUnitSeconds } from "../signal-units.ts";
import { SIGNAL_NAMES, type SignalName } from "../spec.ts";
import { filterProblem } from "../topics.ts";

const from = text("The column or field; left out, the signal's name");
const decimalMark = choice("In a trace file: the decimal mark, where 1,234 could be read in two ways", [
  "point",
  "comma",
]);
const scaling = {
  scale: number("The value in unit is raw × scale + offset", 0.001),
  offset: number("Added after scale, in unit", 0),
};
const signed = flag("false for a load that is sent without its sign");

const topic = text("The signal's own MQTT topic; left out, the axis's", filterProblem);

export const where = z
  .record(text("A tag's or field's name"), text("The value that it must have"))
  .describe("Reads only the values, in MQTT or an export, that have these tags or fields, such as { axis: x }");

function unitOf(name: SignalName): Field<string> {
  const { examples } = SIGNAL_UNITS[name];
  return text(examples, (unit) => (dimensionOf(name, unit) ? undefined : `is not a unit of ${name}. Use ${examples}.`));
}

/** A positive amount of the signal, kept with its unit, which only the whole axis can turn into SI. */
function amountOf(name: SignalName, description: string, isLimit: boolean): Field<{ amount: number; unit: string }> {
  const example = `100 ${SIGNAL_UNITS[name].standard}`;
  return field({ description: `${description}, such as ${example}`, type: "string" }, (written) => {
    const reading = readAmount(written, example);
    if ("problem" in reading) return reading;
    const { amount, unit } = reading.value;
    const dimension = dimensionOf(name, unit);
    const fits = isLimit ? dimension || unit === "counts" : dimension && dimension !== "share";
    if (fits) return amount > 0 ? reading : { problem: "should be above 0." };
    const advice = `Write it like ${example}${isLimit ? ", or like 4096 counts for a raw value" : ""}.`;
    return { problem: `${unit === "" ? "has no unit" : "has a unit that does not fit here"}. ${advice}` };
  });
}

const signal = (name: SignalName) =>
  z
    .strictObject({
      from,
      unit: unitOf(name),
      ...scaling,
      decimalMark,
      signed,
      topic,
      where,
      preset: choice("The drive profile whose raw numbers these are", ["cia402", "profidrive"]),
      reference: amountOf(name, "What 100 % stands for in a PROFIdrive drive", false),
      countsPerRev: number("Counts for one turn of the motor", 1_048_576, [1e-3, 2 ** 40]),
      countsPerMm: number("Counts for one millimetre of travel", 1000, [1e-3, 2 ** 40]),
      bits: choice("The width of a signed word, which may be delivered as an unsigned one", ["16", "32"]),
      wrapsAt: amountOf(name, "The span after which a position starts over", true),
      clipsAt: amountOf(name, "The magnitude at which a load signal ends", true),
    })
    .partial();

const lubricated = z
  .strictObject({ from, topic, where })
  .partial()
  .describe("A flag or a counter from the pump: each rise records a lubrication");

export function timeZoneProblem(timeZone: string): string | undefined {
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
        decimalMark,
        timeZone: text("The zone of dates that carry none, such as Europe/Berlin", timeZoneProblem),
        dateOrder: choice("How to read 01/02/2026", ["dmy", "mdy"]),
      })
      .partial(),
    ...(Object.fromEntries(SIGNAL_NAMES.map((name) => [name, signal(name)])) as Record<
      Exclude<SignalName, "lubricated">,
      ReturnType<typeof signal>
    >),
    lubricated,
  })
  .partial();
