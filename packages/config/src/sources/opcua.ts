import { statSync } from "node:fs";
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { type Key, listOf } from "../faults.ts";
import { choice, type Field, field, flag, quantity, secret, text } from "../fields.ts";
import type { Reading } from "../quantity.ts";
import type { AxisDraft, Draft } from "../schema.ts";
import { SIGNAL_NAMES } from "../spec.ts";
import { readNodeReference } from "./opcua-node.ts";
import { sourceType } from "./source-type.ts";

export const OPCUA_SECURITY = ["None", "Sign", "SignAndEncrypt"] as const;
/** Weakest first. */
export const OPCUA_POLICIES = ["Basic256", "Basic256Sha256", "Aes128_Sha256_RsaOaep", "Aes256_Sha256_RsaPss"] as const;

/** What it takes to open a session. */
export interface OpcuaAccess {
  /** With its port, and without credentials. */
  url: string;
  /** Left out: the most secure that the server offers. */
  security?: (typeof OPCUA_SECURITY)[number];
  securityPolicy?: (typeof OPCUA_POLICIES)[number];
  username?: string;
  password?: string;
  allowClearPassword?: boolean;
  /** Absolute paths. */
  userCertificate?: { cert: string; key: string };
}

export interface OpcuaSourceSpec extends OpcuaAccess {
  type: "opcua";
  /** As requested, in seconds. */
  samplingInterval: number;
  publishingInterval: number;
  acceptUncertain: boolean;
  /** The sample of an array to which its source time belongs. */
  blockStamp: "first" | "last";
}

const ACCESS_KEYS = [
  "security",
  "securityPolicy",
  "username",
  "password",
  "allowClearPassword",
  "userCertificate",
] as const;
const STANDARD_PORT = "4840";

/** One of the standard's names, however its words are joined: `sign-and-encrypt`, `Sign & Encrypt`. */
export function readStandardName<Name extends string>(typed: string, names: readonly Name[]): Reading<Name> {
  const plain = (name: string): string =>
    name
      .toLowerCase()
      .replace("&", "and")
      .replace(/[\s_-]/g, "");
  const value = names.find((name) => plain(name) === plain(typed));
  return value ? { value } : { problem: `is not known. Use ${listOf(names)}.` };
}

function standardName<Name extends string>(description: string, names: readonly Name[]): Field<Name> {
  return field({ description: `${description}: ${listOf(names)}`, examples: names }, (typed) =>
    readStandardName(typed, names),
  );
}

export const opcuaSource = z.strictObject({
  type: sourceType("opcua"),
  url: secret("The server, such as opc.tcp://plc:4840"),
  security: standardName("Left out, the most secure that is offered", OPCUA_SECURITY).optional(),
  securityPolicy: standardName("Left out, the strongest that is offered", OPCUA_POLICIES).optional(),
  username: text("The user's name; left out, anonymous").optional(),
  password: secret("The user's password").optional(),
  allowClearPassword: flag("true sends the password even where the server cannot encrypt it").optional(),
  userCertificate: z
    .strictObject({
      cert: text("PEM or DER file of the user's certificate, relative to this file"),
      key: text("PEM file of the user's private key"),
    })
    .optional(),
  samplingInterval: quantity("How often the server should look for changes", "10 ms", "time", [
    "0.1 ms",
    "10 s",
  ]).optional(),
  publishingInterval: quantity("How often the server should send them", "200 ms", "time", ["10 ms", "5 s"]).optional(),
  acceptUncertain: flag("true counts values whose status is Uncertain").optional(),
  blockStamp: choice("The sample of an array that its source time belongs to", ["first", "last"]).optional(),
});

/** In one spelling, so that two sources which name one endpoint share its session. */
export function readOpcuaUrl(typed: string): Reading<string> {
  const written = typed.trim();
  if (written.includes("@")) return { problem: "has a user in it. Use username and password." };
  const url = /^opc\.tcp:\/\/\S+$/i.test(written) && URL.canParse(written) ? new URL(written) : undefined;
  if (!url?.hostname || url.port === "0" || url.search || url.hash)
    return { problem: "is no OPC UA address. Write it like opc.tcp://plc:4840." };
  const path = url.pathname === "/" ? "" : url.pathname;
  return { value: `opc.tcp://${url.hostname.toLowerCase()}:${url.port || STANDARD_PORT}${path}` };
}

type OpcuaDraft = Draft<z.output<typeof opcuaSource>>;

function resolveUserCertificate(
  { userCertificate }: OpcuaDraft,
  key: Key,
  folder: string,
): OpcuaAccess["userCertificate"] {
  const [cert, privateKey] = (["cert", "key"] as const).map((name) => {
    const path = userCertificate?.[name] && resolve(folder, userCertificate[name]);
    if (!path || statSync(path, { throwIfNoEntry: false })?.isFile()) return path;
    return key.at(name).refuse(`is not a file. Give a path, relative to ${folder}.`);
  });
  return cert && privateKey ? { cert, key: privateKey } : undefined;
}

export function resolveOpcuaSource(draft: OpcuaDraft, key: Key, folder: string): OpcuaSourceSpec | undefined {
  const given = (name: string): boolean => key.at(name).given;
  const userCertificate = resolveUserCertificate(draft, key.at("userCertificate"), folder);
  if (given("password") && !given("username")) key.fault("has a password alone. Add username.");
  if (given("username") && given("userCertificate")) key.fault("has both username and userCertificate. Keep one.");
  if (draft.security === "None" && given("securityPolicy"))
    key.at("securityPolicy").fault("has no effect with security: None. Remove one of the two.");
  if (draft.url === undefined) return undefined;
  const url = readOpcuaUrl(draft.url);
  if ("problem" in url) return key.at("url").refuse(url.problem);

  const { security, securityPolicy, username, password, allowClearPassword = false } = draft;
  const { samplingInterval = 0.01, publishingInterval = 0.2, acceptUncertain = false, blockStamp = "last" } = draft;
  const access = { url: url.value, security, securityPolicy, username, password, allowClearPassword, userCertificate };
  return { type: "opcua", ...access, samplingInterval, publishingInterval, acceptUncertain, blockStamp };
}

/** Sources with one url share a session, and so its security and its user. */
export function checkSharedSession(
  source: OpcuaSourceSpec,
  key: Key,
  earlier: Record<string, Partial<OpcuaAccess>>,
): void {
  const [name, other] = Object.entries(earlier).find(([, { url }]) => url === source.url) ?? [];
  const differing = ACCESS_KEYS.filter((each) => other && !isDeepStrictEqual(source[each], other[each]));
  if (differing.length > 0)
    key.fault(
      `shares one session with ${name}, which has the same url. Give both the same ${listOf(differing, "and")}.`,
    );
}

export function checkOpcuaAxis({ signals }: AxisDraft, axisKey: Key): void {
  const key = axisKey.at("signals");
  if (!key.given)
    key.fault("is missing, and an OPC UA source needs each signal's node. `raceway browse` prints a block to paste.");
  for (const name of ["time", ...SIGNAL_NAMES] as const) {
    const signal = signals?.[name];
    const from = key.at(name).at("from");
    if (signal && !from.given) from.fault("is missing. Name the node, such as nsu=URI;s=Axis.Position.");
    const reference = signal?.from === undefined ? undefined : readNodeReference(signal.from);
    if (reference && "problem" in reference) from.refuse(reference.problem);
  }
  if (key.at("time").given && !axisKey.at("samplePeriod").given)
    key.at("time").fault("gives the time of blocks, so the axis needs a samplePeriod. Add one, or remove time.");
}
