import mqtt from "mqtt";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { accessibilityFaults, DESK, launchBrowser, openPage, PHONE, sidewaysOverflow } from "./support/browser.ts";
import { startMonitor } from "./support/monitor.ts";
import { freePort } from "./support/ports.ts";
import { describeWith } from "./support/programs.ts";

const MARKUP = "<img src=x onerror=alert(1)><b>Lift</b>";

// The saw may turn at 0.8 × 2.71e8 × 0.446 × 27 ÷ 1500² = 1,160 rpm. On its 10 mm lead, 250 mm/s is 1,500 rpm.
const TOO_FAST = 250;
const CALM = 100;
const PLANT = `version: 1
axes:
  - id: lift
    name: "${MARKUP}"
    screw: { model: R32-10K5-DEB-x }
  - id: saw
    name: Saw feed
    screw:
      dynamicRating: 30 kN
      staticRating: 60 kN
      lead: 10 mm
      nominalDiameter: 32 mm
      rootDiameter: 27 mm
      mounting: supported-supported
      span: 1500 mm
`;

/** A real monitor, and a PLC whose every move is one second at a steady speed, following on from the last. */
async function startPlant() {
  const monitor = await startMonitor(PLANT);
  const client = await mqtt.connectAsync(monitor.brokerUrl, { reconnectPeriod: 0 });
  client.on("error", () => client.end(true));
  onTestFinished(() => client.endAsync(true));
  const start = Date.now() - 10_000;
  const moves = { lift: 0, saw: 0 };
  async function move(axis: keyof typeof moves, mmPerSecond: number) {
    const steady = (value: number) => Array(100).fill(value);
    const time = start + 1000 * moves[axis]++;
    const block = { time, periodMs: 10, speed: steady(mmPerSecond), force: steady(2000), temperature: 41 };
    await client.publishAsync(`raceway/${axis}/telemetry`, JSON.stringify(block), { qos: 1 });
  }
  return { monitor, move };
}

function text(locator: Locator) {
  return expect.poll(async () => (await locator.allInnerTexts()).join(" ").replace(/\s+/g, " "));
}

function panel(page: Page, name: string) {
  return page.getByRole("region", { name, exact: true });
}

describeWith(["chromium"], "the dashboard", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  it("shows an overspeed as it arrives, and keeps it until it is acknowledged", async () => {
    const { monitor, move } = await startPlant();
    const { page, errors } = await openPage(browser, monitor.url);
    const firstRow = page.locator("tbody tr").first();
    await text(page.getByRole("main")).toContain("No data yet. Publish samples");
    await text(firstRow).toMatch(/Lift.*Unknown Not enough data/);

    await move("saw", TOO_FAST);
    await text(firstRow).toMatch(/^Saw feed Alarm Critical speed .*limit 1,160 rpm$/);
    await page.getByRole("link", { name: "Alarms 1 not acknowledged" }).click();
    await text(panel(page, "Open")).toMatch(/Saw feed .*1,?500 rpm.*What to do: /);

    for (let second = 0; second < 12; second++) await move("saw", CALM);
    await text(panel(page, "Open")).toContain("Back to normal, not acknowledged");
    await page.getByRole("button", { name: "Acknowledge" }).press("Enter");
    await text(panel(page, "Recently ended")).toContain("Critical speed Saw feed");
    await text(panel(page, "Open")).not.toContain("Critical speed");
    expect((await monitor.request("/api/v1/alarms?state=all")).body).toContainEqual(
      expect.objectContaining({ axis: "saw", kind: "critical-speed", acknowledged: true }),
    );
    expect(errors).toEqual([]);
  });

  it("records a greasing on a phone, once however often Save is pressed, and keeps markup as text", async () => {
    const { monitor, move } = await startPlant();
    await move("lift", CALM);
    await move("lift", CALM);
    const { page, errors } = await openPage(browser, monitor.url, PHONE);
    await page.locator("tbody").getByRole("link", { name: MARKUP }).tap();
    await text(page.getByRole("heading", { level: 1 })).toBe(MARKUP);
    await text(panel(page, "Ball screw lubrication")).toContain("Last greasing none on record");

    await page.getByRole("button", { name: "Record greasing" }).tap();
    // HIWIN's table gives 2.9 g for a single DEB nut of size 32, lead 10, with five circuits.
    expect(await page.getByLabel("Quantity").inputValue()).toBe("2.9");
    await page.getByLabel("Lubricant").fill("G05");
    await page.getByLabel("Note").fill(MARKUP);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole("button", { name: "Save" }).evaluate((save) => [save.click(), save.click()]);

    await text(panel(page, "Service log")).toContain(`2.9 g · G05 ${MARKUP}`);
    await text(panel(page, "Ball screw lubrication")).toMatch(/Last greasing \d.*Greasing recorded/);
    expect((await monitor.request("/api/v1/axes/lift/service")).body).toMatchObject([
      { action: "lubricated", component: "screw", grams: 2.9, lubricant: "G05", note: MARKUP },
    ]);
    expect(await page.locator("main img, main b").count()).toBe(0);
    expect(errors).toEqual([]);
  });

  it("says why a greasing was not recorded, keeps what was typed, and recovers when the monitor is back", async () => {
    const { monitor } = await startPlant();
    const { page } = await openPage(browser, `${monitor.url}/#/axes/lift`);
    const dialog = page.getByRole("dialog");
    await page.getByRole("button", { name: "Record greasing" }).click();
    await page.getByLabel("Note").fill("Wiper is worn");
    await page.getByLabel("Quantity").fill("9000000");
    await page.getByRole("button", { name: "Save" }).click();
    await text(dialog.getByRole("alert")).toContain("grams");

    await monitor.stop("SIGKILL");
    await text(page.locator("body")).toContain("No connection to the monitor");
    await page.getByLabel("Quantity").fill("3");
    await page.getByRole("button", { name: "Save" }).click();
    await text(dialog.getByRole("alert")).toContain("did not answer");

    await monitor.start();
    await text(page.locator("body")).not.toContain("No connection to the monitor");
    await page.getByRole("button", { name: "Save" }).click();
    await text(panel(page, "Service log")).toContain("3 g Wiper is worn");
  });

  it("shows a source that is down", async () => {
    const sources = `sources:\n  hall: { type: mqtt, url: "mqtt://127.0.0.1:${await freePort()}" }\n`;
    const monitor = await startMonitor(`${PLANT}    source: hall\n${sources}`);
    const { page, errors } = await openPage(browser, monitor.url);
    await text(page.getByRole("alert")).toContain("Source hall is down");
    await text(page.getByRole("row", { name: "Saw feed" })).toContain("Source hall is down");
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(errors).toEqual([]);
  });

  it.each([
    ["light", "desk", DESK],
    ["dark", "phone", PHONE],
  ] as const)(
    "fits every page on the screen, with nothing serious for axe-core: %s, %s",
    async (colorScheme, _, device) => {
      const { monitor, move } = await startPlant();
      await move("saw", CALM);
      await move("saw", TOO_FAST);
      const { page, errors } = await openPage(browser, monitor.url, { ...device, colorScheme });
      const faults = async () => [await sidewaysOverflow(page), await accessibilityFaults(page)];

      await text(page.getByRole("table")).toContain("Critical speed");
      expect(await faults()).toEqual([0, []]);

      await page.getByRole("table").getByRole("link", { name: "Saw feed" }).click();
      await page.getByRole("img", { name: "Speed over the last two minutes" }).waitFor();
      await text(panel(page, "Speed")).toContain("Critical speed limit 1,160 rpm Warning 1,044 rpm");
      await page.getByText("How this was calculated").click();
      await text(panel(page, "Ball screw life")).toContain("(1.2 × 2 kN ÷ 30 kN)³");
      expect(await faults()).toEqual([0, []]);

      await page.getByRole("navigation").getByRole("link", { name: "Alarms" }).click();
      await text(panel(page, "Recently ended")).toContain("No alarm has ended yet");
      expect(await faults()).toEqual([0, []]);
      expect(errors).toEqual([]);
    },
  );
});
