/** Parts JSON texts, in order, into lists that take at most `mostBytes` with their commas. A longer text goes alone. */
export function inListsOf(mostBytes: number, texts: string[]): string[][] {
  const lists: string[][] = [];
  let bytes = Number.POSITIVE_INFINITY;
  for (const text of texts) {
    const size = Buffer.byteLength(text) + 1;
    if (bytes + size > mostBytes) {
      lists.push([]);
      bytes = 0;
    }
    lists.at(-1)?.push(text);
    bytes += size;
  }
  return lists;
}
