import { readFileSync, writeFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { accessibilityFaults, DESK, launchBrowser, openPage, PHONE, sidewaysOverflow } from "./support/browser.ts";
import { startMonitor } from "./support/monitor.ts";
import { connectPlc, steadyBlock } from "./support/plant.ts";
import { describeWith } from "./support/programs.ts";

const NAME = "Ram: <b>#1</b>";
const CONFIG = `# Hall 2
version: 1
axes:
  - id: x # since 2019
    screw: { dynamicRating: 10 kN, lead: 10 mm } # from the drawing
# More to come
`;

describeWith(["chromium"], "the axis form", () => {
  it("adds an axis that counts at once, keeps the file's comments, and refuses what is invalid", async () => {
    const monitor = await startMonitor(CONFIG);
    const file = () => readFileSync(monitor.configPath, "utf8");
    const accepted = async (axis: string) => (await monitor.report(axis)).samples.accepted;
    const plc = await connectPlc(monitor.brokerUrl);
    const startMs = Date.now() - 30_000;
    const sendRam = (block: number) => {
      const { speed, force, ...times } = steadyBlock(startMs + 100 * block, 100, 1.5);
      return plc.client.publishAsync("press/ram", JSON.stringify({ ...times, ActualSpeed: speed, force_kN: force }), {
        qos: 1,
      });
    };
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const { page, errors } = await openPage(browser, `${monitor.url}/#/configure`);
    const card = (name: string) => page.getByRole("region", { name, exact: true });
    const press = (name: string | RegExp) => page.getByRole("button", { name }).click();

    const checked = page.waitForResponse((response) => response.request().postData()?.includes("Ram") === true);
    await page.getByLabel("Name", { exact: true }).fill(NAME);
    await checked;
    expect(await page.locator(".failure").count()).toBe(0);
    await page.getByLabel("Id", { exact: true }).fill("ram");
    await page.getByLabel("Screw from the catalog").fill("32x10 DEB");
    await press(/R32-10K5-DEB-x/);
    await page.getByLabel("Mounting").selectOption("fixed-supported");
    await page.getByLabel("Span").fill("1100 mm");
    await card("Limits").getByText("Critical speed", { exact: true }).waitFor();
    await press("Show live values");
    const values = page.getByRole("list", { name: "Live values" });
    await expect.poll(() => sendRam(0).then(() => values.count()), { timeout: 20_000, interval: 300 }).toBe(1);
    expect(await values.innerText()).toMatch(/force_kN.*\s+1\.5/);
    await press("Use the suggested signals");
    await page.getByText("Sent: 1.5").waitFor();

    for (const [colorScheme, { viewport }] of [
      ["dark", PHONE],
      ["light", DESK],
    ] as const) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize(viewport);
      expect([await accessibilityFaults(page), await sidewaysOverflow(page)]).toEqual([[], 0]);
    }
    await press("Save");
    await page.getByRole("heading", { level: 1, name: NAME, exact: true }).waitFor();
    for (const block of [1, 2]) await sendRam(block);
    expect((await monitor.report("ram")).components.screw.meanLoadN).toBeCloseTo(1500);
    const added = file();
    expect(added).toBe(
      CONFIG.replace(
        "# More",
        `  - id: ram
    name: "${NAME}"
    topic: press/ram
    screw: { model: R32-10K5-DEB-x, mounting: fixed-supported, span: 1100 mm }
    signals:
      speed: { from: ActualSpeed }
      force: { from: force_kN, unit: kN }
# More`,
      ),
    );
    expect(errors).toEqual([]);

    await page.getByRole("link", { name: "Edit" }).click();
    await page.getByLabel("Span").fill("11 kg");
    await press("Save");
    await page.getByText("Nothing was saved").waitFor();
    expect(await page.getByLabel("Span").getAttribute("aria-invalid")).toBe("true");
    await sendRam(3);
    expect([file(), await accepted("ram")]).toEqual([added, 30]);

    await page.getByLabel("Span").fill("1100 mm");
    await page.getByLabel("Load factor").fill("1.5");
    await card("Save").getByText("re-rated: load factor from 1.2 to 1.5").waitFor();
    await page.getByLabel("No, it is the same part").check();
    await press("Save");
    await page.getByRole("heading", { level: 1, name: NAME, exact: true }).waitFor();
    const edited = file();
    expect(edited).toBe(added.replace("1100 mm }", "1100 mm, loadFactor: 1.5 }"));

    writeFileSync(monitor.configPath, edited.replace("10 kN", "10 kg"));
    await page.getByRole("alert").getByText("axes[0].screw.dynamicRating").waitFor();
    await sendRam(4);
    await monitor.stop("SIGKILL");
    await monitor.start(edited);
    expect(await accepted("ram")).toBe(40);
  });
});
