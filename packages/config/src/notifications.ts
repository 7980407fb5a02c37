import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import { resolve } from "node:path";
import { z } from "zod";
import { type Key, listOf, nearestWord } from "./faults.ts";
import { choice, count, flag, identifierProblem, secret, text } from "./fields.ts";
import type { ConfigDraft, Draft } from "./schema.ts";
import { sourceType } from "./sources/source-type.ts";
import type { PlantSpec } from "./spec.ts";
import { decodeText } from "./text-encoding.ts";

/** Those of @raceway/api, which this package may not import. A test of the monitor keeps the two alike. */
const ALARM_KINDS = [
  "critical-speed",
  "nut-speed",
  "bearing-speed",
  "relubrication",
  "life",
  "static-load",
  "buckling",
  "shaft-stress",
  "temperature",
  "short-stroke",
  "friction-rise",
  "design-exceeded",
  "no-data",
  "store-fault",
] as const;
const SMTP_PORTS = { starttls: 587, tls: 465, none: 25 };
const OWN_HEADERS = /^(host|connection|content-(length|type)|transfer-encoding|webhook-(id|timestamp|signature))$/i;
const ADDRESS = String.raw`[^\s@<>,;:"()]+@[^\s@<>,;:"()]+`;
const MAILBOX = new RegExp(`^(?:${ADDRESS}|[^<>@,;:]*<${ADDRESS}>)$`);

export interface NotificationsSpec {
  channels: Record<string, ChannelSpec>;
}

export type ChannelSpec = WebhookSpec | EmailSpec;

interface CommonSpec {
  minSeverity: "warning" | "alarm";
  /** Left out: all. */
  machines?: string[];
  kinds?: string[];
  returnToNormal: boolean;
  /** These filters, in words. */
  sends: string;
  /** The certificates to trust, as PEM. Left out: those that Node trusts. */
  ca?: string;
}

/** The url, the headers and the signing secret are never shown or stored. */
export interface WebhookSpec extends CommonSpec {
  type: "webhook";
  format: "generic" | "teams" | "slack";
  url: string;
  headers: Record<string, string>;
  signingSecret?: string;
}

export interface EmailSpec extends CommonSpec {
  type: "email";
  host: string;
  port: number;
  security: keyof typeof SMTP_PORTS;
  username?: string;
  password?: string;
  from: string;
  to: string[];
}

function mailboxProblem(mailbox: string): string | undefined {
  return MAILBOX.test(mailbox) ? undefined : "is not one e-mail address. Write it like maintenance@example.com.";
}

function headerNameProblem(name: string): string | undefined {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) return "cannot be a header's. Write it like X-Api-Key.";
  return OWN_HEADERS.test(name) ? "is of a header that Raceway sets. Remove it." : undefined;
}

const common = {
  minSeverity: choice("The lowest severity that is sent; left out, warning", ["warning", "alarm"]).optional(),
  machines: z.array(text("An axis's machine")).describe("Only the alarms of these machines").optional(),
  kinds: z.array(choice("A kind of alarm", ALARM_KINDS)).describe("Only these kinds of alarm").optional(),
  returnToNormal: flag("Whether a return to normal is sent too; left out, it is not").optional(),
  tls: z
    .strictObject({ ca: text("PEM file of the authority to trust, relative to this file") })
    .partial()
    .optional(),
};

const webhook = z.strictObject({
  type: sourceType("webhook"),
  url: secret("The http:// or https:// address to post to"),
  format: choice("What the receiver reads; left out, generic", ["generic", "teams", "slack"]).optional(),
  headers: z
    .record(text("The header's name", headerNameProblem), secret("The header's value"))
    .meta({ description: "Headers to add, such as Authorization", writeOnly: true })
    .optional(),
  signingSecret: secret("The key that each request is signed with").optional(),
  ...common,
});

const email = z.strictObject({
  type: sourceType("email"),
  // Read as a secret, since a mail server is often given as a URL with its password.
  host: secret("The mail server's name or address"),
  port: count("The mail server's port; left out, the usual one for its security", 587, [1, 65_535]).optional(),
  security: choice("The encryption; left out, starttls, or tls on port 465", ["starttls", "tls", "none"]).optional(),
  username: text("The mail server's user name").optional(),
  password: secret("The mail server's password").optional(),
  from: text("The sender's address", mailboxProblem),
  to: z.array(text("A recipient's address", mailboxProblem)).describe("The recipients, as a list"),
  ...common,
});

export const notificationsSchema = z
  .strictObject({
    channels: z
      .record(text("The channel's name", identifierProblem), z.union([webhook, email]))
      .describe("The webhooks and mail recipients, each under a name")
      .optional(),
  })
  .describe("Where alarms are sent");

type WebhookDraft = Draft<z.output<typeof webhook>>;
type EmailDraft = Draft<z.output<typeof email>>;

export function resolveNotifications(
  config: ConfigDraft,
  key: Key,
  _plant: PlantSpec,
  folder: string,
): NotificationsSpec | undefined {
  // From the drafts, since an axis with a fault is missing from the plant.
  const machines = [...new Set((config.axes ?? []).flatMap((axis) => axis?.machine ?? []))];
  const channels: NotificationsSpec["channels"] = {};
  for (const [name, draft] of Object.entries(config.notifications?.channels ?? {})) {
    if (!draft) continue;
    const at = key.at("channels").at(name);
    const shared = resolveCommon(draft, at, machines, folder);
    if (draft.type === "webhook") channels[name] = resolveWebhook(draft, at, shared);
    if (draft.type === "email") channels[name] = resolveEmail(draft, at, shared);
  }
  return Object.keys(channels).length > 0 ? { channels } : undefined;
}

function resolveCommon(draft: WebhookDraft | EmailDraft, key: Key, machines: string[], folder: string): CommonSpec {
  draft.machines?.forEach((machine, index) => {
    if (machine === undefined || machines.includes(machine)) return;
    const nearest = nearestWord(machine, machines);
    const advice = machines.length > 0 ? `Use ${listOf(machines.slice(0, 20))}.` : "Give the axes a machine.";
    key
      .at("machines")
      .at(index)
      .refuse(`is no axis's machine. ${nearest ? `Did you mean ${nearest}?` : advice}`);
  });
  const filters = {
    minSeverity: draft.minSeverity ?? "warning",
    machines: draft.machines?.filter((machine) => machine !== undefined),
    kinds: draft.kinds?.filter((kind) => kind !== undefined),
    returnToNormal: draft.returnToNormal ?? false,
  };
  const ca = draft.tls?.ca && readAuthority(draft.tls.ca, key.at("tls").at("ca"), folder);
  return { ...filters, sends: inWords(filters), ca };
}

function readAuthority(path: string, key: Key, folder: string): string | undefined {
  let pem: string;
  try {
    pem = decodeText(readFileSync(resolve(folder, path)));
  } catch {
    return key.refuse(`cannot be read. Give a PEM file's path, relative to ${folder}.`);
  }
  const certificates = pem.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  return certificates?.join("\n") ?? key.refuse("holds no certificate. Export it as PEM (Base-64).");
}

function isWebAddress(url: string): boolean {
  try {
    const { username, password, port } = new URL(url);
    decodeURIComponent(`${username}:${password}`);
    return /^https?:\/\/\S+$/i.test(url) && port !== "0";
  } catch {
    return false;
  }
}

function resolveWebhook(draft: WebhookDraft, key: Key, shared: CommonSpec): WebhookSpec {
  const url = draft.url?.trim() ?? "";
  if (url && !isWebAddress(url)) key.at("url").refuse("is no web address. Write it like https://host/path.");
  const headers: WebhookSpec["headers"] = {};
  for (const [name, value = ""] of Object.entries(draft.headers ?? {})) {
    headers[name] = value.trim();
    if (/^[\t -~]*$/.test(value.trim())) continue;
    key.at("headers").at(name).refuse("has a line break or a character outside ASCII. Remove it.");
  }
  const signingSecret = draft.signingSecret?.trim();
  if (signingSecret?.startsWith("whsec_") && !/^whsec_[A-Za-z0-9+/]{2,}={0,2}$/.test(signingSecret)) {
    key.at("signingSecret").refuse("starts with whsec_, so the rest must be Base64.");
  }
  return { type: "webhook", format: draft.format ?? "generic", url, headers, signingSecret, ...shared };
}

function resolveEmail(draft: EmailDraft, key: Key, shared: CommonSpec): EmailSpec {
  const { username, password, from = "" } = draft;
  const host = draft.host?.trim().replace(/^\[(.*)\]$/, "$1") ?? "";
  const security = draft.security ?? (draft.port === SMTP_PORTS.tls ? "tls" : "starttls");
  if (host && !isIP(host) && !/^[\w.-]+$/.test(host)) {
    key.at("host").refuse("is no host name. Write it like mail.example.com, and give port by itself.");
  }
  if (key.at("username").given !== key.at("password").given) {
    key.fault("has only one of username and password. Give both or neither.");
  }
  if (security === "none" && password && !/^(localhost|127(\.\d+){3}|::1)$/i.test(host)) {
    key.at("security").refuse("would send the password unencrypted. Use starttls or tls.");
  }
  const to = draft.to?.filter((address) => address !== undefined) ?? [];
  const port = draft.port ?? SMTP_PORTS[security];
  return { type: "email", host, port, security, username, password, from, to, ...shared };
}

function inWords({ minSeverity, kinds, machines, returnToNormal }: Omit<CommonSpec, "sends">): string {
  return [
    minSeverity === "alarm" ? "Alarms" : "Warnings and alarms",
    kinds ? ` of kind ${listOf(kinds)}` : "",
    machines ? ` on ${listOf(machines)}` : "",
    returnToNormal ? ", and their return to normal" : "",
  ].join("");
}
