export { assumptionsOf, loadSignals, usesMotor } from "./assumptions.ts";
export { axesDigestOf } from "./axis-builds.ts";
export { BASELINE_THRESHOLDS, type BaselineSpec } from "./baseline.ts";
export type { ClusterSpec, Placement } from "./cluster.ts";
export * from "./design/spec.ts";
export type { Environment } from "./draft.ts";
export { type AxisEdit, editAxis, writtenAxis } from "./edit/edit-axis.ts";
export type { Written, WrittenBlock } from "./edit/written.ts";
export { type Fault, FaultyConfiguration } from "./faults.ts";
export type * from "./influx.ts";
export { InputError } from "./input-error.ts";
export {
  type Configuration,
  loadConfig,
  loadConfiguration,
  parseConfig,
  parseConfigBytes,
  parseConfiguration,
  readConfigBytes,
} from "./load-config.ts";
export type * from "./maintenance.ts";
export type * from "./notifications.ts";
export { filtersOverlap, inputFiltersOf, type MqttOutputSpec, type OutputsSpec } from "./outputs.ts";
export { embeddedNameAt, hashedPartition, placementOf, plantAt, sitesOf } from "./placement.ts";
export { configJsonSchema } from "./schema.ts";
export {
  dimensionOf,
  isUnit,
  type SignalConversion,
  signalConversion,
  signalUnit,
  standardUnit,
  timeUnitSeconds,
  toSi,
} from "./signal-units.ts";
export type { MqttSourceSpec } from "./sources/mqtt.ts";
export {
  OPCUA_POLICIES,
  OPCUA_SECURITY,
  type OpcuaAccess,
  type OpcuaSourceSpec,
  readOpcuaUrl,
  readStandardName,
} from "./sources/opcua.ts";
export { type NodeAddress, type NodeReference, nodeReferenceOf, type PathStep } from "./sources/opcua-node.ts";
export type { SourceSpec } from "./sources/source.ts";
export type { SparkplugSourceSpec } from "./sources/sparkplug.ts";
export * from "./spec.ts";
export { decodeText } from "./text-encoding.ts";
export { dataFiltersOf, filterProblem, metadataFiltersOf, metadataTopicOf } from "./topics.ts";
export type * from "./web.ts";
export { type PartChanges, withChanges } from "./with-changes.ts";
export { type ModelChoice, withModel } from "./with-model.ts";
export { firstOf, reasonOf } from "./wording.ts";
