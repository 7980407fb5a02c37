import { expect } from "vitest";
import type { Monitor } from "./monitor.ts";

/** All that does not depend on when it is asked for, or on how often a message came. */
export async function ledgerOf(monitor: Pick<Monitor, "request">, id: string) {
  const get = async (path: string) => {
    const { status, body } = await monitor.request(`/api/v1/${path}`);
    expect(status, path).toBe(200);
    return body;
  };
  const { samples, travelKm, speed, components } = await get(`axes/${id}`);
  const { consumedLife, meanLoadN, damageMap, staticSafety } = components.screw;
  const { points } = await get(`axes/${id}/history?resolution=hour`);
  return {
    counts: { ...samples, duplicate: null },
    totals: { travelKm, consumedLife, meanLoadN, staticSafety, peakRpm: speed.peakRpm },
    hours: points.filter((point: { travelKm: number }) => point.travelKm > 0),
    histograms: { damageMap, spectrum: await get(`axes/${id}/spectrum?component=screw`) },
    alarms: await get(`alarms?state=all&axis=${id}`),
  };
}

/** Sums that are added up in other groups differ in their last digits, and that is no difference. */
export function differences(one: unknown, other: unknown, path = ""): string[] {
  if (one instanceof Object && other instanceof Object) {
    const keys = Object.keys({ ...one, ...other }) as (keyof object)[];
    return keys.flatMap((key) => differences(one[key], other[key], `${path}/${key}`));
  }
  // A share of the damage is a slope over a step of 1e-6, which magnifies the rounding as much.
  const allowed = path.endsWith("damageShare") ? 1e-6 : 1e-9 * Math.abs(Number(other));
  const isClose = typeof one === "number" && typeof other === "number" && Math.abs(one - other) < allowed;
  return one === other || isClose ? [] : [`${path}: ${JSON.stringify(one)}, not ${JSON.stringify(other)}`];
}
