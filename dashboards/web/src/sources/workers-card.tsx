import type { ClusterStatus } from "@raceway/api";
import type { ReactNode } from "react";
import { usePolled } from "../monitor/use-polled.ts";
import { Card } from "../widgets/card.tsx";
import { Cautions, LoadState } from "../widgets/notices.tsx";
import { partitionsText, poolWarnings } from "../wording/workers.ts";

export function WorkersCard(): ReactNode {
  const cluster = usePolled<ClusterStatus>("cluster");
  // What was last heard says nothing of who counts now.
  const pool = cluster.error === undefined ? cluster.data : undefined;
  return (
    <Card title="Workers" aside={pool && <span className="quiet">Cluster {pool.name}</span>}>
      <LoadState resource={cluster} />
      {pool && <Cautions messages={poolWarnings(pool)} />}
      {pool?.workers.map(({ name, url, partitions }) => (
        <div key={name} className="worker">
          <h3>{name}</h3>
          <span className="quiet">{url}</span>
          <span>Holds {partitionsText(partitions)}</span>
        </div>
      ))}
    </Card>
  );
}
