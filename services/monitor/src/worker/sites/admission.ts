import { type AdmissionRequest, answerAdmission, LEAD, StreamRoom } from "@raceway/cluster";
import { firstOf, type Placement, type PlantSpec, placementOf } from "@raceway/config";
import { addTo } from "../grouping.ts";
import type { Attach, HeldPartition, WorkerSurroundings } from "../held-partition.ts";

const ADVICE = "Give the collector and the workers the same configuration.";
const MOST_NAMED = 5;

type Placed = Placement & { id: string };

interface Index {
  /** By each id that a collector may give an axis: its configuration may be from before a renaming. */
  axes: Map<string, Placed>;
  /** The pairs of a site and a partition that it sends to. */
  lanes: number;
}

const indexes = new WeakMap<PlantSpec, Index>();

/** Has a partition tell collectors whether it would count their axes, so that they keep what it would not. */
export function admitCollectors(worker: WorkerSurroundings): Attach {
  const room = new StreamRoom(worker.cluster);
  return (held) => {
    const { lease } = held;
    if (lease.partition === LEAD) return undefined;
    return answerAdmission(worker.cluster, lease.partition, {
      isAble: () => lease.isHeld(),
      refusalOf: (site, question) => refusalOf(worker, held, site, question),
      async allowanceOf(site) {
        await held.axesCommitted();
        return room.allowance(`${site} ${lease.partition}`, indexOf(worker.plant$.value).lanes);
      },
    });
  };
}

function refusalOf(
  worker: WorkerSurroundings,
  held: HeldPartition,
  site: string,
  { partitions, axes }: AdmissionRequest,
): string | undefined {
  const own = worker.cluster.spec.partitions;
  if (partitions !== own) {
    return `The cluster has ${own} partitions, and the collector's configuration has ${partitions}. Set cluster.partitions: ${own} there, and restart it.`;
  }
  const index = indexOf(worker.plant$.value);
  const byProblem = new Map<string, string[]>();
  for (const id of axes) {
    const problem = problemWith(index.axes.get(id), site, held);
    if (problem) addTo(byProblem, problem, id);
  }
  const told = [...byProblem]
    .slice(0, MOST_NAMED)
    .map(([problem, ids]) => `The workers ${problem}: ${firstOf(ids, MOST_NAMED)}.`);
  return told.length > 0 ? `${told.join(" ")} ${ADVICE}` : undefined;
}

function problemWith(placed: Placed | undefined, site: string, { lease, fleet }: HeldPartition): string | undefined {
  if (!placed) return "do not know these axes";
  if (placed.site !== site) return `have these axes at another site than ${site}`;
  if (placed.partition !== lease.partition)
    return `have these axes in partition ${placed.partition}, not ${lease.partition}`;
  try {
    fleet.axis(placed.id);
    return undefined;
  } catch {
    return "do not count these axes yet, and their log says why if that lasts";
  }
}

function indexOf(plant: PlantSpec): Index {
  let index = indexes.get(plant);
  if (index) return index;
  const axes = new Map<string, Placed>();
  for (const { id, formerId = id } of plant.axes) {
    const placement = placementOf(plant.cluster, id);
    if (placement) for (const name of [id, formerId]) axes.set(name, { id, ...placement });
  }
  const lanes = new Set([...axes.values()].map(({ site, partition }) => `${site} ${partition}`));
  index = { axes, lanes: Math.max(1, lanes.size) };
  indexes.set(plant, index);
  return index;
}
