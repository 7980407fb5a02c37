import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import * as ua from "node-opcua";

ua.setLogLevel(ua.LogLevel.Emergency);
ua.MonitoredItem.minimumSamplingInterval = 5;
ua.Subscription.minimumPublishingInterval = 20;

export const NAMESPACE = "urn:example:plc";

interface Write {
  status?: ua.StatusCode;
  /** Null leaves a stamp out. */
  source?: Date | null;
  server?: Date | null;
}

interface VariableOptions extends Write {
  type?: keyof typeof ua.DataType;
  isArray?: boolean;
  unit?: ua.EUInformation;
  fastestMs?: number;
  parent?: ua.BaseNode;
}

export async function keyPair(name: string) {
  const keys = new ua.InMemoryCertificateKeyPairProvider();
  await keys.ensureCertificateExists({
    applicationUri: `urn:example:${name}`,
    subject: `/CN=${name}`,
    dns: ["localhost"],
  });
  return keys;
}

/** The server takes any store, though its types name only the one on disk. */
const storeInMemory = () => new ua.InMemoryCertificateStore() as unknown as ua.OPCUACertificateManager;

let serverKeys: ReturnType<typeof keyPair> | undefined;

/** A real server on loopback, which announces itself nowhere. `namespacesBefore` moves its namespace's index. */
export async function startPlc({
  namespacesBefore = 0,
  ...options
}: ua.OPCUAServerOptions & { namespacesBefore?: number } = {}) {
  serverKeys ??= keyPair("server");
  const server = new ua.OPCUAServer({
    host: "127.0.0.1",
    hostname: "127.0.0.1",
    port: 0,
    registerServerMethod: ua.RegisterServerMethod.HIDDEN,
    securityModes: [ua.MessageSecurityMode.None],
    securityPolicies: [ua.SecurityPolicy.None],
    serverInfo: { applicationUri: "urn:example:server" },
    certificateKeyPairProvider: await serverKeys,
    serverCertificateManager: storeInMemory(),
    userCertificateManager: storeInMemory(),
    maxConnectionsPerEndpoint: 100,
    ...options,
    serverCapabilities: { maxSessions: 100, minSupportedSampleRate: 5, ...options.serverCapabilities },
  });
  await server.initialize();
  // Left alone, an endpoint looks for the keys on disk.
  for (const endpoint of server.endpoints) endpoint.setCertificateProvider(await serverKeys);
  const space = server.engine.addressSpace as ua.AddressSpace;
  for (let count = 0; count < namespacesBefore; count++) space.registerNamespace(`urn:example:other${count}`);
  const namespace = space.registerNamespace(NAMESPACE);
  const requests: ua.Request[] = [];
  server.on("request", (request) => requests.push(request));
  await server.start();
  const port = server.endpoints[0]?.port ?? 0;

  /** The server samples it by its own timer. */
  function variable(name: string, first: unknown, options: VariableOptions = {}) {
    const { type = "Double", isArray = false, unit, fastestMs = 5, parent = space.rootFolder.objects } = options;
    let current: ua.DataValue;
    function set(
      value: unknown,
      { status = ua.StatusCodes.Good, source = new Date(), server = new Date() }: Write = {},
    ) {
      const arrayType = isArray ? ua.VariantArrayType.Array : ua.VariantArrayType.Scalar;
      const variant = value === null ? undefined : { dataType: ua.DataType[type], arrayType, value };
      current = new ua.DataValue({
        value: variant,
        statusCode: status,
        sourceTimestamp: source,
        serverTimestamp: server,
      });
    }
    set(first, options);
    const node = namespace.addVariable({
      organizedBy: parent,
      browseName: name,
      nodeId: `s=${name}`,
      dataType: type === "ExtensionObject" ? (first as ua.ExtensionObject).schema.dataTypeNodeId : type,
      valueRank: isArray ? 1 : -1,
      minimumSamplingInterval: fastestMs,
    });
    // node-opcua would mend the stamps, and a PLC does not.
    node.readValue = () => current.clone();
    node.readValueAsync = ((_: unknown, done?: ua.CallbackT<ua.DataValue>) =>
      done ? done(null, current.clone()) : Promise.resolve(current.clone())) as typeof node.readValueAsync;
    const browseName = new ua.QualifiedName({ name: "EngineeringUnits" });
    const property = unit && namespace.addVariable({ propertyOf: node, browseName, dataType: "EUInformation" });
    const setUnit = (value: ua.EUInformation) => property?.setValueFromSource({ dataType: "ExtensionObject", value });
    if (unit) setUnit(unit);

    const items = () =>
      server.engine
        .getSessions()
        .flatMap((session) => session.publishEngine.subscriptions)
        .flatMap((one) => [
          ...(one as unknown as { monitoredItems: Map<number, ua.MonitoredItem> }).monitoredItems.values(),
        ])
        .filter((item) => item.node === node);
    /** Queues a value at once, as if it had been sampled. */
    function push(value: unknown, write?: Write) {
      set(value, write);
      for (const item of items()) item.recordValue(current.clone(), true);
    }
    return { from: `nsu=${NAMESPACE};s=${name}`, node, set, push, setUnit, items };
  }

  const url = `opc.tcp://127.0.0.1:${port}`;
  return { server, space, namespace, requests, port, url, variable, stop: () => server.shutdown(0) };
}

export type Plc = Awaited<ReturnType<typeof startPlc>>;

/** The cable to a PLC. Frozen, it drops every byte and closes nothing, and its connections stay dead afterwards. */
export async function startCable(serverPort: () => number, port = 0) {
  const sockets = new Set<Socket>();
  const dead = new WeakSet<Socket>();
  let isFrozen = false;
  const listener = createServer((client) => {
    const ends = isFrozen ? [client] : [client, connect(serverPort(), "127.0.0.1")];
    for (const [at, socket] of ends.entries()) {
      const other = ends[1 - at];
      sockets.add(socket.setNoDelay());
      socket.on("data", (bytes) => dead.has(socket) || other?.write(bytes));
      socket.on("error", () => socket.destroy());
      socket.on("close", () => sockets.delete(socket) && (dead.has(socket) || other?.destroySoon()));
    }
  });
  await once(listener.listen(port, "127.0.0.1"), "listening");
  return {
    url: `opc.tcp://127.0.0.1:${(listener.address() as AddressInfo).port}`,
    freeze() {
      isFrozen = true;
      for (const socket of sockets) dead.add(socket);
    },
    thaw() {
      isFrozen = false;
    },
    cut() {
      for (const socket of sockets) socket.destroy();
    },
    async close() {
      this.cut();
      await once(listener.close(), "close");
    },
  };
}
