import fc from "fast-check";
import { expect, it } from "vitest";
import { allotmentOf } from "./spread.ts";

const candidatesOf = (loads: number[]) => loads.map((holds, index) => ({ name: `w${index}`, holds, declines: [] }));
const numbers = (count: number) => Array.from({ length: count }, (_, number) => number);
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

it("gives each free partition to one worker, and is even once the surplus has moved", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(12), { minLength: 1, maxLength: 8 }), fc.nat(20), (atFirst, free) => {
      const round = (loads: number[], count: number) => {
        const shares = candidatesOf(loads).map(({ name }, _, all) => allotmentOf(name, all, numbers(count)));
        expect(shares.flatMap(({ takes }) => takes).sort()).toEqual(numbers(count).sort());
        const after = shares.map(({ takes, surplus }, index) => loads[index]! + takes.length - surplus);
        return { after, released: sum(shares.map(({ surplus }) => surplus)) };
      };
      const first = round(atFirst, free);
      const { after, released } = round(first.after, first.released);
      expect(released).toBe(0);
      expect(Math.max(...after) - Math.min(...after)).toBeLessThanOrEqual(1);
    }),
  );
});

it("moves 4 of 513 partitions when a 128th worker joins", () => {
  // 513 = 5 × 5 + 122 × 4
  const candidates = candidatesOf([...Array(5).fill(5), ...Array(122).fill(4), 0]);
  expect(sum(candidates.map(({ name }) => allotmentOf(name, candidates, []).surplus))).toBe(4);
});

it("recalls nothing for a worker on which a partition fails, but gives it others that are free", () => {
  const candidates = [
    { name: "a", holds: 0, declines: [7] },
    { name: "b", holds: 5, declines: [] },
  ];
  expect(["a", "b"].map((name) => allotmentOf(name, candidates, [7, 8]))).toEqual([
    { takes: [8], surplus: 0 },
    { takes: [7], surplus: 0 },
  ]);
});
