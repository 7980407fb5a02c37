import { z } from "zod";
import { choice, quantity, text } from "../fields.ts";
import { lubrication } from "./lubrication.ts";
import { ordering } from "./maintenance.ts";
import { screw } from "./screw.ts";

const { dynamicRating, staticRating, preload, loadFactor, method } = screw.shape;

const bearing = {
  dynamicRating,
  staticRating,
  maxSpeed: quantity("The speed limit with the lubricant in use", "4500 rpm", "angularSpeed", ["10 rpm", "200000 rpm"]),
  loadFactor,
  lubrication,
  ...ordering,
};

const thrustBearing = {
  ...bearing,
  permissibleLoad: quantity("The permissible axial load", "40 kN", "force", ["10 N", "100000 kN"]),
  preload,
  radialLoad: quantity("A steady radial load, such as a belt's pull", "800 N", "force", ["0 N", "5000 kN"]),
  method,
};

export const support = z
  .strictObject({
    model: text("A catalog name, such as WBK25DF or BK12"),
    ...thrustBearing,
    strongerDirection: choice("The sign of the force that a DFD set's two rows carry", ["positive", "negative"]),
  })
  .partial();

export const screwBearing = z.strictObject(thrustBearing).partial();

export const splineBearing = z
  .strictObject({
    ...bearing,
    diameter: quantity("The diameter through the bearing's balls", "50 mm", "length", ["4 mm", "1 m"]),
  })
  .partial();
