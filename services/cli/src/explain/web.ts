import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { decodeText, type PlantSpec, type TlsSpec } from "@raceway/config";

export function explainWeb({ web = {} }: PlantSpec): string[] {
  const { publicUrl, trustedProxies = [], tls } = web;
  const lines = [
    publicUrl && `Web: opened at ${publicUrl}`,
    trustedProxies.length > 0 && `Web: X-Forwarded-For is believed from ${trustedProxies.join(", ")}`,
    tls && `Web: HTTPS with ${tls.cert}, ${validity(tls)}`,
    tls?.mqttPort &&
      `Embedded broker: mqtts on port ${tls.mqttPort}; plain MQTT ${tls.keepPlainMqtt ? "as well" : "on loopback only"}`,
  ];
  return lines.filter((line) => typeof line === "string");
}

/** No fault of the configuration: it may be checked on another machine, or by a user who may not read the key. */
function validity(tls: TlsSpec): string {
  try {
    const [cert = "", key] = [tls.cert, tls.key].map((path) => decodeText(readFileSync(path)));
    createSecureContext({ cert, key });
    const end = new Date(new X509Certificate(cert).validTo);
    return `${end.getTime() < Date.now() ? "which EXPIRED on" : "valid until"} ${end.toISOString().slice(0, 10)}`;
  } catch (error) {
    return `which CANNOT BE USED here, so serve would not start: ${(error as Error).message}`;
  }
}
