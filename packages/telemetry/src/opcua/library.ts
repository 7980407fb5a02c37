import { createRequire } from "node:module";
import { setTimeout as pause } from "node:timers/promises";
import type * as NodeOpcua from "node-opcua";
import { skipOpcuaKeyTrial } from "./key-trial.ts";

/** The part of node-opcua that a client needs. It has no request that writes or calls. */
export type Library = Pick<
  typeof NodeOpcua,
  | "AttributeIds"
  | "BrowseDirection"
  | "BrowseNextRequest"
  | "BrowseRequest"
  | "CreateMonitoredItemsRequest"
  | "CreateSubscriptionRequest"
  | "DataChangeNotification"
  | "DataType"
  | "DeleteMonitoredItemsRequest"
  | "ModifySubscriptionRequest"
  | "MonitoringMode"
  | "NodeClass"
  | "OPCUAClient"
  | "PublishRequest"
  | "ReadRequest"
  | "RepublishRequest"
  | "ServerState"
  | "StatusChangeNotification"
  | "TimestampsToReturn"
  | "TranslateBrowsePathsToNodeIdsRequest"
  | "UserTokenType"
  | "VariantArrayType"
  | "crypto_utils"
  | "defaultClientTransportFactory"
  | "promoteOpaqueStructure"
>;

/** node-opcua's packages, each after those that it needs. */
const STAGES = ["utils", "basic-types", "data-model", "types", "crypto", "pki", "common", "secure-channel"];

let loading: Promise<Library> | undefined;

/** Importing node-opcua whole would hold the process for over a second. So its client is loaded alone, in stages. */
export function loadLibrary(): Promise<Library> {
  loading ??= load();
  return loading;
}

async function load(): Promise<Library> {
  skipOpcuaKeyTrial();
  const fromLibrary = createRequire(createRequire(import.meta.url).resolve("node-opcua"));
  const stage = async (name: string): Promise<typeof NodeOpcua> => {
    await pause(1);
    return fromLibrary(`node-opcua-${name}`);
  };
  // It would log to standard output, starting while it loads.
  const { setLogLevel, LogLevel } = await stage("debug");
  setLogLevel(LogLevel.Emergency);
  for (const name of STAGES) await stage(name);
  const { defaultClientTransportFactory } = await stage("transport");
  return { ...(await stage("client")), defaultClientTransportFactory };
}
