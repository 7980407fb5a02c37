import { z } from "zod";
import type { Key } from "../faults.ts";
import { flag, quantity, secret, text } from "../fields.ts";
import type { Draft } from "../schema.ts";
import type { AxisSpec } from "../spec.ts";
import { type MqttSourceSpec, mqttSource, resolveMqttSource } from "./mqtt.ts";
import { sourceType } from "./source-type.ts";

export interface SparkplugSourceSpec extends Omit<MqttSourceSpec, "type" | "url"> {
  type: "sparkplug";
  /** Left out: the embedded broker. */
  url?: string;
  /** Left out: one that is unique to the data folder. */
  hostId?: string;
  publishState: boolean;
  requestRebirth: boolean;
  /**
   * In seconds: by when the death of a node that has fallen silent has surely been announced. A broker waits for 1.5
   * keep-alives, and some look only every 5 s.
   */
  deathDelay: number;
}

const USUAL_KEEP_ALIVE = 30;
const USUAL_NO_DATA = 60;

function hostIdProblem(id: string): string | undefined {
  return /^[^/+#]{1,200}$/.test(id) ? undefined : "cannot be part of a topic. Use a short name without /, + and #.";
}

export function deviceProblem(path: string): string | undefined {
  const [, group, rest] = /^spBv1\.0\/([^/]+)\/[ND](?:BIRTH|DATA|DEATH|CMD)\/(.+)$/.exec(path) ?? [];
  if (group) return `is a whole topic. Write ${group}/${rest}.`;
  if (/[+#]/.test(path)) return "has a wildcard. Name one node or device; `raceway browse` lists them.";
  const fits = path.length <= 1000 && /^[^/]+(\/[^/]+){1,2}$/.test(path);
  return fits ? undefined : "should be GROUP/NODE or GROUP/NODE/DEVICE. `raceway browse` lists them.";
}

export const sparkplugSource = z.strictObject({
  ...mqttSource.shape,
  type: sourceType("sparkplug"),
  url: secret("The broker: an mqtt://, mqtts://, ws:// or wss:// address; left out, the embedded one").optional(),
  hostId: text(
    "The Sparkplug host id, never that of a SCADA; left out, one is made and kept",
    hostIdProblem,
  ).optional(),
  publishState: flag("false for a broker account that may not publish this host's STATE").optional(),
  requestRebirth: flag("true lets Raceway ask edge nodes to send their births again").optional(),
  nodeKeepAlive: quantity("The longest MQTT keep-alive of the edge nodes", "30 s", "time", ["1 s", "1 h"]).optional(),
});

export function resolveSparkplugSource(
  draft: Draft<z.output<typeof sparkplugSource>>,
  key: Key,
  folder: string,
): SparkplugSourceSpec | undefined {
  const { hostId, clientId, publishState = true, requestRebirth = false, nodeKeepAlive = USUAL_KEEP_ALIVE } = draft;
  if (hostId && !publishState) key.at("hostId").fault("has no effect with publishState: false. Remove one of the two.");
  const host = {
    type: "sparkplug",
    hostId,
    publishState,
    requestRebirth,
    deathDelay: 1.5 * nodeKeepAlive + 10,
  } as const;
  if (key.at("url").given) {
    const broker = resolveMqttSource(draft, key, folder);
    return broker && { ...broker, ...host };
  }
  for (const name of ["username", "password", "protocolVersion", "tls"]) {
    if (key.at(name).given) key.at(name).fault("has no effect on the embedded broker. Add url, or remove it.");
  }
  return { ...host, clientId };
}

export function checkSparkplugAxis(key: Key): void {
  if (!key.at("device").given) {
    key.fault("is on a Sparkplug source. Add device: GROUP/NODE or GROUP/NODE/DEVICE; `raceway browse` lists them.");
  }
  const time = key.at("signals").at("time");
  if (time.given) time.fault("is not read from Sparkplug, where each metric has its own timestamp. Remove it.");
}

/** A parked axis is silent until a death could have been announced, which must not raise no-data. */
export function allowingForSilence(axis: AxisSpec, { deathDelay }: SparkplugSourceSpec): AxisSpec {
  const { thresholds, sampling } = axis;
  const silence = deathDelay + 5;
  if (silence <= USUAL_NO_DATA || thresholds.noData !== undefined) return axis;
  return { ...axis, thresholds: { ...thresholds, noData: Math.max(silence, sampling.maxGap ?? 0) } };
}
