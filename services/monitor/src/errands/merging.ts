import type { AxisSpec } from "@raceway/config";
import { Refusal } from "../refusal.ts";

/** The holders' items, one for each of `axes` and in their order. */
export function oneForEach<Item extends { axis: string }>(axes: AxisSpec[], answers: Item[][]): Item[] {
  const byAxis = new Map<string, Item>();
  for (const items of answers) for (const item of items) byAxis.set(item.axis, item);
  return axes.map(({ id }) => {
    const item = byAxis.get(id);
    if (item) return item;
    throw notTakenUp(id);
  });
}

export function notTakenUp(axis: string): Refusal {
  return new Refusal(
    503,
    `Axis ${axis} is in this node's configuration, but the worker that holds its partition does not count it. If that lasts, give every node the same file, and read that worker's log.`,
  );
}

/** Gives an owner's place: the plant first, then the axes as they are configured, then those that have left. */
export function placesAmong(axes: AxisSpec[]): (axis: string | null | undefined) => number {
  const places = new Map(axes.map(({ id }, place) => [id, place]));
  return (axis) => (axis ? (places.get(axis) ?? axes.length) : -1);
}
