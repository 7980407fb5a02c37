import { join } from "node:path";
import type { AxisSpec } from "@raceway/config";
import {
  type AddressSpace,
  MessageSecurityMode,
  nodesets,
  OPCUACertificateManager,
  OPCUAServer,
  RegisterServerMethod,
  SecurityPolicy,
} from "node-opcua";
import type { AxisCondition } from "./condition.ts";
import { DeviceModel } from "./device-model.ts";

const MOST_SESSIONS = 20;

export interface ServerSetup {
  host: string;
  port: number;
  /** For the certificates. */
  folder: string;
  applicationUri: string;
  axes: Pick<AxisSpec, "id" | "name" | "thresholds">[];
  conditions: AxisCondition[];
}

/** Resolves once it listens, with what shows an axis's newer condition. */
export async function startServer(setup: ServerSetup): Promise<(condition: AxisCondition) => void> {
  const { host, port, folder, applicationUri } = setup;
  // Both are named, or the library would keep them in the user's home folder.
  const certificatesIn = (name: string): OPCUACertificateManager =>
    new OPCUACertificateManager({ rootFolder: join(folder, name), automaticallyAcceptUnknownCertificate: false });
  const server = new OPCUAServer({
    host,
    hostname: host.includes(":") ? "localhost" : host,
    port,
    nodeset_filename: [nodesets.standard, nodesets.di],
    serverInfo: { applicationUri, productUri: "urn:raceway", applicationName: { text: "Raceway", locale: "en" } },
    buildInfo: { productName: "Raceway", productUri: "urn:raceway", manufacturerName: "Raceway" },
    serverCertificateManager: certificatesIn("pki"),
    userCertificateManager: certificatesIn("user-pki"),
    securityModes: [MessageSecurityMode.None, MessageSecurityMode.Sign, MessageSecurityMode.SignAndEncrypt],
    securityPolicies: [SecurityPolicy.None, SecurityPolicy.Basic256Sha256, SecurityPolicy.Aes128_Sha256_RsaOaep],
    allowAnonymous: true,
    registerServerMethod: RegisterServerMethod.HIDDEN,
    maxConnectionsPerEndpoint: MOST_SESSIONS,
    serverCapabilities: { maxSessions: MOST_SESSIONS },
  });
  await server.initialize();

  const model = new DeviceModel(server.engine.addressSpace as AddressSpace);
  const specs = new Map(setup.axes.map((axis) => [axis.id, axis]));
  const shows = new Map(
    setup.conditions.map((first) => [
      first.axis,
      model.addAxis(specs.get(first.axis) as ServerSetup["axes"][0], first),
    ]),
  );
  await server.start();
  return (condition) => shows.get(condition.axis)?.(condition);
}
