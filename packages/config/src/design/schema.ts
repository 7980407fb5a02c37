import { ACCURACY_CLASSES } from "@raceway/catalog";
import { DEFLECTION_CASES, ENVIRONMENTS, LOAD_SHORTCUTS } from "@raceway/mechanics";
import { z } from "zod";
import { listOf } from "../faults.ts";
import { choice, type Field, field, measure, number, quantity } from "../fields.ts";
import { readAmount } from "../quantity.ts";
import type { Draft } from "../schema.ts";

const force = (description: string, example: string): Field<number> =>
  quantity(description, example, "force", ["-20000 kN", "20000 kN"]);
const torque = (description: string, example: string): Field<number> =>
  quantity(description, example, "torque", ["-100000 N m", "100000 N m"]);
const tolerance = (description: string): Field<number> =>
  quantity(description, "0.05 mm", "length", ["0.1 µm", "100 mm"]);
const spring = (description: string): Field<number> =>
  quantity(description, "200 N/µm", "stiffness", ["0.1 N/µm", "100000 N/µm"]);
const inertia = (description: string): Field<number> =>
  quantity(description, "10 kg cm2", "inertia", ["0 kg m2", "20 kg m2"]);

const rampTime = quantity("The time to reach the speed, and to stop", "0.15 s", "time", ["1 ms", "10 min"]);
const lateralAcceleration = quantity("Across a spline's shaft", "5 m/s2", "acceleration", ["0 m/s2", "500 m/s2"]);

/** A difference, so 5 K and 5 °C are the same, as they are not for a temperature. */
const temperatureRise = field({ description: "How much the shaft warms in service, such as 5 K" }, (written) => {
  const reading = readAmount(written, "5 K");
  if ("problem" in reading) return reading;
  const { amount, unit } = reading.value;
  const scale = /^(?:[°º˚]|deg)?\s*([KCF])$/i.exec(unit.normalize("NFKC"))?.[1]?.toUpperCase();
  if (!scale) return { problem: "needs the unit K, °C or °F. Write it like 5 K." };
  const kelvins = scale === "F" ? amount / 1.8 : amount;
  return kelvins >= 0 && kelvins <= 200 ? { value: kelvins } : { problem: "is outside 0 to 200 K. Check the number." };
});

const accuracyClass = field({ description: "The screw's lead accuracy class", enum: ACCURACY_CLASSES }, (written) => {
  const value = ACCURACY_CLASSES.find((name) => name === written.toUpperCase().replace(/\s/g, ""));
  return value ? { value } : { problem: `is not known. Use ${listOf(ACCURACY_CLASSES)}.` };
});

const loads = z
  .strictObject({
    force: force("The whole axial force on the nut; its sign picks the flank", "3 kN"),
    radialForce: force("On the spline nuts together", "400 N"),
    moment: torque("On the spline nuts together", "20 N m"),
    torque: torque("On the spline nuts together", "12 N m"),
  })
  .partial();

const phase = z.strictObject({
  share: quantity("The phase's share of the time", "30 %", "share", ["0 %", "100 %"]),
  speed: measure("The axis's speed, or the motor's", "200 mm/s or 1200 rpm", {
    speed: ["-20 m/s", "20 m/s"],
    angularSpeed: ["-60000 rpm", "60000 rpm"],
  }).optional(),
  rotation: quantity("Of a spline's shaft", "300 rpm", "angularSpeed", ["-60000 rpm", "60000 rpm"]).optional(),
  ...loads.shape,
  lateralAcceleration: lateralAcceleration.optional(),
  shortcut: choice("How the loads vary", LOAD_SHORTCUTS).optional(),
  from: loads.optional(),
});

const turn = z.strictObject({
  angle: quantity("How far the shaft turns after each stroke", "180 deg", "angle", ["0.1 deg", "100000 rev"]),
  speed: quantity("The top speed of the turn", "300 rpm", "angularSpeed", ["0.01 rpm", "60000 rpm"]),
  rampTime,
});

const motor = z
  .strictObject({
    peakTorque: quantity("The most that the motor gives", "12 N m", "torque", ["0.001 N m", "50000 N m"]),
    peakPower: quantity("The most that the motor gives", "2 kW", "power", ["0.1 W", "5000 kW"]),
    powerSafety: number("The factor on the power needed", 1.2, [1, 10]),
    maxSpeed: quantity("The motor's top speed", "3000 rpm", "angularSpeed", ["1 rpm", "60000 rpm"]),
    inertia: inertia("What turns with the motor: rotor, coupling and pinion"),
    wheelInertia: inertia("What turns with the screw, but for its shaft: a wheel, a pulley, a rotating nut"),
  })
  .partial();

const stiffness = z
  .strictObject({
    total: spring("The least axial stiffness that the axis must have"),
    nut: spring("The nut's printed stiffness K, in place of the catalog's"),
    bearing: spring("The thrust bearing's, in place of the catalog's"),
    housing: spring("That of the nut's and the bearing's housings together"),
  })
  .partial();

const deflection = z
  .strictObject({
    case: choice("How the spline's shaft is held and loaded", DEFLECTION_CASES),
    load: measure("The whole load; left out, the duty's", "400 N or 20 N m", {
      force: ["0 N", "20000 kN"],
      torque: ["0 N m", "100000 N m"],
    }),
    limit: tolerance("The most that the shaft may bend"),
    slopeLimit: quantity("The most that the shaft may tilt", "0.1 deg", "angle", ["0.0001 deg", "10 deg"]),
  })
  .partial();

export const designSchema = z
  .strictObject({
    life: quantity("The life wanted, standstill included", "20000 h", "time", ["1 h", "200 years"]),
    hoursPerDay: number("The hours a day that the duty runs, over all the days of the week", 16, [0.01, 24]),
    duty: z.array(phase).describe("The phases of the duty, as a list"),
    stroke: quantity("The travel from end to end", "600 mm", "length", ["0.1 mm", "30 m"]),
    strokeStart: quantity("The position at which the stroke starts", "0 mm", "length", ["-30 m", "30 m"]),
    speed: measure("The cycle's top speed, or the motor's", "1 m/s or 3000 rpm", {
      speed: ["0.001 mm/s", "20 m/s"],
      angularSpeed: ["0.01 rpm", "60000 rpm"],
    }),
    rampTime,
    acceleration: quantity("In place of rampTime; beside a duty, its highest", "5 m/s2", "acceleration", [
      "0.001 m/s2",
      "500 m/s2",
    ]),
    cyclesPerMinute: number("Each is a stroke out and back", 8, [0.0001, 10_000]),
    processForce: force("Acts against the way out", "2 kN"),
    lateralAcceleration,
    turn,
    shortcut: choice("Takes a spline's mean load along the stroke as the catalogs do", ["ramp"]),
    shaftLength: quantity("The whole shaft, with its ends", "1400 mm", "length", ["20 mm", "30 m"]),
    environment: choice("Decides the grease", ENVIRONMENTS),
    ambient: quantity("The temperature before the axis warms", "20 °C", "temperature", ["-50 °C", "300 °C"]),
    temperatureRise,
    growthTolerance: tolerance("The most that the screw may grow over its span"),
    accuracyClass,
    leadTolerance: tolerance("The most lead error over the stroke, either way"),
    stiffness,
    motor,
    runUpTime: quantity("The longest time to top speed; left out, the ramp's", "0.2 s", "time", ["1 ms", "10 min"]),
    deflection,
  })
  .partial()
  .describe("The duty that the designer assumed, and what the axis must achieve");

export type DesignDraft = Draft<z.output<typeof designSchema>>;
export type PhaseDraft = Draft<z.output<typeof phase>>;
