// Takes docs/images/dashboard.png from the built demo, once its overspeed has arrived. Needs Chromium.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
const { chromium } = createRequire(path("test/package.json"))("playwright-core");

async function addressOf(demo) {
  for await (const line of createInterface(demo.stdout)) {
    const address = /http:\/\/\S+/.exec(line);
    if (address) return address[0];
  }
  throw new Error("The demo printed no address. Build first: npm run build");
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const demo = spawn(process.execPath, [path("bin/raceway.js"), "demo", "--port", "0", "--mqtt-port", "0"], {
  stdio: ["ignore", "pipe", "inherit"],
});
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 600 }, colorScheme: "light" });
  await page.goto(await addressOf(demo));
  const overspeed = page.getByRole("row").filter({ hasText: /Alarm.*(Critical|Nut) speed/ });
  await overspeed.first().waitFor({ timeout: 120_000 });
  // The speed that raised the alarm comes with the next report.
  await page.waitForTimeout(1200);
  await page.screenshot({ path: path("docs/images/dashboard.png"), fullPage: true });
} finally {
  demo.kill();
  await browser.close();
}
