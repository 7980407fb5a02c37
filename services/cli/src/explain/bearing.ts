import type { BearingSpec } from "@raceway/config";
import { amount, kilonewtons, millimetres } from "../text/quantities.ts";
import { joined, type Line, lubricationLines, NOT_CHECKED, speedLimit } from "./lines.ts";

export function bearingLines(bearing: BearingSpec | undefined): Line[] {
  if (!bearing) return [];
  const { reverseRating, staticRating, permissibleLoad, staticSafety, preload, radialLoad, diameter, lubrication } =
    bearing;
  const staticLoad = permissibleLoad
    ? kilonewtons(permissibleLoad)
    : staticRating && `${kilonewtons(staticRating / staticSafety)} (C0 ÷ ${staticSafety})`;
  return [
    joined([
      bearing.model ?? "own ratings",
      `C ${kilonewtons(bearing.dynamicRating)} for a million revolutions`,
      reverseRating && `${kilonewtons(reverseRating)} against a negative force`,
      staticRating && `C0 ${kilonewtons(staticRating)}`,
      preload ? `preload ${amount(preload, "N")}` : "no preload",
    ]),
    joined([
      `load factor ${bearing.loadFactor}`,
      radialLoad && `radial load ${amount(radialLoad, "N")}`,
      diameter && `diameter ${millimetres(diameter)}`,
      `speed limit ${speedLimit(bearing.maxSpeed)}`,
      `static load ${staticLoad || NOT_CHECKED}`,
    ]),
    ...(lubrication ? lubricationLines(lubrication) : []),
  ];
}
