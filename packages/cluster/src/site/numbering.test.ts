import { expect, it } from "vitest";
import { Numbering } from "./numbering.ts";

it("numbers without gaps, and begins anew after a record that may or may not be stored", () => {
  const numbering = new Numbering("run");
  numbering.stored({ spool: "earlier", number: 9 });
  expect(numbering.last()).toEqual({ spool: "run", number: 0 });
  numbering.stored(numbering.next());
  expect([numbering.last(), numbering.next(), numbering.next()]).toEqual([
    { spool: "run", number: 1 },
    { spool: "run", number: 2 },
    { spool: "run-1", number: 1 },
  ]);
});
