import * as ua from "node-opcua";
import { afterAll, beforeAll, beforeEach, describe, it, onTestFinished, type TestContext } from "vitest";
import { opcuaClient, type Setup, sharedFolder } from "./support/opcua-client.ts";
import { type Plc, startCable, startPlc } from "./support/opcua-plc.ts";
import { freePort } from "./support/ports.ts";

const dataFolder = sharedFolder();
const silenceMs = 1500;
const LIMIT = 3;
let plc: Plc;
let names = 0;

beforeAll(async () => {
  const operationLimits = {
    maxNodesPerRead: LIMIT,
    maxMonitoredItemsPerCall: LIMIT,
    maxNodesPerTranslateBrowsePathsToNodeIds: LIMIT,
  };
  plc = await startPlc({ hostname: "plc.invalid", serverCapabilities: { operationLimits } });
});
afterAll(() => plc.stop());
// A cable that is cut leaves its session behind.
beforeEach(dropSessions);

function dropSessions() {
  const { engine } = plc.server;
  for (const { authenticationToken } of engine.getSessions()) engine.closeSession(authenticationToken, true, "Forcing");
}

/** An axis under a steady 1 kN, which has sent its first values. */
async function axisOn(context: TestContext, more: Partial<Setup> = {}) {
  const position = plc.variable(`Position${++names}`, 0);
  const signals = { position: position.from, force: plc.variable(`Force${names}`, 1000).from };
  const client = await opcuaClient(context, { url: plc.url, dataFolder, silenceMs, signals, ...more }).start();
  let mm = 0;
  /** Moves on by 10 mm in 100 ms. */
  async function move() {
    const startMs = Date.now();
    for (let step = 1; step <= 10; step++) position.push(++mm, { source: new Date(startMs + 10 * step) });
    await context.expect.poll(() => Date.now()).toBeGreaterThan(startMs + 100);
  }
  const firstValues = (count: number) => context.expect.poll(() => client.values("force")).toHaveLength(count);
  /** Stopping counts what still waits for a proof. */
  async function travelMm() {
    await context.expect.poll(() => client.values("position").at(-1)).toBe(mm / 1000);
    await client.source.stop();
    return client.travelMm();
  }
  return { client, position, move, firstValues, travelMm };
}

/** Changes the server's answers of one kind, until the test ends. */
function tamper<Response>(kind: new () => Response, change: (response: Response) => void) {
  const listener = (response: unknown) => response instanceof kind && change(response);
  plc.server.on("response", listener);
  onTestFinished(() => void plc.server.off("response", listener));
}

async function cable(port?: number) {
  const made = await startCable(() => plc.port, port);
  onTestFinished(() => made.close());
  return made;
}

describe("a link", () => {
  it("to a PLC that is off at the start is down, and comes up with it", async (context) => {
    const port = await freePort();
    const { client, firstValues } = await axisOn(context, { url: `opc.tcp://127.0.0.1:${port}` });
    context
      .expect(client.status())
      .toEqual({ state: "down", detail: context.expect.stringContaining("nothing listens there") });
    await cable(port);
    await firstValues(1);
    context.expect(client.status().state).toBe("up");
  });

  it("that freezes without closing is rebuilt, and the gap is on record", async (context) => {
    const wire = await cable();
    const { client, move, firstValues } = await axisOn(context, { url: wire.url });
    await firstValues(1);
    await move();
    await context.expect.poll(() => client.values("position")).toHaveLength(11);
    wire.freeze();
    await move();
    await context.expect.poll(() => client.status().detail).toContain("has not answered for 1.5 s");
    wire.thaw();
    await firstValues(2);
    await move();
    // The 10 mm that it moved unseen are not made up.
    await context.expect.poll(client.travelMm).toBe(20);
    context.expect(client.report().gapSeconds).toBeGreaterThan(1.5);
    // The server ends the session that could not be closed.
    context
      .expect(plc.server.engine.getSessions().map(({ sessionTimeout }) => sessionTimeout))
      .toEqual([10_000, 10_000]);
  });

  it("whose keep-alives go on while its items are dead is rebuilt, and proves no rest meanwhile", async (context) => {
    const { client, position, firstValues } = await axisOn(context);
    await firstValues(1);
    position.items()[0]!.samplingFunc = () => undefined;
    position.set(50);
    const diedMs = Date.now();
    await context.expect.poll(() => client.values("position")).toEqual([0, 0.05]);
    context
      .expect(client.statuses.map(({ detail }) => detail).join())
      .toContain("the subscription no longer reports it");
    const before = client.changes().slice(
      0,
      client.changes().findLastIndex(({ ends }) => ends),
    );
    context.expect(Math.max(...before.map(({ completeUs = 0 }) => completeUs / 1000))).toBeLessThan(diedMs);
  });

  it("is rebuilt when the server drops the session", async (context) => {
    const { client, firstValues } = await axisOn(context);
    await firstValues(1);
    dropSessions();
    await firstValues(2);
    context.expect(plc.server.currentSessionCount).toBe(1);
    context.expect(client.status().state).toBe("up");
  });

  it("is down while the server is not running, and closes each session before it tries the next", async (context) => {
    const { client, firstValues } = await axisOn(context);
    await firstValues(1);
    const sessionsAtCreation: number[] = [];
    tamper(ua.CreateSessionResponse, () => sessionsAtCreation.push(plc.server.currentSessionCount));
    plc.server.engine.setServerState(ua.ServerState.NoConfiguration);
    await context.expect.poll(() => sessionsAtCreation.slice(0, 3)).toEqual([1, 1, 1]);
    context.expect(client.status().detail).toContain("in the state NoConfiguration");
    plc.server.engine.setServerState(ua.ServerState.Running);
    await firstValues(2);
    await client.source.stop();
    context.expect(plc.server.currentSessionCount).toBe(0);
  });

  it("is shared by two sources that name one endpoint, until both have stopped", async (context) => {
    const [a, b] = [plc.variable("A", 1), plc.variable("B", 2)];
    const first = opcuaClient(context, { url: plc.url, dataFolder, signals: { position: a.from } });
    const second = opcuaClient(context, {
      url: `${plc.url}/`,
      dataFolder,
      signals: { position: b.from },
      others: [first.source],
    });
    await Promise.all([first.start(), second.start()]);
    await context.expect.poll(() => [first.values("position"), second.values("position")]).toEqual([[0.001], [0.002]]);
    context.expect(plc.server.currentSessionCount).toBe(1);
    await first.source.stop();
    b.push(3);
    await context.expect.poll(() => second.values("position")).toEqual([0.002, 0.003]);
    await second.source.stop();
    context.expect(plc.server.currentSessionCount).toBe(0);
  });

  it("keeps within the server's OperationLimits", async (context) => {
    const listed = ["position", "speed", "force", "torque", "temperature", "mass", "lubricated"] as const;
    const signals = Object.fromEntries(
      listed.map((name) => [name, plc.variable(name, 1, { unit: ua.makeEUInformation("", "", "") }).from]),
    );
    plc.requests.length = 0;
    const client = await opcuaClient(context, { url: plc.url, dataFolder, signals }).start();
    await context.expect.poll(() => listed.map((name) => client.values(name).length)).toEqual([1, 1, 1, 1, 1, 1, 1]);
    const batches = plc.requests.flatMap((request) =>
      request instanceof ua.CreateMonitoredItemsRequest ? request.itemsToCreate!.length : [],
    );
    context.expect(batches).toEqual([3, 3, 1]);
  });

  it("keeps to the configured address when the server calls itself something else, and only ever reads", async (context) => {
    plc.requests.length = 0;
    const { client, firstValues } = await axisOn(context);
    await firstValues(1);
    context
      .expect(client.remarks())
      .toContain(`The server calls itself opc.tcp://plc.invalid:${plc.port}. Raceway keeps to ${plc.url}.`);
    await client.source.stop();
    const services = new Set(plc.requests.map(({ schema }) => schema.name.replace("Request", "")));
    const harmless =
      /^(GetEndpoints|(Create|Activate|Close)Session|Read|Translate\w+|Create(Subscription|MonitoredItems)|Publish|CloseSecureChannel)$/;
    context.expect([...services].filter((service) => !harmless.test(service))).toEqual([]);
    context.expect(services).toContain("Publish");
  });

  it("shortens the keep-alive count when the server slows the publishing", async (context) => {
    const { client, firstValues } = await axisOn(context, { source: { publishingInterval: "10 ms" } });
    await firstValues(1);
    // A fifth of the 1.5 s of silence, in the server's 20 ms.
    const [subscription] = plc.server.engine.getSessions()[0]!.publishEngine.subscriptions;
    context.expect(subscription).toMatchObject({ publishingInterval: 20, maxKeepAliveCount: 15 });
    context.expect(client.remarks()).toContain("Published every 20 ms.");
  });

  it("fetches a skipped message again", async (context) => {
    const { client, position, move, firstValues, travelMm } = await axisOn(context);
    await firstValues(1);
    let skips = 1;
    // What arrives in its place is a keep-alive, which tells nothing.
    tamper(ua.PublishResponse, (response) => {
      const { sequenceNumber, publishTime, notificationData } = response.notificationMessage;
      if (notificationData?.length && skips-- > 0)
        response.notificationMessage = new ua.NotificationMessage({ sequenceNumber, publishTime });
    });
    await move();
    await context.expect.poll(() => position.items()[0]!.queue).toHaveLength(0);
    await move();
    context.expect(await travelMm()).toBe(20);
    context.expect(client.values("position")).toHaveLength(21);
    context.expect(client.report().gapSeconds).toBe(0);
  });

  it("holds nothing across a gap in the sequence that the server cannot fill", async (context) => {
    const { client, move, firstValues, travelMm } = await axisOn(context);
    await firstValues(1);
    tamper(ua.PublishResponse, (response) => {
      const { sequenceNumber, ...message } = response.notificationMessage;
      response.notificationMessage = new ua.NotificationMessage({ ...message, sequenceNumber: sequenceNumber + 5 });
    });
    await firstValues(2);
    context
      .expect(
        client
          .changes()
          .filter(({ series }) => series.length > 0)
          .at(-1),
      )
      .toMatchObject({ followsLoss: true });
    await move();
    context.expect(await travelMm()).toBe(10);
    context.expect(client.statuses.map(({ state }) => state)).toEqual(["connecting", "up"]);
  });

  it("treats what a full disk refused as lost, and then goes on with the values that still hold", async (context) => {
    const { client, move, firstValues, travelMm } = await axisOn(context);
    await firstValues(1);
    await move();
    await context.expect.poll(() => client.values("position")).toHaveLength(11);
    client.fault = true;
    await move();
    await context.expect.poll(() => client.refusals).toBeGreaterThan(6);
    client.fault = false;
    await firstValues(2);
    await move();
    context.expect(await travelMm()).toBe(20);
    context.expect(client.report().gapSeconds).toBeGreaterThan(0.1);
    context.expect(client.report().components.screw!.meanLoadN).toBeCloseTo(1000);
  });

  it("to a PLC whose clock is an hour ahead shows the offset, and counts on when it steps back", async (context) => {
    let errorMs = 3_600_000;
    const now = (ms = 0) => new Date(Date.now() + errorMs + ms);
    tamper(ua.PublishResponse, (response) => {
      response.notificationMessage.publishTime = now();
    });
    tamper(ua.ReadResponse, (response) => {
      response.responseHeader.timestamp = now();
    });
    const { client, position, firstValues } = await axisOn(context);
    await firstValues(1);
    context.expect(client.remarks()).toMatch(/The server's clock is (60 min|1 h).* ahead of this computer's/);
    let mm = 0;
    const moving = setInterval(() => position.set(++mm, { source: now(), server: now() }), 20);
    onTestFinished(() => clearInterval(moving));
    await context.expect.poll(client.travelMm).toBeGreaterThan(10);
    errorMs = 0;
    const stepMm = mm;
    await context.expect.poll(client.travelMm).toBeGreaterThan(stepMm + 100);
    context.expect(client.travelMm()).toBeLessThanOrEqual(mm);
    context.expect(client.statuses.map(({ state }) => state)).toEqual(["connecting", "up"]);
  });

  it("to a server that leaves only publishTime unset goes by that server's clock", async (context) => {
    tamper(ua.PublishResponse, (response) => {
      response.notificationMessage.publishTime = new Date("1601-01-01T00:00:00Z");
    });
    const { client, move, firstValues, travelMm } = await axisOn(context);
    await firstValues(1);
    await move();
    context.expect(client.remarks()).not.toContain("server's clock");
    context.expect(await travelMm()).toBeCloseTo(10, 6);
  });

  it("to a server with no clock at all goes by this computer's", async (context) => {
    const never = new Date("1601-01-01T00:00:00Z");
    tamper(ua.PublishResponse, (response) => {
      response.notificationMessage.publishTime = never;
      response.responseHeader.timestamp = never;
    });
    const { client, position, firstValues } = await axisOn(context);
    await firstValues(1);
    for (let mm = 1; mm <= 10; mm++) position.push(mm, { source: never, server: never });
    await context.expect.poll(client.travelMm).toBe(10);
    context.expect(client.remarks()).toContain("this computer's is used");
  });
});
