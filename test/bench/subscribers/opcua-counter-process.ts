// A node-opcua client that only counts notifications. Its argument is an `Order`, as JSON.
import * as ua from "node-opcua";

export interface Order {
  url: string;
  nodes: string[];
  /** For its certificate. */
  folder: string;
  samplingMs: number;
  publishingMs: number;
  queueSize: number;
}

const { url, nodes, folder, samplingMs, publishingMs, queueSize }: Order = JSON.parse(process.argv[2] as string);
let notifications = 0;
globalThis.samplesCounted = () => notifications;

const client = ua.OPCUAClient.create({
  endpointMustExist: false,
  connectionStrategy: { maxRetry: 0 },
  clientCertificateManager: new ua.OPCUACertificateManager({ rootFolder: folder }),
});
await client.connect(url);
const session = await client.createSession();
const subscription = await session.createSubscription2({
  requestedPublishingInterval: publishingMs,
  requestedMaxKeepAliveCount: 10,
  requestedLifetimeCount: 600,
  maxNotificationsPerPublish: 0,
  publishingEnabled: true,
});
const items = await subscription.monitorItems(
  nodes.map((nodeId) => ({ nodeId, attributeId: ua.AttributeIds.Value })),
  { samplingInterval: samplingMs, queueSize, discardOldest: true },
  ua.TimestampsToReturn.Both,
);
items.on("changed", (_item, { statusCode }) => {
  // Before its first scan, the server has only a bad status.
  if (statusCode.isGood()) notifications++;
});
console.log("Subscribed");
