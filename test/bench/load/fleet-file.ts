import { MECHANICS } from "./plant.ts";

/** A run of axes in one partition. */
export interface AxisRun {
  prefix: string;
  count: number;
  partition: number;
  siteOf(nth: number): string;
}

/** A large fleet's configuration as its owner would write it: a line for each axis, and the build under an anchor. */
export function fleetFileOf(cluster: object, runs: AxisRun[]): string {
  const lines = runs.flatMap(({ prefix, count, partition, siteOf }) =>
    Array.from(
      { length: count },
      (_, nth) =>
        `  - {<<: *mill, id: ${prefix}${nth}, machine: ${prefix}m${nth >> 2}, site: ${siteOf(nth)}, partition: ${partition}}\n`,
    ),
  );
  return `version: 1\ncluster: ${JSON.stringify(cluster)}\nx-mill: &mill ${JSON.stringify(MECHANICS)}\naxes:\n${lines.join("")}`;
}
