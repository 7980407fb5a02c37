import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { CALM, FAST, openPlant, TOO_FAST } from "./plant.fixture.ts";

const AT_1_KHZ = { periodUs: 1000 };

describe("an alarm's waveform", () => {
  it.each([0.1, 20])("has every sample of two seconds on each side, from blocks of %s s", async (block) => {
    const plant = openPlant();
    for (let from = 0; from < 19.99; from += block) {
      const isFast = (time: number) => Math.abs(from + time - 10.2505) < 0.25;
      plant.move(block, (time) => (isFast(time) ? -TOO_FAST : -CALM), AT_1_KHZ);
    }
    plant.wait(1);
    const waveform = await plant.afterKill().get("/x-1/waveform");
    expect(waveform.offsetMs).toEqual(Array.from({ length: 4001 }, (_, row) => row - 2000));
    // The alarm comes with the tenth of 500 fast samples.
    const speeds = waveform.offsetMs.map((ms: number) => (ms >= -9 && ms <= 490 ? -400 : -100));
    expect(waveform).toMatchObject({ thinned: false, unit: "rpm", speedMmPerS: speeds });
    const atOnset = ["value", "limit", "forceN", "temperatureC", "positionMm"].map((name) => waveform[name][2000]);
    expect(atOnset).toEqual([2400, expect.closeTo(1934, 0), 100, 41, null]);
  });

  it("keeps its times after an hour without a break", async () => {
    const plant = openPlant();
    for (let minute = 0; minute < 60; minute++) plant.move(60, CALM, { periodUs: 250_000 });
    plant.move(3, TOO_FAST, { periodUs: 250_000 });
    const { offsetMs, speedMmPerS } = await plant.get("/x-1/waveform");
    expect(offsetMs).toEqual(Array.from({ length: 17 }, (_, row) => 250 * row - 2000));
    expect(speedMmPerS).toEqual(offsetMs.map((ms: number) => (ms < 0 ? 100 : 400)));
  });

  it("keeps one-sample peaks of both signs at 10 kHz", async () => {
    const plant = openPlant();
    const peaks: Record<number, number> = { 25003: 9000, 25007: -3000, 30011: 5000 };
    plant.move(5, CALM, { periodUs: 100, force: (time) => peaks[Math.round(time * 1e4)] ?? 100 });
    const { thinned, forceN } = await plant.get("/x-1/waveform");
    expect(thinned).toBe(true);
    expect(forceN.length).toBeLessThanOrEqual(4004);
    expect(forceN.filter((force: number) => force !== 100)).toEqual([9000, -3000, 5000]);
  });

  it("ends with the overload where that was the last sample, also after kill -9", async () => {
    const plant = openPlant();
    plant.move(3, CALM, { force: (time) => (time > 2.995 ? 9000 : 0) });
    plant.wait(1);
    const after = plant.afterKill();
    const { offsetMs, value, limit, unit } = await after.get("/x-1/waveform");
    expect([offsetMs[0], offsetMs.at(-1), value.at(-1), unit]).toEqual([-2000, 0, 9000, "N"]);
    expect([limit[0], limit.at(-1)]).toEqual([expect.closeTo(8144, -1), expect.closeTo(8144, -1)]);
    const rows = parse((await after.raw("/x-1/waveform.csv")).body, { bom: true, columns: true });
    expect(rows[0]).toMatchObject({ offsetMs: "-2000", positionMm: "", "value (N)": "0" });
  });

  it("is rebuilt from the journal, and moves to where a warning grew into an alarm", async () => {
    const plant = openPlant();
    plant.move(10, (time) => (time < 6.005 ? FAST : TOO_FAST));
    const { value } = await plant.afterKill().get("/x-1/waveform");
    expect([value.length, value[199], value[200]]).toEqual([401, 1800, 2400]);
  });

  it("of an overload in late data shows that data", async () => {
    const plant = openPlant();
    const startUs = plant.clock.nowUs;
    plant.clock.nowUs += 100e6;
    plant.move(1, CALM);
    const timeUs = Float64Array.from({ length: 100 }, (_, row) => startUs + row * 1e4);
    plant.send({
      timeUs,
      columns: { speed: timeUs.map(() => 0.2), force: timeUs.map((_, row) => (row === 50 ? 9000 : 7)) },
    });
    const { offsetMs, forceN } = await plant.get("/x-1/waveform");
    expect([offsetMs[0], forceN[0], forceN[50]]).toEqual([-500, 7, 9000]);
  });

  it("of a spline's load is a share of its limit", async () => {
    const plant = openPlant(["id: x, spline: { dynamicRating: 10 kN, staticRating: 30 kN }"]);
    const timeUs = Float64Array.from({ length: 100 }, (_, row) => plant.clock.nowUs + row * 1e4);
    const radialForce = timeUs.map((_, row) => (row === 50 ? 12_000 : 1000));
    plant.send({ timeUs, columns: { speed: timeUs.map(() => CALM), radialForce } });
    // A static safety of 3 allows 10 kN.
    expect(await plant.get("/x-1")).toMatchObject({ kind: "static-load", value: 120, limit: 100, unit: "%" });
    const { value, limit } = await plant.get("/x-1/waveform");
    expect([value[0], value[50], limit[50]]).toEqual([10, 120, 100]);
  });

  it("makes room for newer ones, and its alarm stays", async () => {
    const plant = openPlant();
    for (const number of [1, 2, 3]) {
      plant.move(5, (time) => (Math.abs(time - 2.2) < 0.05 ? TOO_FAST : CALM));
      await plant.post(`/x-${number}/acknowledge`);
    }
    // Each has 401 rows of 28 bytes.
    plant.fleet.store.alarms.trimWaveforms(2 * 401 * 28);
    const details = await Promise.all([1, 2, 3].map((number) => plant.get(`/x-${number}`)));
    expect(details.map(({ hasWaveform }) => hasWaveform)).toEqual([false, true, true]);
    expect(await plant.get("/x-1/waveform")).toMatchObject({ status: 404 });
  });

  it("costs an axis at 1 kHz under 35 kB, before an alarm and after it", () => {
    const plant = openPlant();
    for (const speed of [CALM, TOO_FAST]) {
      plant.move(10, speed, AT_1_KHZ);
      plant.fleet.commit();
      expect(plant.fleet.axis("x").twin.waveforms?.bytes).toBeLessThan(35_000);
    }
  });
});
