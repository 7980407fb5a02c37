import { SCREW_PROCESSES, SCREW_STYLES } from "@raceway/catalog";
import { FLANK_METHODS, findUnit, LUBRICANTS, MOUNTINGS, RELIABILITIES } from "@raceway/mechanics";
import { z } from "zod";
import { listOf } from "./faults.ts";
import {
  choice,
  type Field,
  field,
  flag,
  identifierProblem,
  measure,
  number,
  quantity,
  secret,
  text,
} from "./fields.ts";
import { readAmount, readMeasure } from "./quantity.ts";
import { SIGNAL_UNITS, timeUnitSeconds } from "./signal-units.ts";
import type { SignalName } from "./spec.ts";

export const NOT_SUPPORTED = "not supported in this version";

/** Keys that are kept for other kinds of axis. They are refused as such, and not as misspellings. */
export const reservedKeys = z.registry<{ keys: string[] }>();

const version = field({ description: "The format of this file: 1", type: "integer", const: 1 }, (value) =>
  Number(value) === 1 ? { value: 1 } : { problem: `is ${NOT_SUPPORTED}. Write version: 1.` },
);

const sourceType = field<"mqtt">({ description: "The protocol: mqtt", enum: ["mqtt"] }, (value) => {
  if (/^mqtt$/i.test(value)) return { value: "mqtt" };
  return { problem: `is ${/^(sparkplug|opcua)$/i.test(value) ? NOT_SUPPORTED : "not known"}. Use mqtt.` };
});

const source = z.strictObject({
  type: sourceType,
  url: secret("The broker: an mqtt://, mqtts://, ws:// or wss:// address"),
  username: text("The broker's user name").optional(),
  password: secret("The broker's password").optional(),
  protocolVersion: choice("The MQTT version; left out, 5 is tried first", ["3.1.1", "5"]).optional(),
  clientId: text("The MQTT client id; left out, one is made and kept").optional(),
  tls: z
    .strictObject({
      ca: text("PEM file of the authority to trust, relative to this file"),
      cert: text("PEM file of the client's certificate"),
      key: text("PEM file of the client's private key"),
    })
    .partial()
    .optional(),
});

const reliability = field({ description: "The share of parts that reach the life, such as 90 %" }, (written) => {
  const reading = readMeasure(written, ["share"], "90 %");
  if ("problem" in reading) return reading;
  const { value } = reading.value;
  if (RELIABILITIES.includes(value)) return { value };
  return {
    problem: `has no life factor. Use ${listOf(RELIABILITIES.map((share) => String(Math.round(share * 100))))} %.`,
  };
});

const hardness = field({ description: "The raceway's hardness, such as 56 HRC" }, (written) => {
  const reading = readAmount(written.replace(/^HRC\s*(.*)$/i, "$1 HRC"), "56 HRC");
  if ("problem" in reading) return reading;
  const { amount, unit } = reading.value;
  if (unit.toUpperCase() !== "HRC") return { problem: "needs the unit HRC. Write it like 56 HRC." };
  return amount >= 20 && amount <= 70 ? { value: amount } : { problem: "is outside 20 to 70 HRC. Check the number." };
});

const orientation = field({ description: "horizontal, vertical, or the angle above the horizontal" }, (written) => {
  if (/^horizontal$/i.test(written)) return { value: 0 };
  if (/^vertical$/i.test(written)) return { value: Math.PI / 2 };
  const reading = readAmount(written, "30 deg");
  const angle =
    "value" in reading ? reading.value.amount * (findUnit("angle", reading.value.unit)?.factor ?? NaN) : NaN;
  if (Math.abs(angle) <= Math.PI / 2 + 1e-3) return { value: angle };
  return { problem: "is no orientation. Use horizontal, vertical, or an angle from -90 deg to 90 deg." };
});

const lubrication = z
  .strictObject({
    type: choice("The lubricant", LUBRICANTS),
    interval: quantity("Travel between refills", "150 km", "length", ["100 m", "100000 km"]),
    movingTime: quantity("Time in motion between refills", "400 h", "time", ["1 min", "100 years"]),
    calendarTime: quantity("Calendar time between refills", "6 months", "time", ["1 h", "100 years"]),
    severeFactor: number("How many times travel counts in severe duty", 2, [1, 100]),
    quantity: measure("One refill", "2.5 g or 0.5 cm3", { mass: ["1 mg", "5 kg"], volume: ["1 mm3", "5 l"] }),
  })
  .partial();

const screw = z
  .strictObject({
    model: text("A catalog name or order code, such as R32-10K5-DEB-x"),
    process: choice("Narrows the model", SCREW_PROCESSES),
    style: choice("The kind of nut", SCREW_STYLES),
    ballDiameter: quantity("The size of the balls", "6.35 mm", "length", ["0.3 mm", "40 mm"]),
    dynamicRating: quantity("The dynamic load rating C", "25 kN", "force", ["100 N", "20000 kN"]),
    staticRating: quantity("The static load rating C0", "60 kN", "force", ["100 N", "100000 kN"]),
    ratingBasis: measure("The life that dynamicRating is for", "1e6 rev or 1e6 in", {
      angle: ["1e5 rev", "1e8 rev"],
      length: ["1 km", "1000 km"],
    }),
    hardness,
    lead: quantity("Travel for one turn of the screw", "10 mm", "length", ["0.25 mm", "300 mm"]),
    nominalDiameter: quantity("The shaft's nominal diameter", "32 mm", "length", ["1.5 mm", "400 mm"]),
    rootDiameter: quantity("The shaft's diameter at the bottom of the groove", "27.8 mm", "length", ["1 mm", "400 mm"]),
    nutLength: quantity("The nut's length", "80 mm", "length", ["5 mm", "2 m"]),
    dnLimit: number("The nut's limit of diameter in mm × rpm", 70_000, [5000, 400_000]),
    preload: measure("A share of C or a force", "3 % or 800 N", { share: ["0 %", "30 %"], force: ["0 N", "5000 kN"] }),
    loadFactor: number("The allowance for shock and vibration", 1.2, [1, 5]),
    method: choice("How the two flanks are combined", FLANK_METHODS),
    mounting: choice("How the shaft's ends are held", MOUNTINGS),
    span: quantity("The longest unsupported length of shaft", "1200 mm", "length", ["20 mm", "30 m"]),
    lubrication,
  })
  .partial();

const drive = z
  .strictObject({
    ratio: number("Motor turns for one screw turn", 1, [0.01, 1000]),
    inertia: quantity("All that rotates, at the motor", "25 kg cm2", "inertia", ["0 kg m2", "20 kg m2"]),
    frictionTorque: quantity("Preload, bearing and seal drag", "0.6 N m", "torque", ["0 N m", "1000 N m"]),
    viscousFriction: quantity("Drag that rises with speed", "0.002 N m s/rad", "viscousFriction", [
      "0 N m s/rad",
      "10 N m s/rad",
    ]),
    efficiency: number("The screw's efficiency while the motor drives", 0.9, [0.3, 1]),
    backEfficiency: number("The screw's efficiency while the load drives", 0.8, [0.3, 1]),
    torqueConstant: quantity("Torque for one ampere", "1.4 Nm/A", "torqueConstant", ["0.001 Nm/A", "200 Nm/A"]),
    ratedTorque: quantity("The torque that 100 % stands for", "12 N m", "torque", ["0.001 N m", "50000 N m"]),
  })
  .partial();

const load = z
  .strictObject({
    mass: quantity("The table and what it carries", "300 kg", "mass", ["1 g", "500 t"]),
    orientation,
    friction: number("The guides' friction coefficient", 0.003, [0, 1]),
    resistance: quantity("The drag of seals and covers", "15 N", "force", ["0 N", "1000 kN"]),
  })
  .partial()
  .register(reservedKeys, { keys: ["overhang", "eccentricity"] });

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

const signals = z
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
    position: signal("position"),
    speed: signal("speed"),
    force: signal("force"),
    torque: signal("torque"),
    current: signal("current"),
    temperature: signal("temperature"),
  })
  .partial()
  .register(reservedKeys, {
    keys: ["radialForce", "moment", "splineTorque", "splineSpeed", "screwNutSpeed", "lateralAcceleration", "mass"],
  });

const levels = (level: (description: string) => Field<number>) =>
  z.strictObject({ warning: level("Where the warning starts"), alarm: level("Where the alarm starts") }).partial();
const shares = levels((description) => quantity(description, "90 %", "share", ["5 %", "1000 %"]));

const thresholds = z
  .strictObject({
    speed: shares,
    life: shares,
    relubrication: shares,
    temperature: levels((description) => quantity(description, "70 °C", "temperature", ["-50 °C", "300 °C"])),
    speedDelay: quantity("How long a speed must last to raise anything", "10 ms", "time", ["0 s", "1 min"]),
    staticSafety: number("The lowest C0 ÷ peak force", 2, [1, 100]),
    noData: quantity("The silence that raises no-data", "5 min", "time", ["100 ms", "1 year"]),
  })
  .partial();

function topicProblem(topic: string): string | undefined {
  if (/[+#]/.test(topic)) return `has a wildcard, which is ${NOT_SUPPORTED}. Name the axis's own topic.`;
  if (topic.startsWith("$")) return "starts with $, which brokers keep for themselves. Name the axis's own topic.";
  return topic.length > 1000 ? "is over 1,000 characters long. Use a shorter topic." : undefined;
}

const axis = z
  .strictObject({
    id: text("The axis's lasting name, such as mill1-x", identifierProblem),
    formerId: text("The id that its history is stored under, to rename it", identifierProblem).optional(),
    name: text("The name to show").optional(),
    machine: text("The machine that it belongs to").optional(),
    source: text("One of sources; left out, the embedded broker").optional(),
    topic: text("The MQTT topic; left out, raceway/ID/telemetry", topicProblem).optional(),
    reliability: reliability.optional(),
    screw: screw.describe("The screw: a catalog model, or dynamicRating and lead"),
    drive: drive.optional(),
    load: load.optional(),
    signals: signals.optional(),
    samplePeriod: quantity("The time between samples", "100 ms", "time", ["1 µs", "1 h"]).optional(),
    maxGap: quantity("The longest silence that is not a gap", "2 s", "time", ["1 ms", "1 day"]).optional(),
    positionDeadband: quantity("Reversals below this are noise", "0.01 mm", "length", ["0 mm", "10 mm"]).optional(),
    plausibleSpeed: quantity("A faster position step is a jump", "5 m/s", "speed", ["1 mm/s", "100 m/s"]).optional(),
    thresholds: thresholds.optional(),
  })
  .register(reservedKeys, { keys: ["support", "spline", "screwSpline", "design", "device"] });

export const configSchema = z.strictObject({
  version,
  sources: z.record(text("The source's name", identifierProblem), source).optional(),
  axes: z.array(axis).min(1).describe("The axes to monitor, as a list"),
});

/** What could be read of a block. A value that was refused is missing from it. */
export type Draft<Value> = Value extends { dimension: string } | string | number | boolean
  ? Value
  : { [Name in keyof Value]?: Draft<Value[Name]> };

export type ConfigDraft = Draft<z.output<typeof configSchema>>;
export type SourceDraft = Draft<z.output<typeof source>>;
export type AxisDraft = Draft<z.output<typeof axis>>;
export type ScrewDraft = Draft<z.output<typeof screw>>;

/** The JSON Schema of a configuration file, for editors. */
export function configJsonSchema(): Record<string, unknown> {
  return {
    ...z.toJSONSchema(configSchema, { io: "input", target: "draft-7" }),
    title: "Raceway configuration",
    patternProperties: { "^x-": { description: "Ignored: a place for YAML anchors" } },
  };
}
