import { expect, it } from "vitest";
import { applyEvent } from "./plant.ts";
import { anAlarm, anAxis } from "./report.fixture.ts";

const other = anAlarm({ id: "2", axis: "y" });
const plant = { axes: [anAxis("x"), anAxis("y", { alarms: [other] })], alarms: [other] };

it("keeps an alarm, also on its axis, until it is both back to normal and acknowledged", () => {
  const cleared = anAlarm({ active: false });
  const open = applyEvent(applyEvent(plant, { alarm: anAlarm() }), { alarm: cleared });
  expect(open.alarms).toEqual([other, cleared]);
  expect(open.axes[0]?.alarms).toEqual([cleared]);
  expect(applyEvent(open, { alarm: { ...cleared, acknowledged: true } })).toEqual(plant);
});

it("takes an axis's alarms from its report, and leaves those of other axes", () => {
  const report = anAxis("x", { alarms: [anAlarm({ message: "Worse than before" })] });
  const next = applyEvent(applyEvent(plant, { alarm: anAlarm() }), { report });
  expect(next).toEqual({ axes: [report, plant.axes[1]], alarms: [other, ...report.alarms] });
});
