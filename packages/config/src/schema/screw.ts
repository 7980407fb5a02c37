import { SCREW_PROCESSES, SCREW_STYLES } from "@raceway/catalog";
import { FLANK_METHODS, MOUNTINGS } from "@raceway/mechanics";
import { z } from "zod";
import { choice, field, measure, number, quantity, text } from "../fields.ts";
import { readAmount } from "../quantity.ts";
import { lubrication } from "./lubrication.ts";
import { ordering } from "./maintenance.ts";

const hardness = field({ description: "The raceway's hardness, such as 56 HRC" }, (written) => {
  const reading = readAmount(written.replace(/^HRC\s*(.*)$/i, "$1 HRC"), "56 HRC");
  if ("problem" in reading) return reading;
  const { amount, unit } = reading.value;
  if (unit.toUpperCase() !== "HRC") return { problem: "needs the unit HRC. Write it like 56 HRC." };
  return amount >= 20 && amount <= 70 ? { value: amount } : { problem: "is outside 20 to 70 HRC. Check the number." };
});

export const screw = z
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
    maxSpeed: quantity("A rotating nut's own speed limit", "3000 rpm", "angularSpeed", ["10 rpm", "100000 rpm"]),
    preload: measure("A share of C or a force", "3 % or 800 N", { share: ["0 %", "30 %"], force: ["0 N", "5000 kN"] }),
    loadFactor: number("The allowance for shock and vibration", 1.2, [1, 5]),
    method: choice("How the two flanks are combined", FLANK_METHODS),
    mounting: choice("How the shaft's ends are held", MOUNTINGS),
    span: quantity("The longest unsupported length of shaft", "1200 mm", "length", ["20 mm", "30 m"]),
    thrustBearingAt: quantity("The position at which the nut would stand at the thrust bearing", "-80 mm", "length", [
      "-100 m",
      "100 m",
    ]),
    lubrication,
    ...ordering,
  })
  .partial();
