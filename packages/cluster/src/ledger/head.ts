import { reasonOf } from "@raceway/config";
import { STORE_FORMAT } from "@raceway/store";
import { z } from "zod";
import { positionShape } from "../position.ts";
import type { Partition } from "../subjects.ts";
import { damaged, LedgerUnusable, nameOf } from "./ledger-error.ts";

/** Covers heads, values, and the names of keys and pages. */
const LEDGER_FORMAT = 1;

const count = z.number().int().nonnegative();

/** Where a value is: the tenure and commit that wrote it, its number in that commit, and how many chunks it has. */
export const address = z.tuple([count, count, count, count]);
export type Address = z.infer<typeof address>;

const owner = z.object({
  key: count,
  /** The axis's. The plant has none. */
  id: z.string().optional(),
  /** The axis's own row, and those that are still changing. They go over what the pages hold. */
  open: address.optional(),
  /** The list of its pages. */
  index: address.optional(),
});
export type Owner = z.infer<typeof owner>;

const head = z.object({
  format: z.literal(LEDGER_FORMAT),
  storeFormat: count,
  /** Of the latest lease. */
  epoch: count,
  /** One more at each opening. It is in the name of every key that the opener writes, so none is ever written by two. */
  tenure: count,
  /** Random. Of two who open at once, it tells each whose write it was that took. */
  holder: z.string(),
  commit: count,
  position: positionShape,
  owners: z.array(owner),
});

/** The one key of a partition that is ever changed. What it does not lead to is not in the ledger. */
export type Head = z.infer<typeof head>;

export const FIRST_HEAD: Head = {
  format: LEDGER_FORMAT,
  storeFormat: STORE_FORMAT,
  epoch: 0,
  tenure: 0,
  holder: "",
  commit: 0,
  position: { sequence: 0, sites: {} },
  owners: [],
};

export function decodeHead(partition: Partition, bytes: Uint8Array): Head {
  let parsed: Partial<Record<keyof Head, unknown>> | null;
  try {
    parsed = JSON.parse(Buffer.from(bytes).toString());
  } catch (error) {
    throw damaged(partition, `its head is damaged (${reasonOf(error)})`);
  }
  const formats = [
    ["ledger", parsed?.format, LEDGER_FORMAT],
    ["store", parsed?.storeFormat, STORE_FORMAT],
  ] as const;
  for (const [kind, found, known] of formats) {
    if (typeof found !== "number" || found <= known) continue;
    throw new LedgerUnusable(
      `The ledger of ${nameOf(partition)} was written by a newer Raceway (${kind} format ${found}; this one reads up to ${known}). Upgrade Raceway. Nothing was changed.`,
    );
  }
  const { data, error } = head.safeParse(parsed);
  if (!data) throw damaged(partition, `its head is damaged (at "${error.issues[0]?.path.join(".")}")`);
  return data;
}
