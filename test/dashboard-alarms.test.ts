import type { Browser, Locator } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { accessibilityFaults, launchBrowser, openPage, PHONE, sidewaysOverflow } from "./support/browser.ts";
import { startMonitor } from "./support/monitor.ts";
import { connectPlc } from "./support/plant.ts";
import { describeWith } from "./support/programs.ts";

const MARKUP = "<b>Trial</b> run at 125%";
// The screw may turn at 0.8 × 2.71e8 × 0.446 × 27 ÷ 1500² = 1,160 rpm. On its 10 mm lead, 250 mm/s is 1,500 rpm.
const PLANT = `version: 1
axes:
  - id: x
    name: Saw feed
    screw:
      dynamicRating: 30 kN
      lead: 10 mm
      nominalDiameter: 32 mm
      rootDiameter: 27 mm
      mounting: supported-supported
      span: 1500 mm
    thresholds: { noData: 1 h }
`;

const text = (locator: Locator) =>
  expect.poll(async () => (await locator.allInnerTexts()).join().replace(/\s+/g, " "), { timeout: 30_000 });

describeWith(["chromium"], "the Alarms page", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  it("shows an overspeed's waveform, shelves and acknowledges it, and finds it in the history", async () => {
    const monitor = await startMonitor(PLANT);
    const plc = await connectPlc(monitor.brokerUrl);
    const { page, errors } = await openPage(browser, `${monitor.url}/#/alarms`);
    const card = (name: string) => page.getByRole("region", { name, exact: true });
    const press = (name: string, within = page.getByRole("main")) =>
      within.getByRole("button", { name, exact: true }).click();
    const dialog = page.getByRole("dialog");
    await text(card("Open")).toContain("No alarm is open");

    const speed = Array.from({ length: 700 }, (_, row) => Math.max(100, Math.min(250, 350 - 5 * Math.abs(row - 300))));
    await plc.send({ time: Date.now() - 7000, periodMs: 10, speed, force: speed.map(() => 2000), temperature: 41 });
    await text(card("Open")).toMatch(/Critical speed Saw feed 1,500 rpm, limit 1,160 rpm.*What to do: Lower/);
    await press("Details");
    // The chart is drawn anew when later samples are loaded, and forgets the pointer then.
    const pointedAt = async () => {
      await page.getByRole("img", { name: "Speed (rpm) around the onset, with its limit" }).locator(".u-over").hover();
      return (await page.locator(".chart-point").allInnerTexts()).join();
    };
    await expect.poll(pointedAt, { timeout: 30_000 }).toMatch(/ s: [\d,]+, limit 1,160$/);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.setViewportSize(PHONE.viewport);
    await expect.poll(() => sidewaysOverflow(page)).toBe(0);

    await press("Shelve…");
    await dialog.getByLabel("Reason").fill(MARKUP);
    await press("Shelve", dialog);
    await text(card("Shelved")).toContain(MARKUP);
    await text(card("Open")).toContain("No alarm is open");
    await press("Unshelve");
    await press("Acknowledge", card("Open"));
    await text(card("History")).toContain("Critical speed Saw feed");

    await page.getByRole("searchbox", { name: "Search" }).fill("trial%125");
    await text(card("History")).toContain("No alarm that has ended matches");
    await page.getByRole("searchbox", { name: "Search" }).fill("saw 125%");
    await press("Details", card("History"));
    await text(card("History")).toMatch(/Raised .*Shelved: <b>Trial<\/b> run at 125% .*Unshelved .*Acknowledged/);

    await card("History").getByRole("link", { name: "Saw feed" }).click();
    await card("Position and wear").waitFor();
    expect(await card("Alarms").count()).toBe(0);
    await press("Take alarms out of service…");
    await dialog.getByLabel("Reason").fill("Rebuild");
    expect(await accessibilityFaults(page)).toEqual([]);
    await press("Take out of service", dialog);
    await text(card("Alarms")).toContain("All alarms Rebuild");
    await page.goBack();
    await press("Return to service", card("Out of service"));
    await card("Out of service").waitFor({ state: "detached" });
    expect(errors).toEqual([]);
  });
});
