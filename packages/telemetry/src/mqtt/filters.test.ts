import fc from "fast-check";
import { expect, it } from "vitest";
import { withoutOverlap } from "./filters.ts";

const matches = (filter: string, topic: string) =>
  new RegExp(`^${filter.replaceAll("+", "[^/]*").replace(/\/?#$/, "(/.*)?").replace(/^\(\//, "(")}$`).test(topic);

it("leaves alone the filters that do not overlap, and widens the others no more than it must", () => {
  expect(withoutOverlap(["a/b", "c/+/x", "a/#", "c/d/+", "e"])).toEqual(["a/#", "c/+/+", "e"]);
});

it("matches each wanted topic exactly once", () => {
  const levels = (...names: string[]) => fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 3 });
  const filter = fc
    .tuple(levels("a", "b", "+"), fc.constantFrom("", "/#"))
    .map(([head, tail]) => head.join("/") + tail);
  fc.assert(
    fc.property(fc.array(filter, { maxLength: 5 }), levels("a", "b"), (filters, parts) => {
      const topic = parts.join("/");
      fc.pre(filters.some((one) => matches(one, topic)));
      expect(withoutOverlap(filters).filter((one) => matches(one, topic))).toHaveLength(1);
    }),
  );
});
