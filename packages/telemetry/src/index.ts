export { EmbeddedBroker, type EmbeddedBrokerOptions } from "./mqtt/embedded-broker.ts";
export { MAX_BLOCK_SAMPLES, MAX_MESSAGE_BYTES } from "./mqtt/limits.ts";
export { explainFailure, reasonNamed } from "./mqtt/link-failures.ts";
export { MqttSource, type MqttSourceOptions } from "./mqtt/mqtt-source.ts";
export { wantedSignals } from "./signals.ts";
export type { Delivery, LinkStatus, Receiver, Remark, Source } from "./source.ts";
export { readTrace } from "./traces/read-trace.ts";
export { readTraces } from "./traces/series.ts";
export type { Trace } from "./traces/trace.ts";
