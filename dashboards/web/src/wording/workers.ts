import type { ClusterStatus } from "@raceway/api";

/** `the lead and partitions 0–2, 7` */
export function partitionsText(partitions: ClusterStatus["unheld"]): string {
  const numbers = partitions.filter((partition) => partition !== "lead").sort((a, b) => a - b);
  const runs: [number, number][] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  const listed = runs.map(([first, last]) => (first === last ? first : `${first}–${last}`)).join(", ");
  const parts = [
    partitions.includes("lead") && "the lead",
    numbers.length > 0 && `${numbers.length === 1 ? "partition" : "partitions"} ${listed}`,
  ];
  return parts.filter(Boolean).join(" and ") || "nothing";
}

export function poolWarnings({ workers, unheld }: ClusterStatus): string[] {
  const differing = workers.flatMap(({ name, hasSameAxes }) => (hasSameAxes ? [] : name));
  const what = unheld.every((partition) => partition === "lead") ? "Notifications and outputs" : "Samples";
  return [
    unheld.length > 0 &&
      `No worker holds ${partitionsText(unheld)}. ${what} wait until one does. If this lasts, look in the workers’ logs.`,
    differing.length > 0 &&
      `The axes are configured differently on ${differing.join(", ")} than on the worker that shows this page. Give every worker the same file.`,
  ].filter((warning) => typeof warning === "string");
}
