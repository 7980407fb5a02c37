import type { AcknowledgeManyRequest, AcknowledgeManyResult } from "@raceway/api";
import type { Holders } from "../errands/holders.ts";
import { Refusal } from "../refusal.ts";
import { ownerOfAlarm } from "./finder.ts";

/** Each holder takes its own. One that cannot does not hold up the others: its alarms are listed as refused. */
export async function acknowledgeMany(
  holders: Holders,
  { alarms, note }: AcknowledgeManyRequest,
  by: string | undefined,
): Promise<AcknowledgeManyResult> {
  const bundles = await holders.bundle(alarms, ({ id }) => ownerOfAlarm(id));
  const failures: Refusal[] = [];
  const results = await Promise.all(
    bundles.map(({ owner, items }) =>
      holders.order(owner, "alarms.acknowledge", { alarms: items, note, by }).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        failures.push(error);
        return { acknowledged: [], refused: items.map(({ id }) => ({ id, reason: error.message })) };
      }),
    ),
  );
  if (failures.length === bundles.length && failures.every(({ message }) => message === failures[0]?.message)) {
    throw failures[0];
  }
  if (results.length === 1) return results[0] as AcknowledgeManyResult;

  const places = new Map(alarms.map(({ id }, place) => [id, place]));
  const asGiven = (a: string, b: string): number => (places.get(a) ?? 0) - (places.get(b) ?? 0);
  return {
    acknowledged: results.flatMap(({ acknowledged }) => acknowledged).sort(asGiven),
    refused: results.flatMap(({ refused }) => refused).sort((a, b) => asGiven(a.id, b.id)),
  };
}
