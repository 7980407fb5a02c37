/** A way to read part of a name as a unit. Whether it is one depends on the signal that the rest names. */
interface Split {
  rest: string;
  unit: string;
}

/** Names cannot hold a slash or a percent sign. */
const SPELLINGS = new Map([
  ["pct", "%"],
  ["mms", "mm/s"],
  ["mmps", "mm/s"],
  ["mps", "m/s"],
  ["mps2", "m/s2"],
]);
const MOST_PIECES = 3;
/** `forceKN` and `force_kN` both have two. */
const PIECE = /\p{L}\p{Ll}+(?=\p{Lu})|[\p{L}\d°%]+/gu;
/** As likely an input, a motor or a master as inches or metres. */
const DOUBTFUL = /^([Ii][Nn]|M)$/;

/** For `force_kN`, `forceKN`, `force_kN_x` or `speed_mm_per_s`. The longest units come first. */
export function unitSplits(name: string): Split[] {
  const pieces = [...name.matchAll(PIECE)];
  const splits: Split[] = [];
  for (let count = MOST_PIECES; count > 0; count--) {
    for (let first = pieces.length - count; first > 0; first--) {
      const run = pieces.slice(first, first + count);
      const start = Math.min(...run.map(({ index }) => index));
      const end = Math.max(...run.map((piece) => piece.index + piece[0].length));
      const rest = `${name.slice(0, start)} ${name.slice(end)}`;
      const words = run.map(([piece]) => piece).filter((piece) => !/^per$/i.test(piece));
      for (const unit of new Set([words.join("/"), name.slice(start, end).replaceAll("_", " ")])) {
        if (DOUBTFUL.test(unit) || (unit.length === 1 && first + count < pieces.length)) continue;
        splits.push({ rest, unit: SPELLINGS.get(unit.toLowerCase()) ?? unit });
      }
    }
  }
  return splits;
}
