import { type AxisSpec, InputError, nodeReferenceOf, type OpcuaSourceSpec } from "@raceway/config";
import { type NodeAddress, type OpcUaChannel, OpcUaLink } from "@raceway/simulators";
import { skipOpcuaKeyTrial } from "@raceway/telemetry";
import { timeWriter } from "./fields.ts";
import type { Station, Wiring } from "./stations.ts";

const LOOPBACK = new Map<string, "127.0.0.1" | "::1">([
  ["127.0.0.1", "127.0.0.1"],
  ["localhost", "127.0.0.1"],
  ["[::1]", "::1"],
]);
const USUAL_SAMPLE_PERIOD = 0.001;

/** `sources` has each axis's, and all have one url. */
export function opcuaStation(sources: OpcuaSourceSpec[], wirings: Wiring[]): Station {
  const axes = wirings.map(({ axis }) => axis);
  const name = `sources.${axes[0]?.source}`;
  const { hostname, port } = new URL(sources[0]?.url ?? "");
  const host = LOOPBACK.get(hostname.toLowerCase());
  if (!host) {
    throw new InputError(
      `${name}.url names ${hostname}, but the simulator serves OPC UA on this computer only. In a copy of the file, set it to opc.tcp://127.0.0.1:4840, and give that copy to both commands.`,
    );
  }
  if (
    sources.some(
      ({ security = "None", securityPolicy, username, userCertificate }) =>
        security !== "None" || securityPolicy || username || userCertificate,
    )
  ) {
    throw new InputError(
      `${name} asks for security or a user, but the simulator's server has neither. In a copy of the file, remove security, securityPolicy, username, password and userCertificate.`,
    );
  }
  skipOpcuaKeyTrial();
  const channels = wirings.map((wiring, at) => channelOf(wiring, sources[at]?.blockStamp));
  return {
    axes,
    open: (options) =>
      OpcUaLink.open(channels, { ...options, host, port: Number(port) }).catch((error) => {
        if (error.code !== "EADDRINUSE") throw error;
        throw new InputError(
          `${name}.url: port ${error.port} is in use. Stop the server that has it, or give another port.`,
        );
      }),
    describe: (address) => `Serving ${axes.map(({ id }) => id).join(", ")} on ${address}.`,
  };
}

function channelOf({ axis, tags, arrays }: Wiring, blockStamp: OpcUaChannel["arrays"]): OpcUaChannel {
  const time = axis.signals?.time?.from;
  const all = time === undefined ? tags : [...tags, { name: time, blockTime: timeWriter(axis) }];
  return {
    tags: all.map((tag) => ({ ...tag, node: nodeOf(axis, tag.name) })),
    samplePeriod: axis.sampling.period ?? USUAL_SAMPLE_PERIOD,
    // Only a block has a time of its own.
    arrays: arrays || time !== undefined ? blockStamp : undefined,
  };
}

function nodeOf({ id }: AxisSpec, from: string): NodeAddress {
  const { node, part } = nodeReferenceOf(from);
  const isStandard = ("path" in node ? node.path : [node]).some(({ namespace }) => namespace === 0);
  if (part.length === 0 && !isStandard) return node;
  throw new InputError(
    `${id}: the simulator cannot serve ${from}, which is ${isStandard ? "in the standard's own namespace" : "part of a structure or an array"}. In a copy of the file, give the signal a node of its own, such as ns=2;s=X.Position.`,
  );
}
