import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import PostalMime from "postal-mime";
// @ts-expect-error It comes without types.
import { SMTPServer } from "smtp-server";
import { expect, it, onTestFinished } from "vitest";
import { accessibilityFaults, launchBrowser, openPage, sidewaysOverflow } from "./support/browser.ts";
import { raceway, startMonitor } from "./support/monitor.ts";
import { connectPlc, steadyBlock } from "./support/plant.ts";
import { describeWith } from "./support/programs.ts";

const NAME = "<img src=x>";
const PATIENTLY = { timeout: 30_000 };

describeWith(["chromium"], "notifications", () => {
  it("mail an overspeed, keep it for a failing webhook across kill -9, and go once a test succeeds", async () => {
    const subjects: unknown[] = [];
    const mail = new SMTPServer({
      disabledCommands: ["STARTTLS", "AUTH"],
      disableReverseLookup: true,
      closeTimeout: 1,
      async onData(stream: { toArray(): Promise<Buffer[]> }, _: unknown, done: () => void) {
        subjects.push((await PostalMime.parse(Buffer.concat(await stream.toArray()))).subject);
        done();
      },
    }).on("error", () => undefined);
    let status = 404;
    const posts: { id: string; title: string; url: string; status: number }[] = [];
    const hook = createServer(async (request, response) => {
      posts.push({ ...JSON.parse(Buffer.concat(await request.toArray()).toString()), status });
      response.writeHead(status).end(request.url);
    });
    await Promise.all([mail, hook].map((server) => once(server.listen(0, "127.0.0.1"), "listening")));
    onTestFinished(() => void [mail.close(), hook.close()]);

    const monitor = await startMonitor(`version: 1
axes:
  - { id: x, name: "${NAME}", screw: { dynamicRating: 10 kN, lead: 10 mm, nominalDiameter: 35 mm, dnLimit: 70000 } }
notifications:
  channels:
    fitters:
      { type: email, host: 127.0.0.1, port: ${mail.server.address().port}, security: none, kinds: [nut-speed],
        from: raceway@example.com, to: [fitter@example.com] }
    orders: { type: webhook, url: "http://127.0.0.1:${(hook.address() as AddressInfo).port}/hush", kinds: [nut-speed] }`);
    const checked = raceway("check", monitor.configPath);
    const plc = await connectPlc(monitor.brokerUrl);
    const startMs = Date.now() - 1000;
    for (let block = 0; block < 10; block++) await plc.send(steadyBlock(startMs + 100 * block, 500));
    const title = `Alarm: nut speed on ${NAME}`;
    await expect.poll(() => [subjects, posts.length], PATIENTLY).toEqual([[`Raceway: ${title}`], 1]);
    const { stderr } = await monitor.stop("SIGKILL");
    await monitor.start();

    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const { page, errors } = await openPage(browser, `${monitor.url}/#/alarms`);
    const card = page.getByRole("region", { name: "Notifications" });
    const text = async () => (await card.innerText()).replace(/\s+/g, " ");
    await expect.poll(() => posts.length, PATIENTLY).toBe(2);
    await expect.poll(text, PATIENTLY).toMatch(/orders Webhook Failing .*404 Not Found.* 1 notification waiting, next/);
    await card.getByText("Recent messages").first().click();
    expect(await text()).toContain(title);
    for (const [colorScheme, width] of [
      ["light", 1440],
      ["dark", 390],
    ] as const) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 900 });
      await expect.poll(() => page.locator("html").getAttribute("data-theme")).toBe(colorScheme);
      expect([await accessibilityFaults(page), (await sidewaysOverflow(page)) > 0]).toEqual([[], false]);
    }

    status = 200;
    await card.getByRole("button", { name: "Send a test to orders" }).click();
    await expect.poll(text, PATIENTLY).toContain("Sent. Check that it arrived.");
    await expect
      .poll(() => posts.filter((post) => post.status === 200), PATIENTLY)
      .toMatchObject([{ title: "Test message" }, { title, id: posts[0]?.id, url: `${monitor.url}/#/axes/x` }]);
    expect(errors).toEqual([]);

    const { stdout } = await checked;
    expect(stdout).toContain(
      "Notifications orders: webhook in the generic format, unencrypted. Warnings and alarms of",
    );
    const { body } = await monitor.request("/api/v1/notifications");
    expect([stdout, stderr, monitor.log(), JSON.stringify(body)].join()).not.toContain("hush");
  });
});
