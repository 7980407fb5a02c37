import { cpSync } from "node:fs";
import { AxisTwin, encodeState, type Frame } from "@raceway/twin";
import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { AXIS, openFleet, scratchFolder, second, T0 } from "./fleet.fixture.ts";

const SAMPLES = 400;
const MISHAPS = {
  hole: (sender) => (sender.nowUs += 30_000),
  gap: (sender) => (sender.nowUs += 61e6),
  "step back": (sender) => (sender.clockUs -= 200_000),
  "hour back": (sender) => (sender.clockUs -= 3600e6),
  "hour ahead": (sender) => (sender.clockUs += 3600e6),
  delay: (sender) => (sender.delayUs = (sender.delayUs + 37_000) % 100_000),
};
const ODDITIES = ["repeat", "conflict", "null", "period", "temperature", "three", "release", "commit"];

/** Overspeeding strokes at 100 Hz across the top of an hour, a sample a message, with all that can befall them. */
const traffic = fc
  .array(fc.tuple(fc.nat(SAMPLES), fc.constantFrom(...Object.keys(MISHAPS), ...ODDITIES, ...ODDITIES)), {
    maxLength: 30,
    size: "max",
  })
  .map((events) => {
    const eventAt = new Map(events);
    const sender = { nowUs: T0, clockUs: 0, delayUs: 0 };
    const sent: { frame: Frame; receivedUs: number; event?: string }[] = [];
    for (let at = 0; at < SAMPLES; at++) {
      const event = eventAt.get(at);
      MISHAPS[event]?.(sender);
      const timeUs = Float64Array.from({ length: event === "three" ? 3 : 1 }, () => (sender.nowUs += 10_000));
      const position = timeUs.map((us) => (event === "null" ? Number.NaN : 0.1 * Math.sin((us - T0) / 250_000)));
      const columns = { position, force: position.map((metres) => 2e4 * metres) };
      if (event === "temperature") columns.temperature = timeUs.map(() => 90);
      const frame = { timeUs: timeUs.map((us) => us + sender.clockUs), columns };
      const receivedUs = sender.nowUs + sender.delayUs + ((at * 7919) % 5000);
      sent.push({ frame: event === "period" ? { ...frame, periodUs: 10_000 } : frame, receivedUs, event });
      for (const { frame: old } of event === "repeat" || event === "conflict" ? sent.slice(-5, -2) : []) {
        const other = { ...old, columns: { ...old.columns, force: old.timeUs.map(() => 1) } };
        sent.push({ frame: event === "repeat" ? old : other, receivedUs });
      }
    }
    return sent;
  });

function play(sent, { joining }) {
  const run = openFleet();
  const { twin } = run.fleet.axis("x");
  if (!joining) twin.joiner.join = () => false;
  const inputs = [];
  const admit = twin.admit.bind(twin);
  twin.admit = (input) => {
    inputs.push(input);
    return admit(input);
  };
  let committed = 0;
  for (const { frame, receivedUs, event } of sent) {
    run.clock.nowUs = receivedUs;
    run.fleet.receive({ axis: "x", frame });
    if (event === "release") run.fleet.reception.release();
    if (event !== "commit") continue;
    run.fleet.commit();
    committed = inputs.length;
  }
  return { run, inputs, committed };
}

/** Sums that are added in another order agree to nine digits. */
const rounded = (value) =>
  JSON.parse(JSON.stringify(value), (_, one) =>
    Number.isFinite(one) && one % 1 ? expect.closeTo(one, 8 - Math.log10(Math.abs(one))) : one,
  );

function outcome({ fleet, report, clock }) {
  const { twin } = fleet.axis("x");
  const { samples, travelKm, observedSeconds, components, alarms } = report();
  return {
    timeline: twin.changes().state.timeline,
    hours: twin.history({ resolution: "hour", fromUs: T0 - 7200e6, toUs: clock.nowUs + 7200e6 }),
    figures: [samples, travelKm, observedSeconds, components.screw.consumedLife],
    alarms: alarms.map(({ id: _, ...alarm }) => alarm).sort((a, b) => a.kind.localeCompare(b.kind)),
  };
}

it("joining single samples changes no verdict and no figure, and a replay gives the same frames and ledger", () => {
  let [joinedFrames, messages] = [0, 0];
  fc.assert(
    fc.property(traffic, (sent) => {
      const [joined, unjoined] = [play(sent, { joining: true }), play(sent, { joining: false })];
      const stateOf = ({ fleet }) => {
        fleet.announceAlarms(fleet.axis("x"));
        fleet.commit();
        // A lane may keep cells that nothing reads any more.
        const { lanes: _, ...state } = JSON.parse(encodeState(fleet.axis("x").twin.changes().state));
        return state;
      };
      // The files as kill -9 would leave them, while samples still wait.
      const copy = scratchFolder();
      cpSync(joined.run.folder, copy, { recursive: true });
      const admit = vi.spyOn(AxisTwin.prototype, "admit");
      const replayed = openFleet([AXIS], copy, joined.run.clock);
      const replayedInputs = admit.mock.calls.map(([input]) => input);
      admit.mockRestore();
      expect(stateOf(replayed)).toEqual(rounded(stateOf(joined.run)));
      expect(replayedInputs).toEqual(joined.inputs.slice(joined.committed));
      expect(JSON.parse(JSON.stringify(outcome(joined.run)))).toEqual(rounded(outcome(unjoined.run)));
      joinedFrames += joined.inputs.length;
      messages += sent.length;
      for (const run of [joined.run, unjoined.run, replayed]) run.close();
    }),
    { numRuns: 6, endOnFailure: true },
  );
  expect(joinedFrames).toBeGreaterThan(0);
  expect(joinedFrames).toBeLessThan(0.8 * messages);
});

it("samples that wait raise their alarm with nobody asking", async () => {
  const run = openFleet();
  const kinds: string[] = [];
  run.fleet.alarm$.subscribe(({ kind }) => kinds.push(kind));
  for (let at = 0; at < 100; at++)
    run.send({ timeUs: Float64Array.of(T0 + at * 10_000), columns: { speed: Float64Array.of(0.4) } });
  expect([kinds, run.fleet.reception.waitingSamples]).toEqual([[], 99]);
  await expect.poll(() => kinds).toEqual(["nut-speed"]);
});

it("counts nothing of a group that cannot be journalled, and all of it when it comes again", () => {
  const run = openFleet([AXIS, AXIS.replace("id: x", "id: y")]);
  const group = ["x", "y"].map((axis) => ({ axis, frame: second(0) }));
  const accepted = () => ["x", "y"].map((axis) => run.report(axis).samples.accepted);
  vi.spyOn(run.fleet.store.journal, "append").mockImplementationOnce(() => expect.unreachable("EIO"));
  expect(() => run.fleet.receive(group)).toThrow("EIO");
  expect(accepted()).toEqual([0, 0]);
  run.fleet.tick();
  run.fleet.receive(group);
  expect(accepted()).toEqual([100, 100]);
  expect(run.fleet.reception.totals).toEqual({ deliveries: 2, samples: 200, rejections: 0, journalWrites: 1 });
});
