import { statSync } from "node:fs";
import { resolve } from "node:path";
import { z } from "zod";
import type { Key } from "../faults.ts";
import { choice, secret, text } from "../fields.ts";
import type { Draft } from "../schema.ts";
import { sourceType } from "./source-type.ts";

export interface MqttSourceSpec {
  type: "mqtt";
  /** Without credentials, so that it can be logged. */
  url: string;
  username?: string;
  password?: string;
  /** Left out: try 5, then 3.1.1. */
  protocolVersion?: "3.1.1" | "5";
  clientId?: string;
  /** Absolute paths of PEM files. */
  tls?: { ca?: string; cert?: string; key?: string };
}

export const clientTls = z
  .strictObject({
    ca: text("PEM file of the authority to trust, relative to this file"),
    cert: text("PEM file of the client's certificate"),
    key: text("PEM file of the client's private key"),
  })
  .partial();

export const mqttSource = z.strictObject({
  type: sourceType("mqtt"),
  url: secret("The broker: an mqtt://, mqtts://, ws:// or wss:// address"),
  username: text("The broker's user name").optional(),
  password: secret("The broker's password").optional(),
  protocolVersion: choice("The MQTT version; left out, 5 is tried first", ["3.1.1", "5"]).optional(),
  clientId: text("The MQTT client id; left out, one is made and kept").optional(),
  tls: clientTls.optional(),
});

type BrokerDraft = Omit<Draft<z.output<typeof mqttSource>>, "type">;
type Address = Pick<MqttSourceSpec, "url" | "username" | "password">;

// Split by hand: a password may hold `/`, `#` or `@`, which a URL parser would take for the host and path.
const URL_PARTS = /^(mqtts?|wss?):\/\/(?:([^:]*)(?::(.*))?@)?([^@]+)$/is;

function percentDecoded(text: string | undefined): string | undefined {
  try {
    return text ? decodeURIComponent(text) : undefined;
  } catch {
    return text;
  }
}

function readAddress(text: string, key: Key): Address | undefined {
  const [, scheme, username, password, rest] = URL_PARTS.exec(text.trim()) ?? [];
  if (!scheme) return key.refuse("is no broker address. Write it like mqtt://host:1883; mqtts, ws and wss work too.");
  if (/[/?]/.test(username ?? "") || /^\d+[/?]/.test(password ?? "")) {
    return key.refuse("has an @ that may belong to its path. Write that as %40, or use username and password.");
  }
  const url = `${scheme.toLowerCase()}://${rest}`;
  if (!URL.canParse(url) || !new URL(url).hostname || new URL(url).port === "0" || /\s/.test(url)) {
    return key.refuse("has no valid host and port. Write it like mqtt://host:1883.");
  }
  return { url, username: percentDecoded(username), password: percentDecoded(password) };
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function resolveTls(tls: BrokerDraft["tls"], key: Key, folder: string): MqttSourceSpec["tls"] {
  const files: MqttSourceSpec["tls"] = {};
  for (const name of ["ca", "cert", "key"] as const) {
    const path = tls?.[name];
    if (path === undefined) continue;
    files[name] = resolve(folder, path);
    if (!isFile(files[name])) key.at(name).refuse(`is not a file. Give a PEM file's path, relative to ${folder}.`);
  }
  if (key.at("cert").given !== key.at("key").given) key.fault("has only one of cert and key. Give both or neither.");
  return Object.keys(files).length > 0 ? files : undefined;
}

/** `folder` is what the paths of TLS files are relative to. */
export function resolveMqttSource(draft: BrokerDraft, key: Key, folder: string): MqttSourceSpec | undefined {
  const tls = resolveTls(draft.tls, key.at("tls"), folder);
  const address = draft.url === undefined ? undefined : readAddress(draft.url, key.at("url"));
  if (!address) return undefined;

  for (const name of ["username", "password"] as const) {
    if (address[name] && key.at(name).given) key.at(name).fault("is also in the url. Remove one of the two.");
  }
  const password = draft.password ?? address.password;
  if (password && !address.username && !key.at("username").given) key.fault("has a password alone. Add username.");
  if (tls && !/^(mqtts|wss):/.test(address.url)) {
    key.at("tls").fault("has no effect, as the url is not encrypted. Start the url with mqtts:// or wss://.");
  }
  const { protocolVersion, clientId } = draft;
  const username = draft.username ?? address.username;
  return { type: "mqtt", url: address.url, username, password, protocolVersion, clientId, tls };
}
