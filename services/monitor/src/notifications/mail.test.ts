import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { type AddressInfo, createServer as createTcpServer } from "node:net";
import PostalMime, { type Email } from "postal-mime";
// @ts-expect-error It comes without types.
import { SMTPServer } from "smtp-server";
import { expect, it, onTestFinished } from "vitest";
import { makeCertificate } from "../../../../test/support/certificate.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { scratchFolder } from "../fleet/fleet.fixture.ts";
import { axis, MARKUP, openNotifier } from "./notifier.fixture.ts";

type Done = (error?: Error | null, result?: object) => void;

function refusal(responseCode: number, message: string) {
  return Object.assign(new Error(message), { responseCode });
}

async function openMailServer(options: object = { disabledCommands: ["STARTTLS", "AUTH"] }) {
  const mails: (Email & { recipients: string[]; secure: boolean })[] = [];
  const refused = new Map<string, number>();
  const server = new SMTPServer({
    disableReverseLookup: true,
    closeTimeout: 1,
    ...options,
    onAuth: ({ username, password }: Record<string, string>, _: unknown, done: Done) =>
      password === "hush" ? done(null, { user: username }) : done(refusal(535, `5.7.8 ${password} is wrong`)),
    onRcptTo: ({ address }: { address: string }, _: unknown, done: Done) =>
      done(refused.has(address) ? refusal(refused.get(address)!, "No") : null),
    async onData(
      stream: { toArray(): Promise<Buffer[]> },
      { envelope, secure }: { envelope: { rcptTo: { address: string }[] }; secure: boolean },
      done: Done,
    ) {
      const mail = await PostalMime.parse(Buffer.concat(await stream.toArray()));
      mails.push({ ...mail, secure, recipients: envelope.rcptTo.map(({ address }) => address) });
      done();
    },
  });
  server.on("error", () => undefined);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { mails, refused, port: server.server.address().port as number };
}

function channel(port: number, more: string) {
  const people = "from: Raceway <raceway@example.com>, to: [fitter@example.com, Planner <planner@example.com>]";
  return `mail: { type: email, host: 127.0.0.1, port: ${port}, ${people}, ${more} }`;
}

it("keeps markup as text, and lets no line break add a header", async () => {
  const { mails, port } = await openMailServer();
  const plant = openNotifier(channel(port, "security: none"), { axes: [axis("x", `name: "${MARKUP.slice(-60)}"`)] });
  plant.announce({ message: MARKUP });
  await plant.pass(3);
  plant.announce({ id: "down", axis: null, source: "a\r\nBcc: spy@example.com", kind: "no-data" });
  await plant.pass(3);
  const [first, second] = mails;
  expect(first!.subject).toBe(`Raceway: Alarm: nut speed on ${MARKUP.slice(-60).replace("=?", "= ?")}`);
  expect(first!.text).toContain(MARKUP);
  expect(first!.html).toContain("&#60;!channel&#62; &#60;b&#62;*a*&#60;/b&#62;");
  expect(first!.html).toContain('<a href="http://127.0.0.1:8080/#/axes/x">');
  expect(second!.subject).toBe("Raceway: Alarm: no data on source a Bcc: spy@example.com");
  expect([second!.bcc, second!.recipients]).toEqual([undefined, ["fitter@example.com", "planner@example.com"]]);
});

it("tries again for only the recipient who was put off, and shows one who is unknown", async () => {
  const { mails, refused, port } = await openMailServer();
  const plant = openNotifier(channel(port, "security: none"));
  refused.set("planner@example.com", 450);
  plant.announce();
  await plant.pass(3);
  refused.clear();
  await plant.pass(5);
  expect(mails.map(({ recipients }) => recipients)).toEqual([["fitter@example.com"], ["planner@example.com"]]);
  expect(mails[1]!.messageId).toBe(mails[0]!.messageId);

  refused.set("planner@example.com", 550);
  plant.announce({ id: "x-2" });
  await plant.pass(60);
  expect(mails).toHaveLength(3);
  expect(plant.status()).toMatchObject({
    state: "failing",
    waiting: 0,
    lastError: { message: "The mail server did not take it for planner@example.com (550). The others have it." },
  });
});

it("sends nothing to a server without STARTTLS unless told to", async () => {
  const { mails, port } = await openMailServer();
  const { error } = await openNotifier(channel(port, "username: a, password: hush")).notifier.test("mail");
  expect(error).toMatch(/does not offer STARTTLS/);
  expect(mails).toEqual([]);
});

it("hangs up on a server that never greets", async () => {
  const server = createTcpServer().listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const plant = openNotifier(channel((server.address() as AddressInfo).port, "security: none"));
  const test = plant.notifier.test("mail");
  const [socket] = await once(server, "connection");
  const closed = once(socket.resume(), "close");
  await plant.pass(10);
  expect((await test).error).toBe("The server did not answer within 10 s.");
  await closed;
});

describeWith(["openssl"], "TLS", () => {
  function makeIdentity() {
    const { key, cert } = makeCertificate(scratchFolder());
    return { identity: { key: readFileSync(key), cert: readFileSync(cert) }, trust: `tls: { ca: '${cert}' }` };
  }

  it.each(["starttls", "tls"])("by %s checks the server, logs in, and repeats no password", async (security) => {
    const { identity, trust } = makeIdentity();
    const { mails, port } = await openMailServer({ ...identity, secure: security === "tls" });
    const login = (password: string) => `security: ${security}, username: raceway, password: ${password}`;
    const plant = openNotifier(channel(port, login("hush")));
    plant.announce();
    await plant.pass(3);
    for (const settings of [`security: ${security}`, login("hush-not"), login("hush")]) {
      plant.configure(channel(port, `${settings}, ${trust}`));
      await plant.pass(1);
    }
    expect(plant.status().recent.map(({ error }) => error)).toEqual([
      null,
      "The mail server refused the login (535 5.7.8). Check username and password.",
      "The mail server wants a login or encryption (530). Check username and security.",
      "The server's certificate is not trusted. Give its CA as tls.ca.",
    ]);
    expect(mails).toMatchObject([{ secure: true, subject: "Raceway: Alarm: nut speed on x" }]);
    expect(plant.logged.join()).not.toContain("hush");
  });

  it("checks a webhook's server too", async () => {
    const { identity, trust } = makeIdentity();
    const server = createServer(identity, (_, response) => response.end()).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const hook = `type: webhook, url: "https://127.0.0.1:${(server.address() as AddressInfo).port}"`;
    const { notifier } = openNotifier(`wary: { ${hook} }, told: { ${hook}, ${trust} }`);
    expect((await notifier.test("wary")).error).toMatch(/certificate is not trusted/);
    expect((await notifier.test("told")).error).toBeNull();
  });
});
