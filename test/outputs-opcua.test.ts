import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import {
  AttributeIds,
  type ClientSession,
  DataType,
  makeBrowsePath,
  OPCUACertificateManager,
  OPCUAClient,
} from "node-opcua";
import { expect, it, onTestFinished } from "vitest";
import { scratchFolder, startMonitor } from "./support/monitor.ts";
import { connectPlc } from "./support/plant.ts";
import { freePort } from "./support/ports.ts";

const DI = "http://opcfoundation.org/UA/DI/";

function plantOf(port: number, others = "") {
  return `version: 1
axes:
  ${others}
  - id: x
    name: Saw feed
    screw:
      { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1, preload: 0 N, lubrication: { interval: 100 m, severeFactor: 1 } }
    thresholds: { life: { warning: 70 %, alarm: 95 % }, noData: 4 s }
outputs: { opcua: { port: ${port} } }
`;
}

async function connect(port: number, folder: string) {
  const clientCertificateManager = new OPCUACertificateManager({ rootFolder: folder });
  const client = OPCUAClient.create({ clientCertificateManager, connectionStrategy: { maxRetry: 0 } });
  onTestFinished(async () => {
    await client.disconnect();
    await clientCertificateManager.dispose();
  });
  await client.connect(`opc.tcp://127.0.0.1:${port}`);
  const session = await client.createSession();
  const namespaces = await session.readNamespaceArray();
  const idOf = (path: string) => `ns=${namespaces.indexOf("urn:raceway:axes")};s=${path}`;
  async function read(path: string) {
    const { value, statusCode } = await session.read({ nodeId: idOf(path), attributeId: AttributeIds.Value });
    return [value.value, statusCode.name];
  }
  return { client, session, idOf, read, di: namespaces.indexOf(DI) };
}

async function variablesBelow(session: ClientSession, nodeId: string): Promise<string[]> {
  const { references } = await session.browse({ nodeId, referenceTypeId: "Aggregates", includeSubtypes: true });
  const below = (references ?? []).map((reference) => reference.nodeId.toString());
  return [...below, ...(await Promise.all(below.map((id) => variablesBelow(session, id)))).flat()];
}

it("serves lives and health as DI, read-only, once its port is free, and under the same ids after a restart", async () => {
  const port = await freePort();
  const squatter = createServer().listen(port, "127.0.0.1");
  onTestFinished(() => void squatter.close());
  await once(squatter, "listening");
  const monitor = await startMonitor(plantOf(port));
  const output = async () => (await monitor.request("/api/v1/outputs")).body[0];
  await expect.poll(async () => (await output()).detail, { timeout: 90_000 }).toContain("the port is in use");
  squatter.close();
  await expect.poll(output, { timeout: 90_000 }).toMatchObject({ type: "opcua", state: "up" });

  const clientFolder = scratchFolder();
  const { client, session, idOf, read, di } = await connect(port, clientFolder);
  for (const path of ["x.screw.Life", "x.screw.Lubrication", "x.LubricationDue", "x.DeviceHealth"]) {
    expect(await read(path)).toEqual([null, "BadWaitingForInitialData"]);
  }

  // The numbers and names of DI are those of its specification.
  const own = idOf("").replace(/\D/g, "");
  const path = `/${di}:DeviceSet/${own}:x/${own}:screw/${own}:Life.${di}:StartValue`;
  const { targets } = await session.translateBrowsePath(makeBrowsePath("ObjectsFolder", path));
  expect(targets?.[0]?.targetId.toString()).toBe(idOf("x.screw.Life.StartValue"));
  const { references } = await session.browse({ nodeId: idOf("x.screw.Life"), referenceTypeId: "HasTypeDefinition" });
  expect(references?.map(({ nodeId }) => nodeId.toString())).toEqual([`ns=${di};i=468`]);
  expect(await read("x.screw.Life.StartValue")).toEqual([100, "Good"]);
  expect(await read("x.screw.Life.LimitValue")).toEqual([0, "Good"]);
  expect(await read("x.screw.Life.WarningValues")).toEqual([Float64Array.of(30, 5), "Good"]);
  expect(await read("x.screw.Lubrication.WarningValues")).toEqual([Float64Array.of(10), "Good"]);
  expect((await read("x.screw.Life.EngineeringUnits"))[0].displayName.text).toBe("%");
  const [indication] = await read("x.screw.Life.Indication");
  const bases = await session.browse({ nodeId: indication, referenceTypeId: "HasSubtype", browseDirection: 1 });
  expect(bases.references?.[0]?.nodeId.toString()).toBe(`ns=${di};i=473`);

  // At a load of C the life is a million revolutions, and 120 m on a 10 mm lead is 12,000: 1.2 %.
  const plc = await connectPlc(monitor.brokerUrl);
  const steady = (value: number) => Array(601).fill(value);
  await plc.send({ time: Date.now() - 61_000, periodMs: 100, speed: steady(2000), force: steady(10_000) });
  await expect.poll(() => read("x.DeviceHealth")).toEqual([4, "Good"]);
  await expect.poll(async () => (await read("x.screw.Life"))[0]).toBeCloseTo(98.8, 1);
  await expect.poll(() => read("x.screw.LubricationDue")).toEqual([true, "UncertainLastUsableValue"]);
  expect(await read("x.screw.Lubrication")).toEqual([expect.closeTo(-20, 0), "UncertainLastUsableValue"]);
  expect(await read("x.Counting")).toEqual([false, "Good"]);

  const nodes = (await variablesBelow(session, idOf("x"))).filter((id) => id !== idOf("x.screw"));
  expect(nodes.length).toBeGreaterThan(30);
  for (const nodeId of nodes) {
    const { value } = await session.read({ nodeId, attributeId: AttributeIds.Value });
    const status = await session.write({ nodeId, attributeId: AttributeIds.Value, value: { value } });
    expect([nodeId, status.name]).toEqual([nodeId, expect.stringMatching(/^Bad(NotWritable|WriteNotSupported)$/)]);
  }
  const value = { value: { dataType: DataType.LocalizedText, value: "Renamed" } };
  const renamed = await session.write({ nodeId: idOf("x"), attributeId: AttributeIds.DisplayName, value });
  expect(renamed.isBad()).toBe(true);

  const certificate = (await client.getEndpoints())[0]?.serverCertificate;
  await client.disconnect();
  const { status, stdout, stderr } = await monitor.stop();
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Dashboard .*\nMQTT broker .*\nData folder .*\n$/);
  for (const line of stderr.trim().split("\n")) expect(JSON.parse(line)).toHaveProperty("msg");
  expect(readdirSync(join(monitor.dataFolder, "outputs/opcua/pki/own/certs"))).toContain("certificate.pem");

  await monitor.start(plantOf(port, "- { id: ahead, screw: { dynamicRating: 10 kN, lead: 10 mm } }"));
  await expect.poll(output, { timeout: 90_000 }).toMatchObject({ state: "up" });
  const later = await connect(port, clientFolder);
  expect((await later.read("x.screw.Life"))[0]).toBeCloseTo(98.8, 1);
  expect((await later.client.getEndpoints())[0]?.serverCertificate).toEqual(certificate);
}, 240_000);
