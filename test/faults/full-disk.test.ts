import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Alarm } from "@raceway/api";
import { io } from "socket.io-client";
import { expect, it, onTestFinished } from "vitest";
import { launchBrowser, openPage } from "../support/browser.ts";
import { startReceiver } from "../support/http-receiver.ts";
import { type Monitor, startMonitor } from "../support/monitor.ts";
import { startMosquitto } from "../support/mosquitto.ts";
import { describeWith } from "../support/programs.ts";
import { type Message, Sender } from "../support/sender.ts";
import { canMountDisk, limitFiles, mountDisk } from "../support/small-disk.ts";
import { expectSteadyBlocks, SCREW, steadyBlocks } from "./steady-plant.ts";

const CAN_MOUNT = canMountDisk();
const PLAIN = `version: 1\naxes:\n  - { id: x, ${SCREW} }\n`;

async function storeAlarms(monitor: Monitor) {
  return (await monitor.request("/api/v1/alarms?state=all&kind=store-fault")).body;
}

describeWith(["mosquitto", "chromium", CAN_MOUNT ? "unshare" : "prlimit"], "a disk that fills up", () => {
  it("stops the acknowledgements and raises an alarm, and counting resumes with nothing lost", async () => {
    const [broker, hook] = await Promise.all([startMosquitto(), startReceiver()]);
    const disk = CAN_MOUNT ? await mountDisk() : limitFiles();
    const monitor = await startMonitor(
      `${PLAIN}  - { id: y, machine: mill, source: plant, ${SCREW} }
sources: { plant: { type: mqtt, url: "${broker.url}" } }
notifications: { channels: { fitters: { type: webhook, url: "${hook.url}", kinds: [store-fault], machines: [mill] } } }`,
      disk.monitorOptions,
    );
    const events: Alarm[] = [];
    const browser = io(monitor.url, { reconnection: false }).on("alarm", (alarm) => events.push(alarm));
    onTestFinished(() => void browser.close());
    await expect.poll(() => browser.connected).toBe(true);
    const [direct, brokered] = [new Sender(monitor.brokerUrl), new Sender(broker.url)];
    const startMs = Date.now() - 600_000;
    const send = (from: number, to: number) => {
      direct.add(steadyBlocks("x", startMs, from, to));
      brokered.add(steadyBlocks("y", startMs, from, to));
    };
    send(0, 100);
    for (const axis of ["x", "y"]) await expectSteadyBlocks(monitor, axis, 100);

    disk.fill(monitor.pid());
    send(100, 1000);
    const raised = { id: "raceway.monitor-1", axis: null, source: null, kind: "store-fault", severity: "alarm" };
    await expect.poll(() => events[0]).toMatchObject({ ...raised, active: true });
    const chromium = await launchBrowser();
    onTestFinished(() => chromium.close());
    const { page } = await openPage(chromium, monitor.url);
    await expect.poll(() => page.getByRole("main").innerText()).toMatch(/cannot save[\s\S]*monitor needs attention/);
    expect(await page.getByRole("main").innerText()).not.toMatch(/Source \w+ is down/);
    await expect.poll(() => hook.bodies.length).toBe(1);
    expect(JSON.parse(hook.bodies[0]!)).toMatchObject({
      title: "Alarm: store fault on the monitor",
      events: [{ type: "raised", alarm: raised }],
    });
    expect(await storeAlarms(monitor)).toMatchObject([{ ...raised, active: true }]);
    expect(await (await fetch(`${monitor.url}/metrics`)).text()).toContain("\nraceway_store_writable 0\n");
    // The journal's last page may have had room for a few more.
    expect(direct.waiting).toBeGreaterThan(800);
    expect((await monitor.report("x")).samples.accepted).toBeGreaterThanOrEqual(10 * direct.acknowledged);

    disk.free(monitor.pid());
    for (const axis of ["x", "y"]) await expectSteadyBlocks(monitor, axis, 1000);
    await expect.poll(() => storeAlarms(monitor)).toMatchObject([{ ...raised, state: "returned", occurrences: 1 }]);
    expect((await monitor.post(`/api/v1/alarms/${raised.id}/acknowledge`)).body.state).toBe("ended");
    expect((await monitor.request("/api/v1/alarms?state=ended&text=raceway.monitor")).body).toMatchObject([raised]);
  });
});

it("a start on a full disk keeps the count, and a journal never takes the room that its commit needs", async ({
  skip,
}) => {
  skip(!CAN_MOUNT, "It needs a tmpfs in a mount namespace (unshare and nsenter), which this machine does not allow.");
  const disk = await mountDisk();
  const monitor = await startMonitor(PLAIN, disk.monitorOptions);
  const sender = new Sender(monitor.brokerUrl);
  const startMs = Date.now() - 10 * 3_600_000;
  sender.add(steadyBlocks("x", startMs, 0, 100));
  await expectSteadyBlocks(monitor, "x", 100);
  await monitor.stop("SIGKILL");

  // SQLite makes this file anew at each start, and a copy of the folder need not have it.
  rmSync(join(disk.dataSeenFromHere, "ledger.db-shm"), { force: true });
  disk.fill();
  const refused = await monitor.begin().ended;
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/disk is full[\s\S]*Free some room/) });
  expect(refused.stderr).not.toContain("backup");

  disk.free();
  disk.fill(undefined, 32 * 1024);
  await monitor.start();
  await expectSteadyBlocks(monitor, "x", 100);
  await expect.poll(() => storeAlarms(monitor)).toMatchObject([{ active: true }]);

  // 9.6 MB of numbers, through the 7 MB that are free.
  disk.free();
  disk.fill(undefined, 7e6);
  const values = { periodMs: 10, speed: Array(10_000).fill(100), force: Array(10_000).fill(1000) };
  sender.add(Array.from({ length: 60 }, (_, at): Message => ["x", { time: startMs + 1e4 + at * 1e5, ...values }]));
  await expectSteadyBlocks(monitor, "x", 60_100);
});
