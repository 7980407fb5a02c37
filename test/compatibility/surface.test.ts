import { describe, expect, it } from "vitest";
import { openApiSurface, schemaSurface } from "./schemas.ts";
import { breaks, type Surface, surfaceIn, textOf } from "./surface.ts";
import { commandSurface, eventSurface, librarySurface, metricSurface } from "./texts.ts";

const text = { type: "string" };
const object = (properties: object, ...required: string[]) => ({ type: "object", properties, required });
const input = (schema: object) => schemaSurface("it", schema, "input");
const output = (schema: object) => schemaSurface("it", schema, "output");
const either = (...anyOf: object[]) => input({ anyOf });
const source = (type: string, ...required: string[]) => object({ type: { const: type }, url: text }, ...required);
const route = (operation: object) => openApiSurface({ paths: { "/a": { get: operation } } });
const query = (required: boolean) => route({ parameters: [{ in: "query", name: "to", required, schema: text }] });
const role = (name: string) => route({ security: [{ token: [name] }] });
const help = (options: string, usage = "") => commandSurface("run", `Usage: run ${usage}\n\nOptions:\n${options}\n`);
const events = (members: string) => eventSurface(`export interface ServerEvents {\n${members}\n}`);

/** The wider, the narrower, and what is said of a change from the first to the second. */
const CASES: [Surface, Surface, string][] = [
  [input(object({ a: text })), input(object({})), "it.a is gone"],
  [input(object({ a: text })), input(object({ a: text }, "a")), "it now needs object member a"],
  [output(object({ a: text }, "a")), output(object({ a: text })), "it has lost: has a"],
  [output({ enum: ["a", "b"] }), output({ enum: ["a"] }), 'it has lost: "b"'],
  [input(text), input({ enum: ["a"] }), "it has lost: string"],
  [input({ type: "number" }), input({ type: "integer" }), "it has lost: number"],
  [input({ ...text, maxLength: 10 }), input({ ...text, maxLength: 9 }), "it now needs string maxLength 9"],
  [input({ type: "number", minimum: 0 }), input({ type: "number", minimum: 1 }), "it now needs number minimum 1"],
  [either(text, { type: "number", minimum: 0 }), either(text), "it has lost: number"],
  [either(source("a"), source("b")), either(source("b", "url"), source("a")), "it(type=b) now needs object member url"],
  [route({}), openApiSurface({}), "GET /a is gone"],
  [query(false), query(true), "GET /a now needs always the parameter to"],
  [role("viewer"), role("maintainer"), "GET /a now needs always the role maintainer"],
  [help("  -j, --json  as JSON"), help("  --json  as JSON"), "run -j is gone"],
  [help("  --json [file]  as JSON"), help("  --json <file>  as JSON"), "run --json has lost: stands alone"],
  [help('  --as <x>  (choices: "a",\n        "b")'), help('  --as <x>  (choices: "a")'), 'run --as has lost: "b"'],
  [help("", "[file]"), help("", "<file>"), "run now needs always minOperands 1"],
  [librarySurface({ size: 1 }, ""), librarySurface({}, ""), "library size is gone"],
  [librarySurface({}, "export { type A, type B }"), librarySurface({}, "export type { A }"), "library type B is gone"],
  [events("  axis?: () => void;"), events(""), "socket.io ServerEvents.axis is gone"],
  [metricSurface('# TYPE up gauge\nup{a="b"} 1'), metricSurface("# TYPE up gauge\nup 1"), "metric up has lost: has a"],
];

describe("the check of compatibility", () => {
  it.each(CASES.map(([wide, narrow, said]) => ({ wide, narrow, said })))(
    "says $said, and nothing of the way back",
    ({ wide, narrow, said }) => {
      expect(breaks(surfaceIn(textOf(wide)), narrow)).toEqual([said]);
      expect(breaks(surfaceIn(textOf(narrow)), wide)).toEqual([]);
    },
  );

  it("takes a new member that must be given for a break", () => {
    expect(breaks(input(object({})), input(object({ a: text }, "a")))).toEqual(["it now needs object member a"]);
  });
});
