import { describe, expect, it, onTestFinished } from "vitest";
import { systemClock } from "../clock.ts";
import { startBroker } from "../mqtt/broker.fixture.ts";
import { JsonLink } from "../mqtt/json-link.ts";
import { START_MS, steppedPlc } from "./plc.fixture.ts";

/** The messages of six scans of a 16-bit counter that counts up from 0, with a fault after the second. */
async function messagesWith(fault) {
  const { url, received } = await startBroker();
  const channel = { topic: "x", tags: [{ name: "n", wrapsAt: 65_536 }] };
  const link = await JsonLink.open({ url }, [channel], { clock: systemClock });
  onTestFinished(async () => void (await link.close()));
  const { plc, scan } = steppedPlc(link);
  plc.inject(fault, 0.2);
  await scan(...[0, 2, 4, 6, 8, 10].map((n) => ({ n: [n, n + 1] })));
  await link.close();
  return {
    values: received.flatMap(({ body }) => body.n),
    times: received.map(({ body }) => body.time - START_MS),
    connections: new Set(received.map(({ client }) => client)).size,
  };
}

describe("a PLC that publishes JSON", () => {
  it.each([
    ["off", 2],
    ["restart", 2],
    ["frozen", 1],
  ])("loses what the axis did while it was %s", async (kind, connections) => {
    expect(await messagesWith({ kind, seconds: 0.2 })).toMatchObject({ times: [0, 100, 400, 500], connections });
  });

  it("loses one message in three", async () => {
    expect((await messagesWith({ kind: "lost-messages", seconds: 1 })).times).toEqual([0, 100, 300, 400]);
  });

  it("repeats messages", async () => {
    const { times } = await messagesWith({ kind: "repeated-messages", seconds: 0.2 });
    expect(times).toEqual([0, 100, 200, 200, 300, 300, 400, 500]);
  });

  it("sends null for bad quality", async () => {
    const { values } = await messagesWith({ kind: "bad-quality", seconds: 0.1 });
    expect(values).toEqual([0, 1, 2, 3, null, null, 6, 7, 8, 9, 10, 11]);
  });

  it("keeps a clock that has stepped", async () => {
    expect((await messagesWith({ kind: "clock-step", seconds: -1 })).times).toEqual([0, 100, -800, -700, -600, -500]);
  });

  it("wraps a counter that is set to its highest value", async () => {
    const { values } = await messagesWith({ kind: "encoder-wrap" });
    expect(values.slice(0, 8)).toEqual([0, 1, 2, 3, 32_767, -32_768, -32_767, -32_766]);
  });
});
