import { randomBytes } from "node:crypto";
import type { NatsConnection } from "@nats-io/transport-node";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { startNats } from "../../../../test/support/nats.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { connectTo } from "../connection.ts";
import { call } from "./calls.ts";
import { serveCalls } from "./serving.ts";

const PATIENT = { patienceMs: 15_000 };
const never = () => new Promise<never>(() => {});

describeWith(["nats-server"], "calls", () => {
  let nats: Awaited<ReturnType<typeof startNats>>;
  let caller: NatsConnection;
  let callee: NatsConnection;
  beforeAll(async () => {
    nats = await startNats({ config: "max_payload: 16KB" });
    [caller, callee] = await Promise.all([connectTo(nats.spec()), connectTo(nats.spec())]);
  });
  afterAll(async () => {
    await Promise.all([caller.close(), callee.close()]);
    await nats.stop();
  });

  async function serve(subject: string, answer, isAble = () => true) {
    const requests: Uint8Array[] = [];
    const server = serveCalls(callee, subject, {
      isAble,
      answer: (request) => requests.push(request) && answer(request),
    });
    onTestFinished(server.stop);
    await callee.flush();
    return { ...server, requests, asked: () => expect.poll(() => requests.length, { interval: 5 }).toBe(1) };
  }

  it("carries requests and answers of any size, side by side", async () => {
    const { requests } = await serve("twice", (request) => Buffer.concat([request, request]));
    const sent = [0, 1, 16_384 - 512, 16_384, 300_000].map((size) => randomBytes(size));
    const answers = await Promise.all(sent.map((request) => call(caller, "twice", request, PATIENT)));
    expect(answers.map((answer, at) => Buffer.concat([sent[at], sent[at]]).equals(answer))).toEqual(
      sent.map(() => true),
    );
    expect(requests).toHaveLength(sent.length);
  });

  it("tells nobody from silence", async () => {
    const vacant = call(caller, "nobody", Buffer.from("?"), { patienceMs: 600_000, vacancyMs: 0 });
    await expect(vacant).rejects.toMatchObject({ reason: "vacant", wasSent: false });
    const { requests } = await serve("unable", never, () => false);
    const silent = call(caller, "unable", Buffer.from("?"), { patienceMs: 50 });
    await expect(silent).rejects.toMatchObject({ reason: "silent", wasSent: false });
    expect(requests).toEqual([]);
  });

  it("asks the successor of a server that stalls, unless the request may be acted on only once", async () => {
    const outcomes = [false, true].map(async (atMostOnce) => {
      const subject = `once-${atMostOnce}`;
      let isAble = true;
      const stalled = await serve(subject, never, () => isAble);
      const outcome = call(caller, subject, Buffer.from("?"), { ...PATIENT, atMostOnce }).then(
        String,
        (error) => error,
      );
      await stalled.asked();
      isAble = false;
      const successor = await serve(subject, () => Buffer.from("!"));
      return [await outcome, stalled.requests.length, successor.requests.length];
    });
    expect(await Promise.all(outcomes)).toMatchObject([
      ["!", 1, 1],
      [{ reason: "lost", wasSent: true }, 1, 0],
    ]);
  });
});
