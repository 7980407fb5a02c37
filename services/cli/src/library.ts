// What `import … from "raceway"` gives. Each name here is a promise to keep.

export type { Alarm, AxisReport, ComponentReport } from "@raceway/api";
export { type CatalogScrew, findScrew, greaseQuantity, oilQuantity, searchScrews } from "@raceway/catalog";
export { type AxisSpec, configJsonSchema, InputError, loadConfig, type PlantSpec, parseConfig } from "@raceway/config";
export {
  combineFlanks,
  flankLoads,
  forceFromMotion,
  forceFromTorque,
  permissibleBucklingLoad,
  permissibleNutSpeed,
  permissibleShaftSpeed,
  ratedRevolutionsUsed,
  reliabilityFactor,
  relubricationIntervals,
} from "@raceway/mechanics";
export { analyzeFrames, type Frame } from "@raceway/twin/library";
