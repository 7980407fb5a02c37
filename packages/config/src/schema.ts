import { findUnit, RELIABILITIES } from "@raceway/mechanics";
import { z } from "zod";
import { baselineSchema } from "./baseline.ts";
import { clusterSchema, placementKeys } from "./cluster.ts";
import { designSchema } from "./design/schema.ts";
import { listOf, NOT_SUPPORTED } from "./faults.ts";
import { choice, type Field, field, identifierProblem, number, quantity, text } from "./fields.ts";
import { influxSchema } from "./influx.ts";
import { notificationsSchema } from "./notifications.ts";
import { outputsSchema } from "./outputs.ts";
import { readAmount, readMeasure } from "./quantity.ts";
import { screwBearing, splineBearing, support } from "./schema/bearings.ts";
import { maintenanceSchema } from "./schema/maintenance.ts";
import { screw } from "./schema/screw.ts";
import { screwSpline } from "./schema/screw-spline.ts";
import { signals, where } from "./schema/signals.ts";
import { spline } from "./schema/spline.ts";
import { source } from "./sources/source.ts";
import { deviceProblem } from "./sources/sparkplug.ts";
import { PAYLOAD_FORMATS } from "./spec.ts";
import { filterProblem } from "./topics.ts";
import { webSchema } from "./web.ts";

const version = field({ description: "The format of this file: 1", type: "integer", const: 1 }, (value) =>
  Number(value) === 1 ? { value: 1 } : { problem: `is ${NOT_SUPPORTED}. Write version: 1.` },
);

const reliability = field({ description: "The share of parts that reach the life, such as 90 %" }, (written) => {
  const reading = readMeasure(written, ["share"], "90 %");
  if ("problem" in reading) return reading;
  const { value } = reading.value;
  if (RELIABILITIES.includes(value)) return { value };
  return {
    problem: `has no life factor. Use ${listOf(RELIABILITIES.map((share) => String(Math.round(share * 100))))} %.`,
  };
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
    baseline: baselineSchema,
  })
  .partial();

const load = z
  .strictObject({
    mass: quantity("The table and what it carries, or a spline's payload", "300 kg", "mass", ["1 g", "500 t"]),
    orientation,
    friction: number("The guides' friction coefficient", 0.003, [0, 1]),
    resistance: quantity("The drag of seals and covers", "15 N", "force", ["0 N", "1000 kN"]),
    overhang: quantity("From the front spline nut to the payload, at position 0", "125 mm", "length", [
      "-30 m",
      "30 m",
    ]),
    eccentricity: quantity("From the spline's axis to the payload", "50 mm", "length", ["0 mm", "5 m"]),
    inertia: quantity("The payload's, about the spline's axis", "0.02 kg m2", "inertia", ["0 kg m2", "1000 kg m2"]),
  })
  .partial();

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
    staticSafety: number("The lowest static rating ÷ peak load, for every part", 2, [1, 100]),
    noData: quantity("The silence that raises no-data", "5 min", "time", ["100 ms", "1 year"]),
    designExceeded: z
      .strictObject({
        below: quantity("The share of the design's life under which it is raised", "80 %", "share", ["1 %", "100 %"]),
        after: quantity("The observed time that it waits for", "24 h", "time", ["1 s", "1 year"]),
      })
      .partial(),
  })
  .partial();

const axis = z.strictObject({
  id: text("The axis's lasting name, such as mill1-x", identifierProblem),
  formerId: text("The id that its history is stored under, to rename it", identifierProblem).optional(),
  name: text("The name to show").optional(),
  machine: text("The machine that it belongs to").optional(),
  type: text("Axes of one type are compared; left out, those with the same name and part").optional(),
  source: text("One of sources; left out, the embedded broker").optional(),
  topic: text("The MQTT topic, which may hold + and #; left out, raceway/ID/telemetry", filterProblem).optional(),
  format: choice("The shape of the MQTT payloads; left out, it is told from each", PAYLOAD_FORMATS).optional(),
  where: where.optional(),
  metadataTopic: text("Where Siemens Industrial Edge sends its names, if not on ie/m/…", filterProblem).optional(),
  device: text("The Sparkplug edge node or device: GROUP/NODE or GROUP/NODE/DEVICE", deviceProblem).optional(),
  ...placementKeys,
  reliability: reliability.optional(),
  screw: screw.describe("The screw: a catalog model, or dynamicRating and lead").optional(),
  spline: spline.describe("The ball spline: a catalog model, or dynamicRating").optional(),
  screwSpline: screwSpline.describe("A ball screw spline, in place of screw and spline").optional(),
  support: support.describe("The screw's fixed bearing: a catalog model, or dynamicRating").optional(),
  screwBearing: screwBearing.describe("The bearing of a rotating screw nut").optional(),
  splineBearing: splineBearing.describe("The bearing of a rotating spline nut").optional(),
  drive: drive.optional(),
  load: load.optional(),
  signals: signals.optional(),
  samplePeriod: quantity("The time between samples", "100 ms", "time", ["1 µs", "1 h"]).optional(),
  maxGap: quantity("The longest silence that is not a gap", "2 s", "time", ["1 ms", "1 day"]).optional(),
  positionDeadband: quantity("Reversals below this are noise", "0.01 mm", "length", ["0 mm", "10 mm"]).optional(),
  plausibleSpeed: quantity("A faster position step is a jump", "5 m/s", "speed", ["1 mm/s", "100 m/s"]).optional(),
  thresholds: thresholds.optional(),
  design: designSchema.optional(),
});

export const configSchema = z.strictObject({
  version,
  sources: z.record(text("The source's name", identifierProblem), source).optional(),
  axes: z.array(axis).min(1).describe("The axes to monitor, as a list"),
  maintenance: maintenanceSchema.optional(),
  notifications: notificationsSchema.optional(),
  web: webSchema.optional(),
  influx: influxSchema.optional(),
  cluster: clusterSchema.optional(),
  outputs: outputsSchema.describe("What goes back out to the plant; each is off unless it is listed").optional(),
});

/** What could be read of a block. A value that was refused is missing from it. */
export type Draft<Value> = Value extends { dimension: string } | string | number | boolean
  ? Value
  : { [Name in keyof Value]?: Draft<Value[Name]> };

export type ConfigDraft = Draft<z.output<typeof configSchema>>;
export type SourceDraft = Draft<z.output<typeof source>>;
export type AxisDraft = Draft<z.output<typeof axis>>;
export type ScrewDraft = Draft<z.output<typeof screw>>;
export type SplineDraft = Draft<z.output<typeof spline>>;
export type BearingDraft = Draft<z.output<typeof support> & z.output<typeof splineBearing>>;
export type LubricationDraft = NonNullable<ScrewDraft["lubrication"]>;

/** The JSON Schema of a configuration file, for editors. */
export function configJsonSchema(): Record<string, unknown> {
  return {
    ...z.toJSONSchema(configSchema, { io: "input", target: "draft-7" }),
    title: "Raceway configuration",
    patternProperties: { "^x-": { description: "Ignored: a place for YAML anchors" } },
  };
}
