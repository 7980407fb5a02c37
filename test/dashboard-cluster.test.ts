import { appendFileSync } from "node:fs";
import { Cluster, holdLeases, LEAD } from "@raceway/cluster";
import { parseConfig } from "@raceway/config";
import { expect, it, onTestFinished } from "vitest";
import { accessibilityFaults, launchBrowser, openPage, sidewaysOverflow } from "./support/browser.ts";
import { startMonitor } from "./support/monitor.ts";
import { startNats } from "./support/nats.ts";
import { describeWith } from "./support/programs.ts";

const SCREW = "screw: { dynamicRating: 10 kN, lead: 10 mm }";

describeWith(["chromium", "nats-server"], "a cluster's dashboard", () => {
  it("shows the workers, an axis that none counts, and a form that only tries", async () => {
    const nats = await startNats();
    onTestFinished(nats.stop);
    const text = `version: 1
cluster: { servers: ["${nats.servers[0]!.url}"], replicas: 1, partitions: 3, lease: 1 min }
axes:
${[0, 1, 2].map((partition) => `  - { id: x${partition}, partition: ${partition}, ${SCREW} }\n`).join("")}`;
    // It holds its share of the leases, and counts nothing.
    const cluster = await Cluster.open(parseConfig(text).cluster!);
    onTestFinished(() => cluster.close());
    const applicant = { name: "idler", log: { info() {}, warn() {}, error() {}, debug() {} } as never };
    const leases = await holdLeases(cluster, applicant, async ({ recalled }) => {
      if (!recalled.aborted) await new Promise((resolve) => recalled.addEventListener("abort", resolve));
    });
    onTestFinished(() => leases.stop());
    const [worker, browser] = await Promise.all([startMonitor(text), launchBrowser()]);
    onTestFinished(() => browser.close());
    const idlers = () => leases.members().find(({ name }) => name === "idler")!.partitions;
    await expect.poll(() => leases.members().map(({ partitions }) => partitions.length)).toEqual([2, 2]);
    const unheard = idlers().find((partition) => partition !== LEAD);

    const { page, errors } = await openPage(browser, `${worker.url}/#/axes/x${unheard}`);
    const shown = () => expect.poll(async () => (await page.getByRole("main").innerText()).replace(/\s+/g, " "));
    await shown().toContain("No worker has been heard counting this axis");
    await page.getByRole("link", { name: "See the workers" }).click();
    await shown().toMatch(/Workers Cluster raceway The axes are configured differently on idler than/);
    await shown().toMatch(new RegExp(`${worker.url} Holds (the lead and )?partitions? \\d`));
    await page.setViewportSize({ width: 390, height: 844 });
    expect([await accessibilityFaults(page), await sidewaysOverflow(page)]).toEqual([[], 0]);

    await page.goto(`${worker.url}/#/configure/x0`);
    await shown().toMatch(/Try changes to x0.*edit plant.yaml on every node.*If this were in the file/);
    expect(await page.getByRole("button", { name: /Save|Remove/ }).count()).toBe(0);
    // Another worker may be asked for the outputs, and the idler does not answer.
    expect(errors.filter((error) => !error.includes("503"))).toEqual([]);

    // So large a file is read on another thread, which only the built command has.
    appendFileSync(worker.configPath, `  - { id: late, ${SCREW} }\n${"#".repeat(200_000)}\n`);
    await expect
      .poll(async () => (await worker.request("/api/v1/configuration/axes/late")).body.detail)
      .toContain("too large for the form");
  });
});
