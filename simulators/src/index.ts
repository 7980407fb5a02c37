export { type Clock, systemClock } from "./clock.ts";
export { type MixedDuty, mixedDuty, type Program, repeatingCycle, type Step } from "./motion/program.ts";
export { axisBlocks } from "./mqtt/axis-blocks.ts";
export { addressOf, type Broker } from "./mqtt/connection.ts";
export { type Block, Publisher } from "./mqtt/publisher.ts";
export { mixedDutyAxis } from "./screw/mixed-duty-axis.ts";
export { type AxisOptions, type Samples, SimulatedAxis } from "./screw/simulated-axis.ts";
export type { Truth } from "./screw/true-wear.ts";
