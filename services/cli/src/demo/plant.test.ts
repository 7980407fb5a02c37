import { parseConfig } from "@raceway/config";
import { SimulatedAxis } from "@raceway/simulators";
import { analyzeFrames } from "@raceway/twin";
import { describe, expect, it } from "vitest";
import { startBroker } from "../../../../simulators/src/mqtt/broker.fixture.ts";
import { sensorColumns, sensorsOf } from "../simulate/sensors.ts";
import { DEMO_AXES, DEMO_CONFIG } from "./plant.ts";
import { openDemoPlcs } from "./plcs.ts";

const plant = parseConfig(DEMO_CONFIG);
const specOf = (id) => plant.axes.find((axis) => axis.id === id)!;
const RATE = 500;
const toRpm = (radiansPerSecond) => (radiansPerSecond * 30) / Math.PI;

/** An axis's state after its history, from the truth of a sample so many seconds long. */
function story({ id, simulate, history }, seconds) {
  const { screw, spline } = specOf(id);
  const axis = simulate();
  const { force, speed } = axis.next(seconds * RATE + 1);
  const [governedBy, truth] = Object.entries(axis.parts).sort(([, a], [, b]) => b.consumedLife - a.consumedLife)[0];
  const samplesPerDay = (history.hoursPerDay * (history.weekends ? 1 : 5 / 7) * 3600) / seconds;
  const consumed = truth.consumedLife * samplesPerDay * history.days;

  // A screw: 20 km for each mm of lead, with travel above 0.2 C counted twice, or 600 moving hours, or a year.
  // A spline: 100 km, or six months.
  const travelWhile = (test) => speed.reduce((sum, v, i) => sum + (test(i) ? Math.abs(v) : 0), 0) / RATE / 1000;
  const travel = travelWhile(() => true);
  const shares = spline ? [(travel / 100_000) * samplesPerDay, 1 / 183] : [];
  if (screw) {
    const severe = travelWhile((i) => Math.abs(force[i]) > 0.2 * screw.dynamicRating);
    const movingHours = speed.filter((v) => v !== 0).length / RATE / 3600;
    const perSample = Math.max((travel + severe) / (20_000 * screw.lead * 1000), movingHours / 600);
    shares.push(perSample * samplesPerDay, 1 / 365);
  }
  const yearsLeft = (((1 - consumed) / consumed) * history.days) / 365;
  return { id, governedBy, consumed, yearsLeft, grease: Math.max(...shares) * history.lubricatedDaysAgo };
}

describe.each([60, 120])("the demo's history, from a sample of %d s", (seconds) => {
  const stories = DEMO_AXES.map((axis) => story(axis, seconds));
  const ids = (test) => stories.filter(test).map(({ id }) => id);

  it("brings the press near its rated life, and leaves the others years", () => {
    expect(ids(({ consumed }) => consumed > 0.87 && consumed < 0.93)).toEqual(["press3-ram"]);
    expect(ids(({ yearsLeft }) => yearsLeft < 1 || yearsLeft > 60)).toEqual(["press3-ram"]);
    expect(ids(({ yearsLeft }) => yearsLeft > 20)).not.toEqual([]);
  });

  it("has one screw that outlasts its support bearing", () => {
    expect(ids(({ governedBy }) => governedBy === "support")).toEqual(["lathe2-z"]);
  });

  it("leaves the lift just past due for grease, and most others near it but short of the warning", () => {
    expect(ids(({ grease }) => grease > 1.02 && grease < 1.1)).toEqual(["loader4-z"]);
    expect(ids(({ grease }) => grease > 0.89)).toEqual(["loader4-z"]);
    expect(ids(({ grease }) => grease < 0.6)).toEqual(["lathe2-x", "scara5-z"]);
  });
});

describe("the live demo", () => {
  const screwAxes = DEMO_AXES.filter(({ id }) => !specOf(id).spline);

  it.each(screwAxes)("keeps $id well within its limits of speed, load and heat", ({ id, simulate }) => {
    const { limits, staticRating } = specOf(id).screw;
    const { options } = simulate();
    // A short time constant reaches the final temperature in these five minutes.
    const axis = new SimulatedAxis({
      ...options,
      samplePeriod: 0.1,
      heating: { ...options.heating, timeConstant: 60 },
    });
    const { temperature } = axis.next(3000);
    expect(axis.truth.peakRpm).toBeLessThan(0.85 * toRpm(Math.min(limits.criticalSpeed!, limits.nutSpeed!)));
    expect(axis.truth.peakLoad).toBeLessThan(0.5 * Math.min(limits.bucklingLoad!, staticRating! / 2));
    expect(Math.max(...temperature)).toBeLessThan(55);
  });

  it("overspeeds the traverse 20 s in, and again four minutes later", () => {
    // 0.8 × 2.71e8 × 0.692 × 26.9 ÷ 1800² = 1,246 rpm, or 415 mm/s on a 20 mm lead.
    const { speed } = DEMO_AXES.find(({ id }) => id === "loader4-x")!
      .simulate({ faults: true })
      .next(300 * RATE);
    const seconds = new Set(speed.flatMap((value, i) => (Math.abs(value) > 415 ? [Math.floor(i / RATE)] : [])));
    expect([...seconds]).toEqual([20, 21, 22, 260, 261, 262]);
  });

  it("gives only the traverse and the shuttle a fault", () => {
    const changed = DEMO_AXES.filter(({ simulate }) => {
      const { program, faults = {} } = simulate({ faults: true }).options;
      return program !== simulate().options.program || Object.keys(faults).length > 0;
    });
    expect(changed.map(({ id }) => id)).toEqual(["loader4-x", "transfer6-x"]);
  });

  it.each([
    ["loader4-arm", []],
    ["scara5-z", []],
    ["transfer6-x", ["friction-rise"]],
  ])("raises on %s, in its first minute, %j", async (id, kinds) => {
    const samples = DEMO_AXES.find((axis) => axis.id === id)
      .simulate({ faults: true })
      .next(60 * RATE);
    const timeUs = Float64Array.from(samples.position, (_, index) => (index * 1e6) / RATE);
    const { alarms } = await analyzeFrames(specOf(id), [{ timeUs, columns: sensorColumns(specOf(id), samples) }]);
    expect(alarms.map(({ kind }) => kind)).toEqual(kinds);
  });

  it("shows every source of load", () => {
    const sourceOf = (axis) =>
      ["force", "torque", "current"].find((name) => sensorsOf(axis).includes(name)) ?? "motion";
    expect(new Set(plant.axes.map(sourceOf))).toEqual(new Set(["force", "torque", "current", "motion"]));
  });

  it("publishes JSON in blocks of 100 ms, in its own fields and units", async () => {
    const { url, received } = await startBroker();
    const plcs = await openDemoPlcs();
    const running = await plcs.start(url);
    await expect
      .poll(() => received.map(({ topic }) => topic))
      .toEqual(expect.arrayContaining(plant.axes.flatMap(({ topic }) => topic ?? [])));
    await running.stop();
    await plcs.close();

    const { body } = received.find(({ topic }) => topic === "raceway/press3-ram/telemetry");
    expect(Object.keys(body)).toEqual(["time", "periodMs", "position", "loadCell", "temperature"]);
    expect([body.periodMs, body.position.length]).toEqual([2, 50]);
    // At rest it carries 60 kg.
    expect(body.loadCell[0]).toBeCloseTo(0.588399, 6);
  });
});
