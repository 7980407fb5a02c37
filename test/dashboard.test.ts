import mqtt from "mqtt";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { accessibilityFaults, DESK, launchBrowser, openPage, PHONE, sidewaysOverflow } from "./support/browser.ts";
import { startMonitor } from "./support/monitor.ts";
import { connectPlc } from "./support/plant.ts";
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

function steadySecond(time: number, mmPerSecond: number) {
  const steady = (value: number) => Array(100).fill(value);
  return { time, periodMs: 10, speed: steady(mmPerSecond), force: steady(2000), temperature: 41 };
}

/** A real monitor, and a PLC whose every move is one second at a steady speed, following on from the last. */
async function startPlant() {
  const monitor = await startMonitor(PLANT);
  const client = await mqtt.connectAsync(monitor.brokerUrl, { reconnectPeriod: 0 });
  client.on("error", () => client.end(true));
  onTestFinished(() => client.endAsync(true));
  const start = Date.now() - 10_000;
  const moves = { lift: 0, saw: 0 };
  async function move(axis: keyof typeof moves, mmPerSecond: number) {
    const block = steadySecond(start + 1000 * moves[axis]++, mmPerSecond);
    await client.publishAsync(`raceway/${axis}/telemetry`, JSON.stringify(block), { qos: 1 });
  }
  return { monitor, move };
}

// 20 kg at 100 mm plus the position, on two nuts that touch.
const ARM = `version: 1
axes:
  - id: x
    name: Arm
    spline: { dynamicRating: 10 kN, staticRating: 20 kN, momentFactor: 0.02 /mm, nuts: 2, loadFactor: by-speed }
    load: { mass: 20 kg, orientation: horizontal, overhang: 100 mm }
`;

const QUILL = `version: 1
axes:
  - id: x
    name: Quill
    screwSpline: { model: SP-20-FBR, mounting: fixed-free, spanAtZero: 100 mm }
    splineBearing: { maxSpeed: 2500 rpm, lubrication: { calendarTime: 1 year } }
    load: { mass: 5 kg, orientation: -90 deg }
`;

/** A monitor whose one axis has gone from 0 to 200 mm in two seconds, with these signals steady. */
async function startAfterStroke(config: string, signals: object = {}) {
  const monitor = await startMonitor(config);
  const plc = await connectPlc(monitor.brokerUrl);
  const position = Array.from({ length: 201 }, (_, mm) => mm);
  const steady = Object.entries(signals).map(([name, value]) => [name, position.map(() => value)]);
  await plc.send({ time: Date.now() - 3000, periodMs: 10, position, ...Object.fromEntries(steady) });
  await expect.poll(async () => (await monitor.report("x")).travelKm).toBeGreaterThan(0.000_19);
  return monitor;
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
    await text(panel(page, "Open")).toMatch(/Saw feed.*1,?500 rpm.*What to do: /);

    for (let second = 0; second < 12; second++) await move("saw", CALM);
    await text(panel(page, "Open")).toContain("Back to normal, not acknowledged");
    await page.getByRole("button", { name: "Acknowledge", exact: true }).press("Enter");
    await text(panel(page, "History")).toContain("Critical speed Saw feed");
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

  it("searches, filters and groups a fleet of which it draws only a part, and keeps that in the address", async () => {
    const axes = Array.from({ length: 120 }, (_, at) => {
      const machine = at === 7 ? MARKUP : `Mill ${Math.floor(at / 3)}`;
      return `  - { id: a${at}, name: ${"XYZ"[at % 3]}, machine: "${machine}", screw: { model: R32-10K5-DEB-x } }`;
    });
    const monitor = await startMonitor(`${PLANT}${axes.join("\n")}`);
    await (await connectPlc(monitor.brokerUrl)).send(steadySecond(Date.now() - 2000, TOO_FAST), "saw");
    const { page, errors } = await openPage(browser, monitor.url);
    const links = page.getByRole("table").getByRole("link");
    await text(links.first()).toBe("Saw feed");
    expect(await links.count()).toBeLessThan(60);
    await expect
      .poll(async () => {
        await page.keyboard.press("End");
        return links.last().innerText();
      })
      .toBe("Mill 39 · Z");

    await page.getByRole("searchbox").pressSequentially("mill 38");
    await text(links).toBe("Mill 12 · Z Mill 38 · X Mill 38 · Y Mill 38 · Z");
    await page.getByRole("searchbox").fill("onerror");
    await page.getByLabel("Group by machine").check();
    await page.reload();
    await text(page.locator("tr.group")).toBe(
      `No machine 1 axis, 1 needing attention ${MARKUP} 1 axis, 1 needing attention`,
    );
    expect(await page.locator("main img, main b").count()).toBe(0);
    expect(await accessibilityFaults(page)).toEqual([]);

    await page.getByRole("combobox", { name: "Show" }).selectOption("Under a year of life left");
    await text(page.getByRole("main")).toContain("No axis matches");
    await page.getByRole("button", { name: "Show all axes" }).click();
    await page.getByRole("searchbox").fill("critical");
    await text(links).toBe("Saw feed");
    await links.click();
    await text(panel(page, "Position and wear")).toContain("This axis sends no position");
    await page.getByRole("main").getByRole("link", { name: "Fleet" }).click();
    await text(page.getByRole("status")).toContain("1 of 122 axes");
    expect(errors).toEqual([]);
  });

  it("moves the nut smoothly, unless motion is unwanted, and shows an alarm raised while the monitor restarted", async () => {
    const monitor = await startMonitor(PLANT);
    const { page } = await openPage(browser, `${monitor.url}/#/axes/saw`);
    const drawing = panel(page, "Position and wear");
    await text(drawing).toContain("No live position");
    await page.evaluate(`
      window.places = [];
      new MutationObserver((changes) => {
        for (const { target } of changes) if (target.matches(".nut")) places.push(target.transform.baseVal[0].matrix.e);
      }).observe(document.body, { subtree: true, attributeFilter: ["transform"] })`);
    const places = () => page.evaluate<number[]>("places");
    const plc = await connectPlc(monitor.brokerUrl);
    const start = Date.now() - 8000;
    const stroke = (number: number, position: number[]) =>
      plc.send({ time: start + 3000 * number, periodMs: 10, position, force: position.map(() => 2000) }, "saw");
    const out = Array.from({ length: 300 }, (_, mm) => mm + 1);

    await stroke(0, out);
    await text(drawing).toMatch(/300 mm .*supported supported.*of the damage fell.*span 1,500 mm.*Damage per 10 mm/);
    // One message, and yet a place after each other: the nut has glided.
    const rises = (xs: number[]) => xs.filter((x, at) => x > (xs[at - 1] ?? x)).length;
    await expect.poll(async () => rises(await places())).toBeGreaterThan(2);
    await text(panel(page, "Ball screw life")).toMatch(/Loads over 1.\d+ kN were 100 % of the travel/);

    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
    await page.evaluate("places.length = 0");
    await stroke(1, out.toReversed());
    await text(drawing).toMatch(/^Position and wear 1 mm/);
    await expect.poll(async () => (await places()).length).toBe(1);

    await monitor.stop("SIGKILL");
    await text(page.locator("body")).toContain("No connection to the monitor");
    await page.context().setOffline(true);
    await monitor.start();
    await (await connectPlc(monitor.brokerUrl)).send(steadySecond(start + 7000, TOO_FAST), "saw");
    await expect.poll(async () => (await monitor.report("saw")).alarms).toMatchObject([{ kind: "critical-speed" }]);
    await text(page.locator("body")).toContain("No connection to the monitor");
    await page.context().setOffline(false);
    await text(panel(page, "Alarms")).toMatch(/Critical speed.*1,?500 rpm/);
    await text(page.locator("body")).not.toContain("No connection to the monitor");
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

  it("shows a spline arm by its linear speed, its 50 km formula and where its damage falls", async () => {
    const monitor = await startAfterStroke(ARM);
    const { page, errors } = await openPage(browser, monitor.url, { ...DESK, colorScheme: "dark" });
    await text(page.getByRole("row", { name: "Arm" })).toMatch(/ 100 mm\/s$/);
    await page.getByRole("table").getByRole("link", { name: "Arm" }).click();

    await page.getByRole("img", { name: "Linear speed over the last two minutes" }).waitFor();
    await page.getByRole("img", { name: "Spline load over the last two minutes" }).waitFor();
    // At 300 mm: 196.1 N ÷ 2 nuts + 0.02 /mm × 196.1 N × 300 mm = 1,275 N.
    await text(panel(page, "Spline load")).toContain("Highest so far: 1.27 kN");
    await text(page.getByRole("main")).not.toMatch(/rpm|Axial|calibrate/);

    // The load rises in a line from 490 N to 1,275 N, so half of its cube lies beyond
    // ((490⁴ + 1275⁴) ÷ 2)^¼ = 1,078 N, which is 150 mm.
    const life = panel(page, "Ball spline life");
    await text(panel(page, "Position and wear")).toMatch(
      /5\d % of the damage fell from 1(45|50) to 200 mm.*does not replace the catalog life/,
    );
    await page.getByText("How this was calculated").click();
    // The cubic mean is ((1275⁴ − 490⁴) ÷ (4 × 785))^⅓ = 937 N, and the load factor at 0.1 m/s is 1.08.
    await text(life).toMatch(/\(1.01 kN ÷ \(0.81 × 10 kN\)\)³ × 0.0002 km ÷ 50 km.*Load factor by speed/);
    await text(life).not.toMatch(/Lead|Revolutions/);
    expect([await sidewaysOverflow(page), await accessibilityFaults(page), errors]).toEqual([0, [], []]);
  });

  it.each([
    ["desk", DESK],
    ["phone", PHONE],
  ])("compares a screw spline's four parts, opens the one that governs, and greases each: %s", async (_, device) => {
    // The spline nut's bearing takes 49 N + 2 × 20 N·m ÷ 40 mm: (1.2 × 1,049 N ÷ 9,800 N)³ × 200 turns ÷ 10⁶ = 4.2e-7.
    // The spline takes 20 kN × 20 N·m ÷ 118 N·m: (1.2 × 3,390 N ÷ 10,400 N)³ × 0.2 m ÷ 50 km = 2.4e-7.
    const monitor = await startAfterStroke(QUILL, { splineSpeed: 6000, moment: 20 });
    const { page, errors } = await openPage(browser, monitor.url, device);
    await text(page.getByRole("row", { name: "Quill" })).toMatch(/Bearing speed.*Spline nut bearing governs/);
    await page.getByRole("table").getByRole("link", { name: "Quill" }).click();

    const parts = panel(page, "Parts");
    await text(parts.getByRole("button")).toBe("Ball screw Screw nut bearing Ball spline Spline nut bearing");
    await text(parts.getByRole("button", { pressed: true })).toBe("Spline nut bearing");
    await text(parts.getByRole("row", { name: "Spline nut bearing" })).toMatch(/Governs.* 1.05 kN 1.05 kN /);
    await text(parts.getByRole("row", { name: "Screw nut bearing" })).toContain("No interval");
    await page.getByText("How this was calculated").click();
    await text(panel(page, "Spline nut bearing life")).toMatch(/\(1.2 × 1.05 kN ÷ 9.8 kN\)³ × 200 ÷ 10⁶/);
    await text(panel(page, "Speed")).toMatch(/Critical speed limit.*follows position and payload/);
    // 100 mm/s on a 20 mm lead is 300 rpm in the nut.
    await text(panel(page, "Speed limits")).toMatch(
      /Nut speed 300 rpm of .*Critical speed 6,000 rpm of .*Spline nut bearing speed 6,000 rpm of 2,500 rpm/,
    );
    await text(panel(page, "Spline shaft")).toMatch(/Bending stress \d+ % Torsional stress \d+ % Twist \d/);
    expect([await sidewaysOverflow(page), await accessibilityFaults(page)]).toEqual([0, []]);

    for (const title of ["Ball screw", "Ball spline", "Spline nut bearing"]) {
      await parts.getByRole("button", { name: title }).press("Enter");
      await panel(page, `${title} lubrication`).getByRole("button", { name: "Record greasing" }).click();
      await page.getByLabel("Note").fill(title);
      await page.getByRole("button", { name: "Save" }).click();
      await text(panel(page, "Service log")).toContain(`${title} lubricated`);
    }
    expect((await monitor.request("/api/v1/axes/x/service")).body).toMatchObject([
      { component: "splineBearing", note: "Spline nut bearing" },
      { component: "spline", note: "Ball spline" },
      { component: "screw", note: "Ball screw" },
    ]);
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
      await text(panel(page, "Friction")).toContain("raceway calibrate");
      // 11.6e-6 × (41 − 20) K × 1,500 mm
      await text(panel(page, "Thermal growth")).toContain("Highest so far 0.37 mm");
      expect(await faults()).toEqual([0, []]);

      await page.getByRole("link", { name: "Duty", exact: true }).click();
      await page.getByRole("img", { name: "Travel by load and speed" }).waitFor();
      // Life goes with the cube of the load factor: (1.2 ÷ 2.4)³ = 0.125.
      await page.getByLabel("Load factor").fill("2.4");
      await text(panel(page, "Try a change")).toMatch(/0\.1[23] × the life as fitted/);
      expect(await faults()).toEqual([0, []]);
      await page.getByLabel("Preload").fill("5 mm");
      await text(panel(page, "Try a change").getByRole("alert")).toMatch(/preload/i);
      await text(panel(page, "Try a change")).not.toContain("the life as fitted");
      expect(errors.splice(0)).toEqual([expect.stringContaining("400")]);
      const file = await page.getByRole("link", { name: "Download report" }).getAttribute("href");

      await page.getByRole("navigation").getByRole("link", { name: "Alarms" }).click();
      await text(panel(page, "Open")).toContain("Critical speed");
      expect(await faults()).toEqual([0, []]);

      // A blank page has no policy but the file's own, and a refused stylesheet is a console error.
      await page.goto("about:blank");
      await page.setContent(await (await fetch(`${monitor.url}/${file}`)).text());
      await text(page.getByRole("heading", { level: 1 })).toBe("Saw feed");
      expect(await page.evaluate("getComputedStyle(document.querySelector('main')).display")).toBe("grid");
      expect(await faults()).toEqual([0, []]);
      expect(errors).toEqual([]);
    },
  );
});
