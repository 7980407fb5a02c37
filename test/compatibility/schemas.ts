import { appliesTo, isDemand, type Surface, surfaceOf } from "./surface.ts";

// biome-ignore lint/suspicious/noExplicitAny: JSON Schema and OpenAPI, as they were read.
type Json = any;
type Direction = "input" | "output";

const LIMITS: Record<string, string[]> = {
  number: ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"],
  string: ["minLength", "maxLength", "pattern", "format"],
  array: ["minItems", "maxItems"],
  object: ["minProperties", "maxProperties"],
};

function entriesOf(object: Json): [string, Json][] {
  return Object.entries(object ?? {});
}

/** Either may be given, so only what both demand of a type is demanded. */
function addAlternative(surface: Surface, other: Surface) {
  for (const [name, facts] of other) {
    const known = surface.get(name) ?? new Set();
    const holds = (fact: string, beside: Set<string>) =>
      !isDemand(fact) || beside.has(fact) || !appliesTo(fact, beside);
    const kept = [
      ...[...known].filter((fact) => holds(fact, facts)),
      ...[...facts].filter((fact) => holds(fact, known)),
    ];
    surface.set(name, new Set(kept));
  }
}

function valuesOf(schema: Json): unknown[] | undefined {
  return "const" in schema ? [schema.const] : schema.enum;
}

/** Tells the members of a union apart, whatever their order. */
function tagOf({ properties }: Json) {
  const [key, tag] = entriesOf(properties).find(([, inner]) => valuesOf(inner)?.length === 1) ?? [];
  return key ? `(${key}=${valuesOf(tag)?.[0]})` : "";
}

function factsOf(schema: Json, direction: Direction): string[] {
  const offers = valuesOf(schema)?.map((value) => JSON.stringify(value)) ?? [schema.type ?? "any"].flat();
  const required: string[] = schema.required ?? [];
  if (direction === "output") return [...offers, ...required.map((key) => `has ${key}`)];
  const limits = entriesOf(LIMITS).flatMap(([type, keys]) =>
    keys.flatMap((key: string) => (key in schema ? [`needs ${type} ${key} ${JSON.stringify(schema[key])}`] : [])),
  );
  const members = required.filter((key) => schema.properties?.[key]?.default === undefined);
  const closed = schema.additionalProperties === false ? ["needs object of known members"] : [];
  return [...offers, ...limits, ...closed, ...members.map((key) => `needs object member ${key}`)];
}

export function schemaSurface(name: string, given: Json, direction: Direction, root = given): Surface {
  const schema = given === true ? {} : given;
  if (schema.$ref) {
    const keys: string[] = schema.$ref.split("/").slice(1);
    const target = keys.reduce((outer, key) => outer[key], root);
    return schemaSurface(name, target, direction, root);
  }
  const surface: Surface = new Map();
  const add = (inner: string, part: Json) => addAlternative(surface, schemaSurface(inner, part, direction, root));
  const alternatives = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  if (alternatives) {
    const areTagged = alternatives.filter(tagOf).length > 1;
    for (const one of alternatives) add(areTagged ? name + tagOf(one) : name, one);
    return surface;
  }
  surface.set(name, new Set(factsOf(schema, direction)));
  for (const [key, part] of entriesOf(schema.properties)) add(`${name}.${key}`, part);
  for (const [at, part] of entriesOf(schema.prefixItems)) add(`${name}[${at}]`, part);
  if (schema.items) add(`${name}[]`, schema.items);
  if (schema.additionalProperties) add(`${name}.*`, schema.additionalProperties);
  if (schema.propertyNames) add(`${name} keys`, schema.propertyNames);
  return surface;
}

const ROLES = ["viewer", "maintainer", "admin"];

function operationSurfaces(route: string, operation: Json, document: Json): Surface[] {
  const { parameters = [], requestBody, responses, security = [] } = operation;
  const ways = security.flatMap(entriesOf);
  const rank = ROLES.indexOf(ways[0]?.[1][0]);
  const facts = [
    ...ROLES.slice(0, rank + 1).map((role) => `needs always the role ${role}`),
    ...parameters.flatMap((one: Json) => (one.required ? [`needs always the parameter ${one.name}`] : [])),
    ...(requestBody?.required ? ["needs always a body"] : []),
    ...ways.flatMap(([way]: [string]) => (way === "tokenInQuery" ? ["takes a token in the query"] : [])),
  ];
  const contents = (name: string, holder: Json, direction: Direction) =>
    entriesOf(holder?.content).map(([type, { schema = {} }]) =>
      schemaSurface(type === "application/json" ? name : `${name} ${type}`, schema, direction, document),
    );
  return [
    surfaceOf([[route, facts]]),
    ...parameters.map((one: Json) => schemaSurface(`${route} ${one.in} ${one.name}`, one.schema, "input", document)),
    ...contents(`${route} body`, requestBody, "input"),
    ...entriesOf(responses).flatMap(([status, response]) => contents(`${route} ${status}`, response, "output")),
  ];
}

export function openApiSurface(document: Json): Surface {
  const surfaces = entriesOf(document.paths).flatMap(([path, methods]) =>
    entriesOf(methods).flatMap(([method, one]) => operationSurfaces(`${method.toUpperCase()} ${path}`, one, document)),
  );
  return new Map(surfaces.flatMap((surface) => [...surface]));
}
