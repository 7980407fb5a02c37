import { z } from "zod";
import { componentName, figure, instant } from "./common.ts";

const dateOrTime = z.union(
  [z.iso.datetime({ offset: true }), z.iso.date()],
  "Give a date, or a time with its zone, as in 2026-03-02T14:00:00Z",
);

const resolution = z.enum(["hour", "day", "month"]);

export const historyQuery = z.strictObject({
  resolution: resolution.default("day"),
  from: dateOrTime.optional(),
  to: dateOrTime.optional(),
});

const historyPoint = z.object({
  time: instant.describe("The start of the hour, or of the day or the month in UTC"),
  resolution: resolution.describe("Coarser than was asked for where that time has been rolled up"),
  seconds: z.number().describe("The length of that hour, day or month"),
  simulated: z.boolean(),
  travelKm: z.number(),
  observedSeconds: z.number(),
  movingSeconds: z.number(),
  peakRpm: figure,
  peakTemperatureC: figure,
  components: z.partialRecord(
    componentName,
    z.object({
      consumedLife: figure.describe("Of the part then fitted, at the end of this stretch"),
      meanLoadN: figure,
      peakLoadN: figure,
    }),
  ),
});
export type HistoryPoint = z.infer<typeof historyPoint>;

export const history = z.object({ axis: z.string(), points: z.array(historyPoint) });
export type History = z.infer<typeof history>;

/** The last two minutes in steps of 100 ms, as columns. Each value is the largest magnitude in its step. */
export const trend = z.object({
  timeMs: z.array(z.number()),
  positionMm: z.array(figure).describe("The last in the step"),
  speedRpm: z.array(figure),
  speedMmPerS: z.array(figure),
  permissibleRpm: z.array(figure).describe("The lowest in the step"),
  forceN: z.array(figure).describe("Axial"),
  splineLoadN: z.array(figure).describe("The equivalent load on the most loaded spline nut"),
  temperatureC: z.array(figure),
});
export type Trend = z.infer<typeof trend>;

/** What the positions in a trend move along: the screw, or the spline of an axis without one. */
export const layout = z.object({
  kind: z.enum(["screw", "spline", "screw-spline"]),
  mounting: z.enum(["fixed-fixed", "fixed-supported", "supported-supported", "fixed-free"]).nullable(),
  overhung: z.boolean().describe("The nuts hold the shaft, whose free length grows with the position"),
  spanMm: figure,
  thrustBearingAtMm: figure,
  nuts: z.number(),
  nutLengthMm: figure,
  inclineDeg: z.number().describe("Above the horizontal"),
});
export type Layout = z.infer<typeof layout>;
