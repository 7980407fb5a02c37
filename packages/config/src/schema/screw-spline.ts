import { z } from "zod";
import { choice, text } from "../fields.ts";
import { ordering } from "./maintenance.ts";
import { screw } from "./screw.ts";
import { spline } from "./spline.ts";

/** The keys of the shaft that both nuts run on. */
const SHAFT = { shaft: true, bore: true, mounting: true, span: true, spanAtZero: true } as const;
/** It is ordered as one. */
const ORDERING = { orderName: true, leadTime: true } as const;
const { preload, loadFactor, temperatureFactors, lubrication } = spline.shape;

export const screwSpline = z
  .strictObject({
    model: text("A catalog name or order code, such as SP-20-FBR"),
    hand: choice("The thread's hand", ["right", "left"]),
    ...spline.pick(SHAFT).shape,
    preload,
    loadFactor,
    method: screw.shape.method,
    temperatureFactors,
    lubrication,
    ...ordering,
    screw: screw
      .omit({
        ...ORDERING,
        model: true,
        process: true,
        style: true,
        ballDiameter: true,
        maxSpeed: true,
        method: true,
        mounting: true,
        span: true,
        thrustBearingAt: true,
      })
      .describe("The screw nut's own ratings and settings"),
    spline: spline
      .omit({ ...SHAFT, ...ORDERING, model: true, nuts: true, nutSpacing: true, temperatureFactors: true })
      .describe("The spline nut's own ratings and settings"),
  })
  .partial();
