import { SIGNAL_NAMES } from "@raceway/config";
import fc from "fast-check";
import { expect, it } from "vitest";
import { EntryWriter, type JournalEntry } from "./journal-entries.ts";
import { decodeRecords, encodeRecord } from "./journal-record.ts";

const signal = fc.constantFrom(...SIGNAL_NAMES);
const sometimes = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });
const [time, flag] = [fc.maxSafeNat(), sometimes(fc.constant(true))];
const withColumns = <Value>(make: (column: fc.Arbitrary<Float64Array>) => fc.Arbitrary<Value>) =>
  fc.nat(20).chain((length) => make(fc.float64Array({ minLength: length, maxLength: length })));
const frame = withColumns((column) =>
  fc.record({ timeUs: column, periodUs: sometimes(time), columns: fc.dictionary(signal, column, { maxKeys: 3 }) }),
);
const series = withColumns((column) =>
  fc.record({ signal, timeUs: column, values: column, periodUs: sometimes(time), isBlock: flag }),
);
const changes = fc.record({
  series: fc.array(series, { maxLength: 3 }),
  completeUs: sometimes(time),
  followsLoss: flag,
  ends: flag,
  historical: flag,
});
const entry = fc.record({
  axis: fc.string({ unit: "binary" }),
  turn: fc.constantFrom(0, 1),
  input: fc.oneof(
    fc.record({ type: fc.constant("frame"), frame, receivedUs: sometimes(time) }),
    fc.record({ type: fc.constant("changes"), changes, receivedUs: time }),
    fc.record({ type: fc.constant("rejected"), count: fc.nat(), receivedUs: time }),
  ),
});

const writer = new EntryWriter();
const recordOf = (entries: JournalEntry[]) => Buffer.from(encodeRecord(entries, writer));
const read = (segment: Buffer) => [...decodeRecords(segment, () => {})];

it("gives back each whole group as it was, and nothing of one that is torn", () => {
  const group = fc.array(entry, { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(group, group, group, fc.nat(), (first, second, torn, cut) => {
      const last = recordOf(torn);
      const segment = Buffer.concat([recordOf(first), recordOf(second), last.subarray(0, cut % last.length)]);
      expect(read(segment)).toEqual([...first, ...second]);
    }),
    { numRuns: 50 },
  );
});

it("takes a group that outgrows the writer's buffer", () => {
  const timeUs = Float64Array.from({ length: 100_000 }, (_, at) => at);
  const large = { axis: "x", input: { type: "frame", frame: { timeUs, columns: { force: timeUs } } } };
  const small = { axis: "y", turn: 1, input: { type: "rejected", count: 2 } };
  const [before, { input }, after] = read(recordOf([small, large, small]));
  expect([before, after]).toEqual([small, small]);
  expect(input.frame.columns.force.filter((value, at) => value === at)).toHaveLength(100_000);
});
