import { resolve } from "node:path";
import {
  InputError,
  nodeReferenceOf,
  OPCUA_POLICIES,
  OPCUA_SECURITY,
  type OpcuaAccess,
  readOpcuaUrl,
  readStandardName,
} from "@raceway/config";
import { surveyOpcua } from "@raceway/telemetry";
import { type Command, InvalidArgumentError } from "commander";
import type { BrowseRequest, Browser, Listing } from "./listing.ts";

interface Options extends Pick<OpcuaAccess, "security" | "securityPolicy" | "allowClearPassword"> {
  node: string;
  depth: number;
  limit: number;
  data: string;
  cert?: string;
  key?: string;
}

function oneOf(names: readonly string[]): (typed: string) => string {
  return (typed) => {
    const reading = readStandardName(typed, names);
    if ("problem" in reading) throw new InvalidArgumentError(`It ${reading.problem}`);
    return reading.value;
  };
}

function upTo(most: number): (typed: string) => number {
  return (typed) => {
    if (/^[1-9]\d*$/.test(typed) && Number(typed) <= most) return Number(typed);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };
}

function addOptions(command: Command): void {
  command
    .option("--node <node>", "OPC UA: the node id or browse path to start from", "/")
    .option("--depth <n>", "OPC UA: how many levels to go down", upTo(50), 8)
    .option("--limit <n>", "OPC UA: how many nodes to look at", upTo(100_000), 1000)
    .option("--security <mode>", `OPC UA: ${OPCUA_SECURITY.join(", ")}; else the most secure`, oneOf(OPCUA_SECURITY))
    .option("--security-policy <name>", "OPC UA: such as Basic256Sha256; else the strongest", oneOf(OPCUA_POLICIES))
    .option("--allow-clear-password", "OPC UA: send the password even where it cannot be encrypted")
    .option("--data <folder>", "OPC UA: the monitor's data folder, which holds the certificates", "raceway-data");
}

function accessOf({ url, username, password }: BrowseRequest, options: Options): OpcuaAccess {
  const { security, securityPolicy, allowClearPassword, cert, key } = options;
  const address = readOpcuaUrl(url);
  if ("problem" in address) throw new InputError(`The address ${address.problem}`);
  if ((cert === undefined) !== (key === undefined)) throw new InputError("Give both --cert and --key, or neither.");
  if (password && !username) throw new InputError("There is a password but no user name. Set RACEWAY_USERNAME.");
  if (cert && username) throw new InputError("There is both a user name and a user's certificate. Keep one.");
  const userCertificate = cert && key ? { cert: resolve(cert), key: resolve(key) } : undefined;
  return { url: address.value, security, securityPolicy, username, password, allowClearPassword, userCertificate };
}

async function browse(request: BrowseRequest): Promise<Listing[]> {
  const options = request.options as unknown as Options;
  const { node, depth, limit, data } = options;
  const access = accessOf(request, options);
  const { url, security, securityPolicy, allowClearPassword, userCertificate } = access;
  const start = nodeReferenceOf(node).node;
  const survey = await surveyOpcua(access, { dataFolder: data, start, startLabel: node, depth, limit }).catch(
    (error) => {
      if (error instanceof Error) error.message = inOptions(error.message);
      throw error;
    },
  );

  const { values, cutShortBy, remarks } = survey;
  const notes = [
    ...remarks,
    values.length === 0 && `There are no values below ${node}. The PLC's program may have to release them for OPC UA.`,
    cutShortBy.includes("limit") &&
      `The list stops at ${limit} nodes. Start further down with --node, or raise --limit.`,
    cutShortBy.includes("depth") &&
      `There are nodes below level ${depth}. Start further down with --node, or raise --depth.`,
    values.some(({ value }) => Array.isArray(value)) &&
      "An array is read as a block of samples, and needs the axis's samplePeriod. For one element, add -> [0] to its node.",
    userCertificate && "Add userCertificate: { cert: FILE, key: FILE } to the source.",
  ];
  const chosen = Object.entries({ security, securityPolicy, allowClearPassword }).filter(([, value]) => value);
  return [
    {
      source: { type: "opcua", url, ...Object.fromEntries(chosen) },
      groups: [{ title: `${url}, with security ${survey.security}`, axisKeys: {}, entries: values }],
      notes: notes.filter((note) => typeof note === "string"),
    },
  ];
}

/** The source's words name the keys of a configuration. */
function inOptions(message: string): string {
  return message
    .replace("set allowClearPassword", "add --allow-clear-password")
    .replace("Change security or securityPolicy", "Change --security or --security-policy")
    .replace(
      "Set username and password, or userCertificate,",
      "Set RACEWAY_USERNAME and RACEWAY_PASSWORD, or --cert and --key,",
    );
}

export const opcuaBrowser: Browser = { schemes: ["opc.tcp"], addOptions, browse };
