import { SPLINE_PRELOAD_CLASSES, SPLINE_SHAFT_KINDS } from "@raceway/catalog";
import { MAX_TOUCHING_NUTS } from "@raceway/mechanics";
import { z } from "zod";
import { choice, count, type Field, field, number, orWord, quantity, text } from "../fields.ts";
import { lubrication } from "./lubrication.ts";
import { ordering } from "./maintenance.ts";
import { screw } from "./screw.ts";

const torque = (description: string, example: string): Field<number> =>
  quantity(description, example, "torque", ["0.05 N m", "500000 N m"]);

const perLength = quantity("K", "0.17 /mm", "perLength", ["0.001 /mm", "5 /mm"]);

/** Makers print K without a unit, for moments in N·mm. */
const momentFactor = field(
  {
    description: "The moment factor K of the nut, or of the touching nuts, such as 0.17 /mm",
    type: ["string", "number"],
  },
  (written) => {
    const result = perLength.safeParse(/^[\d.,]+$/.test(written) ? `${written} /mm` : written);
    return result.success ? { value: result.data } : { problem: String(result.error.issues[0]?.message) };
  },
);

const temperatureFactor = z.strictObject({
  temperature: quantity("Above 100 °C", "150 °C", "temperature", ["100 °C", "500 °C"]),
  factor: number("The share of C that is left there", 0.9, [0.05, 1]),
});

const { dynamicRating, staticRating, preload, loadFactor, mounting, span, nutLength } = screw.shape;

export const spline = z
  .strictObject({
    model: text("A catalog name or order code, such as SP-25-RS or SLT-20"),
    dynamicRating,
    staticRating,
    dynamicTorque: torque("The dynamic torque rating CT of one nut", "58 N m"),
    staticTorque: torque("The static torque rating C0T of one nut", "63 N m"),
    staticMoment: torque("The static moment rating MA of one nut", "118 N m"),
    ratingBasis: quantity("The life that dynamicRating and dynamicTorque are for", "100 km", "length", [
      "1 km",
      "1000 km",
    ]),
    momentFactor,
    ballCircle: quantity("The diameter through the balls' centres", "22 mm", "length", ["2 mm", "400 mm"]),
    loadedRows: count("The rows of balls that carry a torque", 3, [1, 12]),
    contactAngle: quantity("The balls' contact angle under torque", "45 deg", "angle", ["0 deg", "85 deg"]),
    nutLength,
    nuts: count("The nuts on the shaft", 2, [1, MAX_TOUCHING_NUTS]),
    nutSpacing: quantity("From centre to centre of two nuts; left out, they touch", "150 mm", "length", [
      "5 mm",
      "10 m",
    ]),
    preload: orWord(preload.unwrap(), SPLINE_PRELOAD_CLASSES),
    loadFactor: orWord(loadFactor.unwrap(), ["by-speed"]),
    temperatureFactors: z.array(temperatureFactor).describe("The maker's temperature factors above 100 °C, as a list"),
    shaft: choice("The kind of shaft", SPLINE_SHAFT_KINDS),
    rootDiameter: screw.shape.rootDiameter,
    bore: quantity("The inside diameter of a hollow shaft", "14 mm", "length", ["0.5 mm", "400 mm"]),
    mounting,
    span,
    spanAtZero: quantity("The free length at position 0, which grows with the position", "100 mm", "length", [
      "-30 m",
      "30 m",
    ]),
    lubrication,
    ...ordering,
  })
  .partial();
