import type { ComponentName } from "@raceway/api";

/** As a sentence names them. */
export const PART_NAMES: Record<ComponentName, string> = {
  screw: "screw",
  support: "support bearing",
  screwBearing: "screw nut bearing",
  spline: "spline",
  splineBearing: "spline nut bearing",
};
