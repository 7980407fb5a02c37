import { execFile } from "node:child_process";
import { existsSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { accessibilityFaults, launchBrowser, openPage, PHONE, sidewaysOverflow } from "./support/browser.ts";
import { launch, RACEWAY, scratchFolder } from "./support/monitor.ts";
import { connectPlc, steadyBlock } from "./support/plant.ts";
import { describeWith } from "./support/programs.ts";

// The nut may turn at 70,000 / 35 = 2,000 rpm, which is 333 mm/s.
const CONFIG = `version: 1
axes:
  - id: x
    screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1, nominalDiameter: 35 mm }
`;
const PASSWORD = "grüne Spindel 7";
const VIEWER_PASSWORD = "only looking";

function run(args: string[], { input = "" as string | Buffer, env = {} } = {}) {
  return new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) => {
    const child = execFile(
      process.execPath,
      [RACEWAY, ...args],
      { env: { ...process.env, ...env } },
      (_, stdout, stderr) => resolve({ status: child.exitCode, stdout, stderr }),
    );
    child.stdin?.on("error", () => undefined).end(input);
  });
}

function plantFile() {
  const folder = scratchFolder();
  writeFileSync(join(folder, "plant.yaml"), CONFIG);
  return { config: join(folder, "plant.yaml"), dataFolder: join(folder, "raceway-data") };
}

it("refuses bad use of raceway user without closing the monitor or repeating a password", async () => {
  const { config, dataFolder } = plantFile();
  const cases = [
    [["add", "planner", config], "short", /8 to 256/],
    [["add", "planner", config], "", /No password came/],
    [["add", "planner", PASSWORD], "", /never an argument/],
    [["add", "planner", config, `--password=${PASSWORD}`], "", /never an argument/],
    [["remove", "planner", config], "", /has no accounts/],
  ] as const;
  for (const [args, input, reason] of cases) {
    const { status, stderr } = await run(["user", ...args], { input });
    expect([status, stderr]).toEqual([2, expect.stringMatching(reason)]);
    expect(stderr).not.toContain(PASSWORD);
  }
  expect(existsSync(dataFolder)).toBe(false);
});

describeWith(["chromium"], "a monitor on the network", () => {
  it("is set up with raceway user, refuses a viewer, and signs people in and out", async () => {
    const { config, dataFolder } = plantFile();
    const user = (...args: string[]) => run(["user", ...args, config]);
    // As PowerShell saves a line.
    await run(["user", "add", "planner", config], { input: Buffer.from(`\ufeff${PASSWORD}\r\n`, "utf16le") });
    if (process.platform !== "win32") expect(statSync(join(dataFolder, "accounts.db")).mode & 0o777).toBe(0o600);
    const monitor = launch(["serve", config, "--host", "0.0.0.0", "--port", "0", "--mqtt-port", "0"]);
    const printed = await monitor.listening();
    const [url = "", brokerUrl = ""] = [printed.url, printed.brokerUrl].map((at) =>
      at.replace(/\/\/.*:/, "//127.0.0.1:"),
    );

    const token = (await user("token", "add", "planner", "plc", "--role", "maintainer")).stdout.trim();
    const plc = await connectPlc(brokerUrl.replace("//", `//plc:${token}@`));
    await plc.send(steadyBlock(Date.now() - 60_000, 400));
    const simulate = ["simulate", config, "--broker", brokerUrl, "--fast", "--duration", "1s"];
    expect(await run(simulate, { env: { RACEWAY_MQTT_PASSWORD: token } })).toMatchObject({ status: 0 });
    expect(await user("remove", "planner")).toMatchObject({ status: 2, stderr: expect.stringContaining("last admin") });

    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const { page } = await openPage(browser, `${url}/#/account`, PHONE);
    const button = (name: string | RegExp) => page.getByRole("button", { name, exact: true });
    const isSound = async () =>
      expect([await accessibilityFaults(page), await sidewaysOverflow(page)]).toEqual([[], 0]);
    async function signIn(name: string, password: string) {
      await page.getByRole("heading", { name: "Sign in" }).waitFor();
      await page.getByLabel("Name").fill(name);
      await page.getByLabel("Password").fill(password);
      await button("Sign in").click();
    }

    await signIn("planner", "not this one");
    await page.getByText("The name or the password is wrong.").waitFor();
    await isSound();
    await signIn("planner", PASSWORD);
    await button("Remove planner").waitFor();
    await page.getByLabel("Name", { exact: true }).fill("wall");
    await page.getByLabel("First password").fill(VIEWER_PASSWORD);
    await button("Add account").click();
    await button("Remove wall").waitFor();
    await page.getByLabel("What will use it").fill("<b>calendar</b>");
    await button("Make token").click();
    await button("Revoke <b>calendar</b>").waitFor();
    const made = (await page.getByText(/^rwy_/).textContent()) as string;
    expect((await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${made}` } })).status).toBe(200);
    await isSound();
    await button("Sign out").click();

    await signIn("wall", VIEWER_PASSWORD);
    await page.getByRole("heading", { name: "wall" }).waitFor();
    expect(await button("Add account").count()).toBe(0);
    await page.goto(`${url}/#/axes/x`);
    const [alarm] = await page.evaluate<{ id: string; message: string }[]>(
      'fetch("api/v1/alarms").then((answer) => answer.json())',
    );
    await page.getByText(alarm.message).first().waitFor();
    const actions = button(/^(Acknowledge|Shelve|Record)/);
    expect(await actions.count()).toBe(0);
    const acknowledge = `fetch("api/v1/alarms/${alarm.id}/acknowledge", { method: "POST" }).then(({ status }) => status)`;
    expect(await page.evaluate(acknowledge)).toBe(403);

    await user("role", "wall", "maintainer");
    await run(["user", "password", "wall", "--data", dataFolder], { input: `${PASSWORD}\n` });
    await signIn("wall", PASSWORD);
    await button(/^Acknowledge/)
      .first()
      .waitFor();
    expect(page.url()).toBe(`${url}/#/axes/x`);

    const { stdout, stderr } = await monitor.stop();
    await page.getByText("No connection to the monitor.").waitFor();
    expect(await button("Sign in").count()).toBe(0);
    for (const secret of [PASSWORD, VIEWER_PASSWORD, token, made]) expect(stdout + stderr).not.toContain(secret);
  }, 120_000);
});
