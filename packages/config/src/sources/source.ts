// Each kind of source has a file in this folder, and a line in each list here.
import { z } from "zod";
import type { Key } from "../faults.ts";
import type { AxisDraft, SourceDraft } from "../schema.ts";
import { SIGNAL_NAMES } from "../spec.ts";
import { type MqttSourceSpec, mqttSource, resolveMqttSource } from "./mqtt.ts";
import { checkOpcuaAxis, type OpcuaSourceSpec, opcuaSource, resolveOpcuaSource } from "./opcua.ts";
import { checkSparkplugAxis, resolveSparkplugSource, type SparkplugSourceSpec, sparkplugSource } from "./sparkplug.ts";

export type SourceSpec = MqttSourceSpec | SparkplugSourceSpec | OpcuaSourceSpec;
export type SourceType = SourceSpec["type"];

/** Told apart by `type`, which each makes with `sourceType`. */
export const source = z.union([mqttSource, sparkplugSource, opcuaSource]);

/** `folder` is what the paths of files are relative to. */
export function resolveSource(draft: SourceDraft, key: Key, folder: string): SourceSpec | undefined {
  if (draft.type === "mqtt") return resolveMqttSource(draft, key, folder);
  if (draft.type === "sparkplug") return resolveSparkplugSource(draft, key, folder);
  if (draft.type === "opcua") return resolveOpcuaSource(draft, key, folder);
  return undefined;
}

/** What an axis may and must have on a source of this type. The embedded broker's is mqtt. */
export function checkAxisOnSource(type: SourceType, axis: AxisDraft, key: Key): void {
  const only = (owner: string, own: Key): void => {
    if (own.given && type !== owner) {
      own.fault(`is for a source of type ${owner}, and this axis's is of type ${type}. Remove it, or change source.`);
    }
  };
  for (const name of ["topic", "format", "where", "metadataTopic"]) only("mqtt", key.at(name));
  for (const name of SIGNAL_NAMES) {
    for (const own of ["topic", "where"]) only("mqtt", key.at("signals").at(name).at(own));
  }
  only("sparkplug", key.at("device"));
  if (type === "sparkplug") checkSparkplugAxis(key);
  if (type === "opcua") checkOpcuaAxis(axis, key);
}
