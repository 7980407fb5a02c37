import { LUBRICANTS } from "@raceway/mechanics";
import { z } from "zod";
import { choice, measure, number, quantity, text } from "../fields.ts";

export const lubrication = z
  .strictObject({
    type: choice("The lubricant", LUBRICANTS),
    lubricant: text("The product that is used, such as G05"),
    interval: quantity("Travel between refills", "150 km", "length", ["100 m", "100000 km"]),
    movingTime: quantity("Time in motion between refills", "400 h", "time", ["1 min", "100 years"]),
    calendarTime: quantity("Calendar time between refills", "6 months", "time", ["1 h", "100 years"]),
    severeFactor: number("How many times travel counts in severe duty", 2, [1, 100]),
    quantity: measure("One refill", "2.5 g or 0.5 cm3", { mass: ["1 mg", "5 kg"], volume: ["1 mm3", "5 l"] }),
    pistonVolume: quantity("One pulse of the central system that serves it", "0.03 cm3", "volume", [
      "0.1 mm3",
      "100 cm3",
    ]),
  })
  .partial();
