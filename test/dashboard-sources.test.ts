import { expect, it, onTestFinished } from "vitest";
import { accessibilityFaults, launchBrowser, openPage, sidewaysOverflow } from "./support/browser.ts";
import { startMonitor } from "./support/monitor.ts";
import { connectPlc, steadyBlock } from "./support/plant.ts";
import { freePort } from "./support/ports.ts";
import { describeWith } from "./support/programs.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const SCREW = "screw: { dynamicRating: 10 kN, lead: 10 mm }";

describeWith(["chromium"], "the Sources page", () => {
  it("leads from a dead source and from an axis to each signal's state, problems first and markup as text", async () => {
    const monitor = await startMonitor(`version: 1
sources: { hall: { type: mqtt, url: "mqtt://127.0.0.1:${await freePort()}" } }
axes:
  - { id: good, name: Saw, ${SCREW} }
  - { id: x, name: Lift, ${SCREW} }
  - { id: far, name: Press, source: hall, ${SCREW} }
influx: { url: "http://127.0.0.1:${await freePort()}" }
outputs: { mqtt: {} }`);
    const plc = await connectPlc(monitor.brokerUrl);
    await plc.send(steadyBlock(Date.now() - 600_000, 250, 1500), "good");
    await plc.send(steadyBlock(Date.now()));
    // Without the brace, its key=value pairs would have it taken for line protocol.
    await plc.send(`{${MARKUP}`);

    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const { page, errors } = await openPage(browser, monitor.url);
    await page.getByRole("alert").getByRole("link", { name: "See the sources" }).click();
    const textOf = async (name: string) => (await page.getByRole("region", { name }).innerText()).replace(/\s+/g, " ");
    await expect.poll(() => page.locator("h2").allInnerTexts()).toEqual(["hall", "embedded", "Outputs"]);
    expect(await textOf("hall")).toMatch(/Down since .*nothing is listening there.*Nothing has come for Press/);
    await expect.poll(() => textOf("Outputs")).toMatch(/MQTT Up since .*Publishing under raceway-out/);
    await expect
      .poll(() => textOf("Outputs"))
      .toMatch(
        /InfluxDB Down since .*Nothing is listening.*Last write: none.*Waiting: [1-9]\d* points.*: none Last error/,
      );
    const embedded = await textOf("embedded");
    expect(embedded).toContain(MARKUP);
    expect(embedded).toMatch(/Lift .* 1 Recent error .*not JSON.* Saw /);
    expect(embedded).toMatch(/force Saw 1,500 N .* 10 ms 10 min behind 0/);
    expect(await page.locator("main img").count()).toBe(0);

    for (const [colorScheme, width] of [
      ["light", 1440],
      ["dark", 390],
    ] as const) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 900 });
      await expect.poll(() => page.locator("html").getAttribute("data-theme")).toBe(colorScheme);
      expect(await accessibilityFaults(page)).toEqual([]);
      expect(await sidewaysOverflow(page)).toBeLessThanOrEqual(0);
    }

    await page.getByRole("link", { name: "Saw" }).first().click();
    await page.getByRole("link", { name: "See its signals" }).click();
    await expect.poll(() => page.locator("h2").allInnerTexts()).toEqual(["embedded"]);
    expect(await textOf("embedded")).not.toContain("Lift");
    await plc.send(steadyBlock(Date.now() - 590_000, 250, 1750), "good");
    await expect.poll(() => textOf("embedded")).toContain("1,750 N");
    expect(errors).toEqual([]);
  });
});
