import type { AlarmQuery } from "@raceway/api";
import type { OwnedRecord } from "@raceway/store";
import type { Holders } from "../errands/holders.ts";
import { placesAmong } from "../errands/merging.ts";
import { Refusal } from "../refusal.ts";
import type { Matches, Page } from "./search.ts";

const ENDED_BY_DEFAULT = 200;
/** Every holder must send all that it has before the page. */
const DEEPEST_MERGED_OFFSET = 50_000;

/** One page of the whole plant's alarms, in the order that `searchAlarms` gives one fleet's. */
export async function searchPlant(
  holders: Holders,
  query: AlarmQuery,
): Promise<{ found: OwnedRecord[]; total: number }> {
  const { offset, limit, ...filter } = query;
  const search = (page: Page): Promise<Matches[]> => holders.askAll("alarms.search", { filter, page });
  if (holders.count === 1) {
    const answers = await search({ offset, limit, mostStored: ENDED_BY_DEFAULT });
    return { found: answers.flatMap(({ inMemory, stored }) => [...inMemory, ...stored]), total: totalOf(answers) };
  }

  if (offset > DEEPEST_MERGED_OFFSET) {
    const total = totalOf(await search({ offset: 0, limit: 1, mostStored: 0 }));
    if (offset >= total) return { found: [], total };
    throw new Refusal(
      400,
      `offset: a cluster pages through ${DEEPEST_MERGED_OFFSET} alarms. Narrow the search with from and to.`,
    );
  }
  const answers = await search({ offset: 0, limit: limit && offset + limit, mostStored: offset + ENDED_BY_DEFAULT });
  const placeOf = placesAmong(holders.axes());
  const byPlace = (a: OwnedRecord, b: OwnedRecord): number => placeOf(a.owner.axis) - placeOf(b.owner.axis);
  const latestFirst = ({ record: a }: OwnedRecord, { record: b }: OwnedRecord): number =>
    Number(a.ended ?? 0) - Number(b.ended ?? 0) || b.raisedUs - a.raisedUs;
  const inMemory = answers.flatMap((answer) => answer.inMemory).sort((a, b) => latestFirst(a, b) || byPlace(a, b));
  const stored = answers.flatMap((answer) => answer.stored).sort((a, b) => latestFirst(a, b) || byPlace(b, a));
  const end = limit === undefined ? Math.max(offset, inMemory.length) + ENDED_BY_DEFAULT : offset + limit;
  return { found: [...inMemory, ...stored].slice(offset, end), total: totalOf(answers) };
}

function totalOf(answers: Matches[]): number {
  return answers.reduce((sum, { total }) => sum + total, 0);
}
