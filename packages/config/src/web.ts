import { isIP } from "node:net";
import { resolve } from "node:path";
import { z } from "zod";
import type { Key } from "./faults.ts";
import { count, flag, secret, text } from "./fields.ts";
import type { ConfigDraft } from "./schema.ts";
import type { PlantSpec } from "./spec.ts";

export interface WebSpec {
  /** Where people open the dashboard, without a slash at the end. */
  publicUrl?: string;
  /** The addresses of reverse proxies whose X-Forwarded-For is believed. */
  trustedProxies?: string[];
  tls?: TlsSpec;
}

export interface TlsSpec {
  /** Absolute paths of PEM files. */
  cert: string;
  key: string;
  /** Of the embedded broker's mqtts. Left out: it has none. */
  mqttPort?: number;
  /** Beside mqtts, plain MQTT stays open to the network. */
  keepPlainMqtt?: boolean;
}

const EXAMPLE_URL = "https://raceway.plant.example";

export const webSchema = z
  .strictObject({
    // Never repeated in an error, since a wrong one may hold a password.
    publicUrl: secret(`Where people open the dashboard, such as ${EXAMPLE_URL}`).optional(),
    trustedProxies: z
      .array(
        text("A reverse proxy's IP address", (address) =>
          isIP(address) ? undefined : "is no IP address. Write it like 10.0.0.5.",
        ),
      )
      .describe("Reverse proxies whose X-Forwarded-For is believed; one on loopback always is")
      .optional(),
    tls: z
      .strictObject({
        cert: text("PEM file of the certificate and its chain, relative to this file"),
        key: text("PEM file of the private key, without a passphrase"),
        mqttPort: count("The embedded broker's mqtts port; left out, it has none", 8883, [1, 65_535]).optional(),
        keepPlainMqtt: flag("Beside mqtts, keep plain MQTT open to the network").optional(),
      })
      .describe("Serve over HTTPS")
      .optional(),
  })
  .describe("How the dashboard and the API are served");

export function resolveWeb({ web }: ConfigDraft, key: Key, _plant: PlantSpec, folder: string): WebSpec | undefined {
  if (!web) return undefined;
  const { cert, key: privateKey, mqttPort, keepPlainMqtt } = web.tls ?? {};
  if (keepPlainMqtt !== undefined && !key.at("tls").at("mqttPort").given) {
    key.at("tls").at("keepPlainMqtt").fault("has no effect without mqttPort. Add that, or remove this.");
  }
  const hasFiles = cert !== undefined && privateKey !== undefined;
  return {
    publicUrl: web.publicUrl === undefined ? undefined : readPublicUrl(web.publicUrl, key.at("publicUrl")),
    trustedProxies: web.trustedProxies?.filter((address) => address !== undefined),
    tls: hasFiles
      ? { cert: resolve(folder, cert), key: resolve(folder, privateKey), mqttPort, keepPlainMqtt }
      : undefined,
  };
}

function readPublicUrl(written: string, key: Key): string | undefined {
  const address = written.trim();
  if (!/^https?:\/\/\S+$/i.test(address) || !URL.canParse(address)) {
    return key.refuse(`is no web address. Write it like ${EXAMPLE_URL}.`);
  }
  const { origin, pathname, username, password, search, hash } = new URL(address);
  if (username || password) return key.refuse("has a user name or a password, which every link would show. Remove it.");
  // The address bar shows `#/` on the first page, and that is where people copy from.
  if (search || !["", "#/"].includes(hash)) return key.refuse("has a part after ? or #. Remove that part.");
  return origin + pathname.replace(/\/+$/, "");
}
