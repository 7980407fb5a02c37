import { expect, it, onTestFinished } from "vitest";
import { accessibilityFaults, launchBrowser, openPage, sidewaysOverflow } from "./support/browser.ts";
import { raceway, startMonitor } from "./support/monitor.ts";
import { describeWith } from "./support/programs.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const DAY = 86_400_000;
const screw = (keys: string) =>
  `screw: { dynamicRating: 10 kN, lead: 10 mm, lubrication: { calendarTime: 100 days, ${keys} } }`;

describeWith(["chromium"], "the planner", () => {
  it("takes a planner from what is overdue to a printed round and a recorded job, in the plant's time", async () => {
    const monitor = await startMonitor(`version: 1
maintenance:
  timeZone: Asia/Tokyo
  windows: [{ name: Night, days: [mon-sun], from: "23:00", to: "01:00" }]
axes:
  - { id: a, name: "${MARKUP}", machine: Mill, ${screw("lubricant: G05, quantity: 2.5 g")} }
  - { id: b, name: Lift, machine: Mill, ${screw("lubricant: G05, quantity: 4 g")} }
  - { id: c, name: Ram, machine: Press, ${screw("lubricant: G01")} }
  - { id: d, name: Feed, machine: Press, ${screw("quantity: 2.7 g, pistonVolume: 0.03 cm3")} }`);
    for (const [axis, daysAgo] of Object.entries({ a: 110, b: 105, c: 90 })) {
      const time = new Date(Date.now() - daysAgo * DAY).toISOString();
      await monitor.post(`/api/v1/axes/${axis}/service`, { action: "lubricated", component: "screw", time });
    }
    const explained = raceway("check", monitor.configPath);

    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const { page, errors } = await openPage(browser, `${monitor.url}/#/planner`, { timezoneId: "America/Chicago" });
    const textOf = async (name: string) => (await page.getByRole("region", { name }).innerText()).replace(/\s+/g, " ");
    expect(await textOf("This week")).toMatch(/Take along G05 6.5 g At once .* Mill <img .*2.5 g .*Overdue.* Lift /);
    expect(await page.locator("main img").count()).toBe(0);
    expect(await page.locator("main").innerText()).toMatch(
      /Times are in Asia\/Tokyo.*23:00 to \w+day 01:00\s+Night\s+Press\s+Ram.*Quantity unknown.*at the latest/s,
    );
    expect(await textOf("Pumps")).toMatch(/Feed .*Pulse 0.03 cm³ every 2 km or 6 h in motion/);
    await page.getByText("Why this date").first().click();
    await expect.poll(() => textOf("This week")).toMatch(/Travel no date 200 km, at a rate that is not known yet/);

    for (const [colorScheme, width] of [
      ["light", 1440],
      ["dark", 390],
    ] as const) {
      await page.setViewportSize({ width, height: 900 });
      await page.emulateMedia({ colorScheme });
      await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
      expect([await accessibilityFaults(page), (await sidewaysOverflow(page)) > 0]).toEqual([[], false]);
    }

    await page.emulateMedia({ media: "print" });
    expect(await page.locator(":is(button, select, nav, summary):visible").count()).toBe(0);
    expect(await textOf("This week")).toMatch(/grams initials .* grams initials/);
    expect(await page.evaluate("getComputedStyle(document.querySelector('.job')).color")).toBe("rgb(0, 0, 0)");
    await page.emulateMedia({ media: "screen" });

    await page.getByRole("button", { name: "Done: Mill · Lift, ball screw lubricated" }).first().click();
    await page.getByRole("dialog").locator("[type=submit]").click();
    await expect.poll(() => textOf("This week")).toContain("Take along G05 2.5 g");

    await page.getByRole("combobox", { name: "Machine" }).selectOption("Press");
    await expect.poll(() => page.locator("main h4").allInnerTexts()).toEqual(["Press"]);
    const link = await page.getByRole("link", { name: "Download CSV" }).getAttribute("href");
    const csv = await (await fetch(`${monitor.url}/${link}`)).text();
    expect(csv).toMatch(/^c.screw.lubricated.1,Press,.*T23:00:00\+09:00/m);
    expect(csv).not.toContain("Mill");
    expect(errors).toEqual([]);
    expect((await explained).stdout).toMatch(
      /times are in Asia\/Tokyo.\n.*Sun from 23:00 to 01:00 the next day, for all/,
    );
  });
});
