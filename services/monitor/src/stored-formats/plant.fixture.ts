import type { Delivery } from "@raceway/telemetry";
import { DAY_US, type Frame } from "@raceway/twin";

export const START_US = Date.UTC(2026, 0, 5, 8, 59, 45) * 1000;

export const AXES = [
  "id: mill, screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 }, support: { dynamicRating: 5 kN }",
  "id: arm, spline: { dynamicRating: 10 kN, loadFactor: 1 }",
  "id: saw, maxGap: 1 h, screw: { dynamicRating: 10 kN, lead: 10 mm, loadFactor: 1 }",
];

/** An hour of the saw at 0.1 m/s under 1 kN, so many days before the start. */
export function recordingOf(days: number): Frame {
  const timeUs = Float64Array.from({ length: 7 }, (_, index) => START_US - days * DAY_US + index * 600e6);
  return { timeUs, columns: { speed: timeUs.map(() => 0.1), force: timeUs.map(() => 1000) } };
}

/** Both move at 0.1 m/s under 1 kN. The mill sends blocks and is too hot; the arm sends what changes. */
export function deliveriesOf(second: number): Delivery[] {
  const timeUs = Float64Array.from({ length: 100 }, (_, index) => START_US + second * 1e6 + index * 1e4);
  const position = timeUs.map((stampUs) => (stampUs - START_US) / 1e7);
  const columns = { position, force: timeUs.map(() => 1000), temperature: timeUs.map(() => 85) };
  const load = second === 0 ? [{ signal: "radialForce", timeUs: [START_US], values: [1000] } as const] : [];
  return [
    { axis: "mill", frame: { timeUs, periodUs: 1e4, columns } },
    {
      axis: "arm",
      changes: { series: [{ signal: "position", timeUs, values: position }, ...load], completeUs: timeUs.at(-1) },
    },
  ];
}
