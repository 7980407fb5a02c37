import { expect, it } from "vitest";
import { hear, UNHEARD } from "./edge-node.ts";
import { decodePayload } from "./payload.ts";
import { SparkplugSurvey } from "./survey.ts";
import { readTopic } from "./topic.ts";
import { TYPE, wire } from "./wire.fixture.ts";

it("a survey that missed a birth reads aliases by the one that the host heard", () => {
  const time = Date.UTC(2026, 0, 5);
  const metrics = ["position", "torque"].map((name, alias) => ({ name, alias, type: TYPE.Double, double: 0 }));
  const birth = decodePayload(wire({ time, seq: 0, metrics }), time);
  const survey = new SparkplugSurvey();
  survey.adopt("G/N", hear(UNHEARD, readTopic("spBv1.0/G/NBIRTH/N")!, birth, 0).node);
  survey.hear("spBv1.0/G/NDATA/N", wire({ time, seq: 1, metrics: [{ alias: 1, double: 2.5 }] }));
  expect([...survey.finish()[0]!.metrics!.values()]).toMatchObject([
    { name: "position", value: null },
    { name: "torque", value: 2.5 },
  ]);
});
