import type { AxisReport } from "@raceway/api";
import { expect, it } from "vitest";
import { EMPTY_TREND } from "../charts/series.ts";
import { anAxis, aPart, aScrew } from "../monitor/report.fixture.ts";
import { gaugesOf } from "./gauges.ts";

const spline = aPart("spline");
const trend = { ...EMPTY_TREND, splineLoadN: [300, 400] };

function shaftSpeed(peakRpm: number | null): AxisReport["speed"] {
  const limits = [{ kind: "critical-speed", component: "spline", permissibleRpm: 1000, peakRpm }] as const;
  return { peakRpm, permissibleRpm: 1000, limitedBy: "critical-speed", warningRpm: 800, limits: [...limits] };
}

it.each([null, 0])("an arm whose peak rotation is %s has linear speed and spline load, and no rpm", (peakRpm) => {
  const temperature = { peakC: null, warningC: 70, alarmC: 80 };
  const gauges = gaugesOf(anAxis("x", { components: { spline }, speed: shaftSpeed(peakRpm), temperature }), trend);
  expect(gauges.map(({ signal, latest }) => [signal, latest])).toEqual([
    ["speedMmPerS", 250],
    ["splineLoadN", 900],
  ]);
});

it("a quill's speed limit moves, with its warning, and its spline's load is not the axial force", () => {
  const axis = anAxis("x", { components: { screw: aScrew(), spline }, speed: shaftSpeed(150) });
  expect(gaugesOf(axis, trend)).toMatchObject([
    {
      yLabel: "Shaft speed (rpm)",
      limits: [],
      movingLimit: "Critical speed limit",
      note: expect.stringContaining("80\u00a0%"),
    },
    { signal: "speedMmPerS" },
    { signal: "forceN", latest: 900 },
    { signal: "splineLoadN", latest: 400 },
    { signal: "temperatureC" },
  ]);
});

it("the axial load is drawn against the weakest part that carries it", () => {
  const components = {
    screw: aScrew(),
    support: aPart("support", { staticLoadLimitN: 7000 }),
    spline: aPart("spline", { staticLoadLimitN: 5000 }),
  };
  const axial = gaugesOf(anAxis("x", { components }), trend).find(({ signal }) => signal === "forceN");
  expect(axial?.limits).toMatchObject([{ value: 7000, label: "Support bearing static load limit 7\u00a0kN" }]);
});
