/**
 * What others rely on, as facts under each name. A fact that starts with "needs" is a demand on the caller, such as
 * `needs number maximum 10` or `needs object member id`. Every other one is an offer: a type, a value, `has id`.
 */
export type Surface = Map<string, Set<string>>;

const BOUND = /^(needs \w+ (?:exclusive)?(min|max)\w*) (\S+)$/i;

export function isDemand(fact: string) {
  return fact.startsWith("needs ");
}

/** A demand on numbers means nothing where no number was taken. */
export function appliesTo(demand: string, facts: Set<string>) {
  const type = demand.split(" ")[1] as string;
  return type === "always" || offers(facts, type) || (type === "number" && facts.has("integer"));
}

function offers(facts: Set<string>, offer: string) {
  const wider = offer.startsWith('"') ? "string" : /^(integer|-?\d)/.test(offer) ? "number" : offer;
  return facts.has(offer) || facts.has(wider) || (facts.has("any") && !offer.includes(" "));
}

function demandsAsMuch(facts: Set<string>, demand: string) {
  const [, name, side = "", limit] = BOUND.exec(demand) ?? [];
  const sign = side.toLowerCase() === "min" ? 1 : -1;
  const isAsTight = (fact: string) => {
    const [, other, , bound] = BOUND.exec(fact) ?? [];
    return name !== undefined && other === name && sign * Number(bound) >= sign * Number(limit);
  };
  return facts.has(demand) || [...facts].some(isAsTight);
}

/** What has been removed or narrowed. */
export function breaks(before: Surface, now: Surface) {
  return [...before].flatMap(([name, was]) => {
    const facts = now.get(name);
    if (!facts) return [`${name} is gone`];
    const lost = [...was].filter((fact) => !isDemand(fact) && !offers(facts, fact));
    const added = [...facts].filter((fact) => isDemand(fact) && appliesTo(fact, was) && !demandsAsMuch(was, fact));
    return [...lost.map((fact) => `${name} has lost: ${fact}`), ...added.map((fact) => `${name} now ${fact}`)];
  });
}

export function textOf(surface: Surface) {
  const lines = [...surface].map(([name, facts]) => `${[name, ...[...facts].sort()].join("\t")}\n`);
  return lines.sort().join("");
}

export function surfaceIn(text: string): Surface {
  const rows = text.split(/\r?\n/).flatMap((line) => (line ? [line.split("\t")] : []));
  return new Map(rows.map(([name, ...facts]) => [name as string, new Set(facts)]));
}

export function surfaceOf(rows: [name: string, facts: string[]][]): Surface {
  return new Map(rows.map(([name, facts]) => [name, new Set(facts)]));
}
