import { renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { connectAsync } from "mqtt";
import * as ua from "node-opcua";
import { expect, it, onTestFinished } from "vitest";
import { raceway, scratchFolder, startMonitor } from "./support/monitor.ts";
import { NAMESPACE, type Plc, startCable, startPlc } from "./support/opcua-plc.ts";
import { freePort } from "./support/ports.ts";

const SCREW = "screw: { dynamicRating: 10 kN, lead: 10 mm }";

async function plcFor(options?: Parameters<typeof startPlc>[0]) {
  const plc = await startPlc(options);
  onTestFinished(() => plc.stop());
  return plc;
}

/** Its axis runs on at 50 mm/s under 1 kN. */
function run(plc: Plc) {
  const startMs = Date.now();
  const position = plc.variable("Position", 0, { unit: ua.standardUnits.millimetre });
  plc.variable("Force", 1000, { unit: ua.standardUnits.newton });
  const timer = setInterval(() => {
    const source = new Date();
    position.set((source.getTime() - startMs) * 0.05, { source });
  }, 10);
  onTestFinished(() => clearInterval(timer));
  return plc;
}

it("serve resumes counting after a PLC was off at the start, restarted with other indexes, and frozen", async ({
  annotate,
}) => {
  const [first, second] = [run(await plcFor()), run(await plcFor({ namespacesBefore: 2 }))];
  const port = await freePort();
  const monitor = await startMonitor(`
version: 1
sources: { plc: { type: opcua, url: "opc.tcp://127.0.0.1:${port}" } }
axes:
  - id: x
    source: plc
    ${SCREW}
    signals: { position: { from: "nsu=${NAMESPACE};s=Position" }, force: { from: /Force } }
  - { id: other, ${SCREW} }
`);
  const neighbour = await connectAsync(monitor.brokerUrl);
  const startMs = Date.now();
  let sent = 0;
  const sending = setInterval(() => {
    const sample = { time: startMs + 50 * sent, position: sent++, force: 1000 };
    neighbour.publish("raceway/other/telemetry", JSON.stringify(sample), { qos: 1 });
  }, 50);
  onTestFinished(() => {
    clearInterval(sending);
    neighbour.end(true);
  });

  const isPlc = ({ name }: { name: string }) => name === "plc";
  const x = () => monitor.report("x");
  const isDown = () => expect.poll(async () => (await x()).source.state).toBe("down");
  /** How long it takes is noted, and not asserted. */
  async function resumes(situation: string, comeBack: () => unknown) {
    const { travelKm } = await x();
    await comeBack();
    const backMs = performance.now();
    await expect.poll(async () => (await x()).travelKm).toBeGreaterThan(travelKm + 5e-6);
    await annotate(`${situation}: counting again after ${((performance.now() - backMs) / 1000).toFixed(1)} s`);
  }

  let plc = first;
  let cable!: Awaited<ReturnType<typeof startCable>>;
  const plugIn = async () => {
    cable = await startCable(() => plc.port, port);
  };
  onTestFinished(() => cable?.close());
  await isDown();
  await resumes("off at the start", plugIn);

  await cable.close();
  await isDown();
  // An outage of under a second would be bridged, like any missing sample.
  await expect
    .poll(async () => Date.now() - Date.parse((await monitor.request("/api/v1/sources")).body.find(isPlc).since))
    .toBeGreaterThan(2000);
  plc = second;
  await resumes("restarted", plugIn);
  const { gapSeconds } = await x();
  expect(gapSeconds).toBeGreaterThan(0);

  cable.freeze();
  await isDown();
  await resumes("frozen", () => cable.thaw());
  const report = await x();
  expect(report.gapSeconds).toBeGreaterThan(gapSeconds + 4.5);
  expect(report.components.screw.meanLoadN).toBeCloseTo(1000);
  // 50 mm/s, for as long as it was observed.
  expect((report.travelKm * 1e6) / report.observedSeconds).toBeCloseTo(50, -1);

  clearInterval(sending);
  await expect
    .poll(() => monitor.report("other"))
    .toMatchObject({ samples: { accepted: sent, rejected: 0 }, gapSeconds: 0 });
  const { status, stdout } = await monitor.stop();
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Dashboard .*\nMQTT broker .*\nData folder .*\n$/);
  expect(second.server.currentSessionCount).toBeLessThanOrEqual(1);
});

it("browse asks for trust, lists values and units, and prints a block that check accepts", async () => {
  const plc = await plcFor({
    securityModes: [ua.MessageSecurityMode.Sign],
    securityPolicies: [ua.SecurityPolicy.Basic256Sha256],
  });
  const parent = plc.namespace.addFolder(plc.namespace.addFolder(plc.space.rootFolder.objects, "Mill"), "X");
  plc.variable("ActualPosition", 412.5, { parent, unit: ua.standardUnits.millimetre });
  plc.variable("ActualTorque", [3.1, 3.2], { parent, isArray: true });
  plc.variable("NutTemperature", null, { parent, status: ua.StatusCodes.BadSensorFailure });
  plc.variable("Counts", [0x4000_0000, 1], { parent, type: "Int64" });
  plc.variable("Range", new ua.Range({ low: 1, high: 2 }), { parent, type: "ExtensionObject" });
  const folder = scratchFolder();
  const browse = (...more: string[]) => raceway("browse", plc.url, "--data", folder, ...more);

  const refused = await browse();
  expect(refused).toMatchObject({ status: 1, stdout: "" });
  const [, file = "", trusted = ""] = /move (\S+) into (\S+)\. /.exec(refused.stderr) ?? [];
  renameSync(file, join(trusted, basename(file)));

  const [all, shallow, unknown] = await Promise.all([
    browse(),
    browse("--node", "/Mill", "--depth", "1"),
    browse("--node", "ns=2;s=None"),
  ]);
  expect(all).toMatchObject({ status: 0, stderr: "" });
  expect(all.stdout).toMatch(/^opc.tcp:.*, with security Sign with Basic256Sha256\n/);
  expect(all.stdout).toMatch(/\/Mill\/X\/ActualPosition +412.5 +mm +Double +nsu=urn:example:plc;s=ActualPosition/);
  expect(all.stdout).toMatch(
    /\[3.1, 3.2\] +Double\[\].*\n.*"4611686018427387905" +Int64.*\n.*no value.*BadSensorFailure\n.*s=Range -> High/i,
  );
  expect(shallow.stdout).toContain("There are nodes below level 1.");
  expect(unknown).toMatchObject({ status: 2, stderr: "ns=2;s=None: the server has no such node.\n" });
  expect(plc.server.currentSessionCount).toBe(0);

  const [block, sources] = [/ {4}source: plant\n.*?\n\n/s, /^sources:\n.*\n/m].map(
    (part) => part.exec(all.stdout)?.[0],
  );
  const config = join(folder, "plant.yaml");
  writeFileSync(config, `version: 1\n${sources}axes:\n  - id: x\n    ${SCREW}\n${block}`);
  const { status, stdout } = await raceway("check", config);
  expect(status).toBe(0);
  expect(stdout).toContain("position from nsu=urn:example:plc;s=ActualPosition, in mm");
  expect(stdout).toContain("torque from nsu=urn:example:plc;s=ActualTorque, in its EngineeringUnits, else N m");
  expect(stdout).not.toContain("raceway/x/telemetry");
});
