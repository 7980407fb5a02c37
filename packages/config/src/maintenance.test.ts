import { expect, it } from "vitest";
import { faultsOf, OWN_SCREW, withAxis } from "./config.fixture.ts";
import { parseConfig } from "./load-config.ts";

const withMaintenance = (keys: string) => `${withAxis(OWN_SCREW, "machine: Mill 1")}maintenance: { ${keys} }\n`;
const withWindow = (keys: string) => withMaintenance(`windows: [{ ${keys} }]`);

it("reads windows, days off and spans as people write them", () => {
  const { maintenance } = parseConfig(
    withMaintenance(`timeZone: Europe/Berlin, groupWithin: 3 days, leadTime: 2 weeks,
      windows: [{ days: [Monday, thurs, sat–mon], from: 6:30, to: "24:00", machines: [Mill 1] }],
      daysOff: [2026-05-01, 2026-12-24 to 2027-01-03]`),
  );
  expect(maintenance).toEqual({
    timeZone: "Europe/Berlin",
    windows: [{ days: [1, 4, 6, 7], from: 23_400, to: 86_400, machines: ["Mill 1"] }],
    daysOff: [
      { from: "2026-05-01", to: "2026-05-01" },
      { from: "2026-12-24", to: "2027-01-03" },
    ],
    groupWithin: 259_200,
    inspectEvery: 91 * 86_400,
    leadTime: 1_209_600,
    orders: [],
  });
});

it("gives a screw spline's order name to both nuts, unless a bearing has its own", () => {
  const { maintenance } = parseConfig(
    withAxis("screwSpline: { model: SP-20-FBR, orderName: Quill, leadTime: 1 day }", "splineBearing: { orderName: B }"),
  );
  expect(maintenance?.orders.map(({ component, orderName, leadTime }) => [component, orderName, leadTime])).toEqual([
    ["screw", "Quill", 86_400],
    ["screwBearing", "Quill", 86_400],
    ["spline", "Quill", 86_400],
    ["splineBearing", "B", 86_400],
  ]);
});

it.each([
  [withMaintenance("timeZone: Europe/Berlim"), /timeZone: "Europe\/Berlim" is no time zone/],
  [withMaintenance("timeZone: EST"), /"EST" is not the name of a place's time zone/],
  [withMaintenance("timeZone: +01:00"), /is not the name of a place's time zone/],
  [withMaintenance("daysOff: [2026-02-30]"), /daysOff\[0\]: "2026-02-30" is no date/],
  [withMaintenance("daysOff: [01/02/2026]"), /is no date/],
  [withMaintenance("daysOff: [2026-12-24 to 2026-01-03]"), /ends before it begins/],
  [withMaintenance("inspectEvery: 90"), /has no unit/],
  [withWindow("days: [t], from: 06:00, to: 07:00"), /days\[0\]: "t" is no day of the week/],
  [withWindow("days: mon, from: 06:00, to: 07:00"), /days: should be a list/],
  [withWindow("days: [mon], from: 6 pm, to: 24:30"), /from: "6 pm" is no time of day.*\n.*to: "24:30" is no time/],
  [withWindow("days: [mon], from: 06:00, to: 06:00"), /For a whole day, write 00:00 to 24:00/],
  [withWindow("days: [mon], from: 24:00, to: 02:00"), /Write 00:00, and name the next day/],
  [withWindow("days: [mon], from: 06:00"), /to: is missing/],
  [withWindow("days: [mon], from: 06:00, to: 07:00, machines: [mill1]"), /machine of no axis. Did you mean Mill 1\?/],
  [withAxis(OWN_SCREW, "support: { model: BK25, lubrication: { pistonVolume: 0.03 cm3 } }"), /needs an interval/],
])("refuses %s", (text, fault) => {
  expect(faultsOf(text)).toMatch(fault);
});
