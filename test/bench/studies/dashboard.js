// Measures what the fleet page costs with 1,000 axes that all send data. Needs a build, and Chromium.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const path = (relative) => fileURLToPath(new URL(`../../../${relative}`, import.meta.url));
const fromTests = createRequire(path("test/package.json"));
const [{ chromium }, mqtt, { io }] = ["playwright-core", "mqtt", "socket.io-client"].map((name) => fromTests(name));

const AXES = Array.from({ length: 1000 }, (_, at) => `a${at}`);
/** Those on the page send a block each second, and the others in turn, each every tenth. */
const inView = new Set();
const SECONDS = 20;
const SCROLL_FRAMES = 200;

async function addressesOf(monitor) {
  const found = {};
  for await (const line of createInterface(monitor.stdout)) {
    const [address, scheme] = /(http|mqtt):\/\/\S+/.exec(line) ?? [];
    if (address) found[scheme] ??= address;
    if (found.http && found.mqtt) return found;
  }
  throw new Error("The monitor printed no address. Build first: npm run build");
}

/** Returns what stops it. */
function feed(plc) {
  let time = Date.now();
  const timer = setInterval(() => {
    for (const [at, axis] of AXES.entries()) {
      const seconds = inView.has(axis) ? 1 : 10;
      if ((Math.floor(time / 1000) + at) % seconds !== 0) continue;
      const start = time - 1000 * seconds;
      const position = Array.from(
        { length: 10 * seconds },
        (_, step) => 300 * Math.sin(at + (start + 100 * step) / 2000),
      );
      const block = { time: start, periodMs: 100, position, force: position.map((mm) => 2000 + mm) };
      plc.publish(`raceway/${axis}/telemetry`, JSON.stringify(block));
    }
    time += 1000;
  }, 1000);
  return () => clearInterval(timer);
}

async function measure(page, url) {
  const devTools = await page.context().newCDPSession(page);
  // The thread's own processor time, which other programs on the machine do not add to.
  await devTools.send("Performance.enable", { timeDomain: "threadTicks" });
  await devTools.send("Network.enable");
  const busyMs = async () =>
    1000 * (await devTools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
  let [bytes, frames] = [0, 0];
  devTools.on("Network.webSocketFrameReceived", ({ response }) => {
    bytes += Buffer.byteLength(response.payloadData);
    frames++;
  });

  await page.goto(url, { timeout: 120_000 });
  await page.getByText("1,000 of 1,000").waitFor({ timeout: 120_000 });
  await sleep(10_000);
  const links = page.getByRole("table").getByRole("link");
  for (const link of await links.evaluateAll((all) => all.map(({ hash }) => hash))) inView.add(link.split("/").at(-1));
  const plain = io(url, { transports: ["websocket"] });
  await once(plain, "snapshot");
  let plainBytes = 0;
  plain.io.engine.on("data", (text) => {
    plainBytes += Buffer.byteLength(text);
  });
  [bytes, frames] = [0, 0];
  const startMs = await busyMs();
  await sleep(1000 * SECONDS);
  const figures = {
    "kB/s to the page": bytes / 1000 / SECONDS,
    "messages/s to the page": frames / SECONDS,
    "kB/s to a plain client": plainBytes / 1000 / SECONDS,
    "main thread, ms/s at rest": ((await busyMs()) - startMs) / SECONDS,
    "rows drawn": await links.count(),
  };
  plain.close();

  const beforeMs = await busyMs();
  await page.evaluate(`(async () => {
    for (let frame = 0; frame < ${SCROLL_FRAMES}; frame++) await new Promise((next) => requestAnimationFrame(() => next(scrollBy(0, 40))));
  })()`);
  return { ...figures, "main thread, ms a frame while scrolling": ((await busyMs()) - beforeMs) / SCROLL_FRAMES };
}

const folder = mkdtempSync(join(tmpdir(), "raceway-measure-"));
const config = join(folder, "plant.yaml");
const lines = AXES.map((id, at) => `  - { id: ${id}, machine: Mill ${at >> 2}, screw: { model: R32-10K5-DEB-x } }`);
writeFileSync(config, `version: 1\naxes:\n${lines.join("\n")}\n`);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const options = ["--data", join(folder, "data"), "--port", "0", "--mqtt-port", "0"];
const monitor = spawn(process.execPath, [path("bin/raceway.js"), "serve", config, ...options], {
  stdio: ["ignore", "pipe", "inherit"],
});
const closed = once(monitor, "exit");
let stopPlc = () => undefined;
try {
  const addresses = await addressesOf(monitor);
  const plc = await mqtt.connectAsync(addresses.mqtt);
  const stopFeed = feed(plc);
  stopPlc = () => [stopFeed(), plc.end(true)];
  const figures = await measure(await browser.newPage({ viewport: { width: 1440, height: 900 } }), addresses.http);
  for (const [name, value] of Object.entries(figures)) process.stdout.write(`${value.toFixed(1)}\t${name}\n`);
} finally {
  stopPlc();
  monitor.kill();
  await Promise.all([browser.close(), closed]);
  rmSync(folder, { recursive: true });
}
