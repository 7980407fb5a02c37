import { z } from "zod";

const count = z.number().int().nonnegative();
const numbered = z.object({ spool: z.string(), number: count });

export const positionShape = z.object({
  /** Of the last message that was taken. 0 before the first. */
  sequence: count,
  /** Each site's last record, and the last of a few spools before, since a collector sends again what it has not seen stored. */
  sites: z.record(z.string(), numbered.extend({ before: z.array(numbered).optional() })),
  /** Digests of the last orders, which are sent again likewise. */
  orders: z.array(z.string()).optional(),
  /** By site, when it was last found that the stream had lost what it had stored. */
  lostUs: z.record(z.string(), z.number()).optional(),
  /** The ids that collectors may be sending, by site, and when the last of them was added. */
  axes: z.object({ bySite: z.record(z.string(), z.array(z.string())), addedUs: z.number() }).optional(),
});

/** How much of its stream a partition's ledger holds, and what the next holder must know to go on from there. */
export type Position = z.infer<typeof positionShape>;
