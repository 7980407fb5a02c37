import type { Locator } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { accessibilityFaults, launchBrowser, openPage, PHONE, sidewaysOverflow } from "./support/browser.ts";
import { startMonitor } from "./support/monitor.ts";
import { describeWith } from "./support/programs.ts";

const MARKUP = "<img src=x onerror=alert(1)><b>Dry</b>";
const PLANT = `version: 1
axes:
  - { id: x, screw: { model: R32-10K5-DEB-x, lubrication: { lubricant: G05 } }, support: { model: WBK25DF } }
`;

const text = (locator: Locator) => expect.poll(async () => (await locator.innerText()).replace(/\s+/g, " "));

describeWith(["chromium"], "the service log on a phone", () => {
  it("records a greasing through a lost answer, voids it, takes prior use and replaces the part", async () => {
    const [monitor, browser] = await Promise.all([startMonitor(PLANT), launchBrowser()]);
    onTestFinished(() => browser.close());
    const { page, errors } = await openPage(browser, `${monitor.url}/#/axes/x`, { ...PHONE, timezoneId: "Asia/Tokyo" });
    const [card, dialog] = [page.getByRole("region", { name: "Service log" }), page.getByRole("dialog")];
    const press = (name: string) => dialog.getByRole("button", { name, exact: true }).tap();
    const screw = async () => (await monitor.report("x")).components.screw;
    const looksRight = async () =>
      expect([await sidewaysOverflow(page), await accessibilityFaults(page)]).toEqual([0, []]);

    await page.getByRole("button", { name: "Record greasing" }).first().tap();
    await dialog.getByLabel("Quantity").fill("3,5");
    await dialog.getByLabel("Lubricant").fill("G01");
    await text(dialog).toContain("G01 mixes only partly with the last grease, G05");
    await dialog.getByLabel("Note").fill(MARKUP);
    await dialog.getByLabel("Your name").fill("fitter");
    await dialog.getByLabel("It was done earlier").tap();
    await dialog.getByLabel("When").fill("2025-03-02T14:00");
    await looksRight();
    await page.route("**/service", (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await press("Save anyway");
    await text(dialog).toContain("Save again");
    await press("Save anyway");
    await text(card).toContain(`fitter 3.5 g · G01 ${MARKUP} G01 mixes only partly`);
    expect((await monitor.request("/api/v1/axes/x/service")).body).toMatchObject([
      { grams: 3.5, by: "fitter", time: "2025-03-02T05:00:00.000Z" },
    ]);

    await card.getByRole("button", { name: "Void" }).tap();
    await press("Wrong axis");
    await press("Void entry");
    await text(card).toContain("by fitter: Wrong axis");
    expect((await screw()).lubrication.lastLubricatedAt).toBeNull();

    await card.getByRole("button", { name: "Prior use" }).tap();
    await dialog.getByLabel("Installed on").fill("2019-05-06");
    await dialog.getByLabel("I have a figure").tap();
    await dialog.getByLabel("Life used (%)").fill("40");
    await press("Save");
    await text(card).toContain("6 May 2019 · fitter 40 % of the rated life");
    expect((await screw()).consumedLife).toBe(0.4);

    await card.getByRole("button", { name: "Replacement" }).tap();
    await press("Noise");
    await dialog.getByLabel("another type").tap();
    await dialog.getByLabel("New model").fill("R40-10K4-DEB");
    await press("R40-10K4-DEB-x");
    await press("Save");
    await text(dialog).toContain("unknown until an admin enters that model");
    await press("Done");
    await text(card).toMatch(/Former parts Ball screw R32-10K5-DEB-x 6 May 2019 to .* Noise Life used 40 %, estimated/);
    expect(await screw()).toMatchObject({ model: "R40-10K4-DEB-x", consumedLife: null, priorUse: null });
    await looksRight();
    expect(await page.locator("main img, main b").count()).toBe(0);
    expect(errors).toEqual([expect.stringContaining("ERR_FAILED")]);
  });
});
