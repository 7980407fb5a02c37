import { z } from "zod";

const partition = z.union([z.number(), z.literal("lead")]);

export const clusterStatus = z.object({
  name: z.string(),
  id: z.string(),
  workers: z.array(
    z.object({
      name: z.string(),
      url: z.string().nullable().describe("Where it listens"),
      hasSameAxes: z.boolean().describe("Whether its axes are configured as those of the worker that answers"),
      partitions: z.array(partition),
    }),
  ),
  unheld: z.array(partition).describe("The partitions that no worker counts just now"),
});
export type ClusterStatus = z.infer<typeof clusterStatus>;
