import type * as Ua from "node-opcua";
import { addVariables, type Layout } from "./address-space.ts";

export interface ServerPlan extends Layout {
  /** The address that clients use, which is the relay's. */
  url: string;
  /** The PLC's clock. */
  nowMs(): number;
}

export interface RunningServer {
  ua: typeof Ua;
  port: number;
  stop(): Promise<void>;
}

const APPLICATION_URI = "urn:raceway:simulator";
const FASTEST_SAMPLING_MS = 0.1;

let keys: Promise<Ua.InMemoryCertificateKeyPairProvider> | undefined;

/** An anonymous server with no security, on a free loopback port. It announces itself nowhere, and writes no file. */
export async function startServer(plan: ServerPlan): Promise<RunningServer> {
  const ua = await import("node-opcua");
  // Its log would go to standard output.
  ua.setWarningLogger(() => undefined);
  ua.setErrorLogger(() => undefined);
  ua.MonitoredItem.minimumSamplingInterval = FASTEST_SAMPLING_MS;
  keys ??= makeKeys(ua);
  const certificateKeyPairProvider = await keys;
  let variables: ReturnType<typeof addVariables> | undefined;
  // The server takes any store, though its types name only the one on disk.
  const storeInMemory = () => new ua.InMemoryCertificateStore() as unknown as Ua.OPCUACertificateManager;
  const server = new ua.OPCUAServer({
    host: "127.0.0.1",
    hostname: "127.0.0.1",
    port: 0,
    advertisedEndpoints: plan.url,
    registerServerMethod: ua.RegisterServerMethod.HIDDEN,
    securityModes: [ua.MessageSecurityMode.None],
    securityPolicies: [ua.SecurityPolicy.None],
    serverInfo: { applicationUri: APPLICATION_URI, applicationName: "Raceway simulator" },
    certificateKeyPairProvider,
    serverCertificateManager: storeInMemory(),
    userCertificateManager: storeInMemory(),
    async onCreateMonitoredItem(_subscription, base): Promise<Ua.StatusCode> {
      const item = base as Ua.MonitoredItem;
      if (item.node && item.itemToMonitor.attributeId === ua.AttributeIds.Value) variables?.get(item.node)?.watch(item);
      return ua.StatusCodes.Good;
    },
  });
  try {
    await server.initialize();
    // Left alone, an endpoint looks for the keys on disk.
    for (const endpoint of server.endpoints) endpoint.setCertificateProvider(certificateKeyPairProvider);
    const { addressSpace } = server.engine;
    if (!addressSpace) throw new Error("The OPC UA server has no address space.");
    variables = addVariables(ua, addressSpace, plan);
    keepTime(ua, server, plan.nowMs);
    await server.start();
  } catch (error) {
    await server.shutdown(0).catch(() => undefined);
    throw error;
  }
  return { ua, port: server.endpoints[0]?.port ?? 0, stop: () => server.shutdown(0) };
}

/** A server needs a certificate even when it offers no security. */
async function makeKeys(ua: typeof Ua): Promise<Ua.InMemoryCertificateKeyPairProvider> {
  const provider = new ua.InMemoryCertificateKeyPairProvider();
  await provider.ensureCertificateExists({
    applicationUri: APPLICATION_URI,
    subject: "/CN=Raceway simulator",
    dns: ["localhost"],
    ip: ["127.0.0.1"],
  });
  return provider;
}

/** A PLC has one clock, for its values and for its answers. node-opcua would stamp the answers with the computer's. */
function keepTime(ua: typeof Ua, server: Ua.OPCUAServer, nowMs: () => number): void {
  const time = server.engine.addressSpace?.findNode(ua.VariableIds.Server_ServerStatus_CurrentTime) as Ua.UAVariable;
  // As a member of the ServerStatus structure, it cannot be bound again.
  time.readValue = (): Ua.DataValue => {
    const now = new Date(nowMs());
    return new ua.DataValue({
      value: { dataType: ua.DataType.DateTime, value: now },
      sourceTimestamp: now,
      serverTimestamp: now,
    });
  };
  server.on("response", (response) => {
    response.responseHeader.timestamp = new Date(nowMs());
    if (response instanceof ua.PublishResponse) response.notificationMessage.publishTime = new Date(nowMs());
    if (response instanceof ua.ReadResponse) {
      for (const result of response.results ?? []) result.serverTimestamp &&= new Date(nowMs());
    }
  });
}
