import { z } from "zod";

export const instant = z.string().meta({ format: "date-time" });

/** What is not known is null, never 0. */
export const figure = z.number().nullable();

export const componentName = z.enum(["screw", "support", "screwBearing", "spline", "splineBearing"]);
export type ComponentName = z.infer<typeof componentName>;

/** RFC 9457. */
export const problem = z.object({ type: z.string(), title: z.string(), status: z.number(), detail: z.string() });
export type Problem = z.infer<typeof problem>;
