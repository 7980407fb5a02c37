export { type MixedDuty, mixedDuty, type Program, repeatingCycle, type Step } from "./motion/program.ts";
export { mixedDutyAxis } from "./screw/mixed-duty-axis.ts";
export { type AxisOptions, type Samples, SimulatedAxis } from "./screw/simulated-axis.ts";
export type { Truth } from "./screw/true-wear.ts";
