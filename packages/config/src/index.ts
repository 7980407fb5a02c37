export { BASELINE_THRESHOLDS, type BaselineSpec } from "./baseline.ts";
export * from "./design/spec.ts";
export { InputError } from "./input-error.ts";
export { type Configuration, loadConfig, loadConfiguration, parseConfig, parseConfiguration } from "./load-config.ts";
export { configJsonSchema } from "./schema.ts";
export { isUnit, type SignalConversion, signalConversion, signalUnit, timeUnitSeconds } from "./signal-units.ts";
export * from "./spec.ts";
export { decodeText } from "./text-encoding.ts";
export { type ModelChoice, withModel } from "./with-model.ts";
