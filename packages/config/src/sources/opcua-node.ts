import { InputError } from "../input-error.ts";
import type { Reading } from "../quantity.ts";

/** One step of a browse path. Without an index, the name is looked for in every namespace. */
export interface PathStep {
  namespace?: number;
  name: string;
}

export type NodeAddress = { namespace: string | number; identifier: string } | { path: PathStep[] };

/** What `from` names on an OPC UA server: a node, and the members and elements that lead to a part of its value. */
export interface NodeReference {
  node: NodeAddress;
  part: (string | number)[];
}

const NODE_ID = /^(?:nsu=(.+?);|ns=(\d+);)?([isgb]=.+)$/s;
const IDENTIFIERS: Record<string, RegExp> = {
  i: /^\d{1,10}$/,
  s: /./,
  g: /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i,
  b: /^[\w+/]+={0,2}$/,
};
const PART = /^(?:[^.[\]]+|\[\d+\])(?:\.[^.[\]]+|\[\d+\])*$/;
const ADVICE =
  "Write it like nsu=URI;s=Axis.Position, ns=3;i=42 or /PLC/Axis/Position, in quotes. `raceway browse` lists the nodes.";

function readPath(text: string): NodeAddress | undefined {
  // As in OPC UA's own notation, & takes the meaning from the character after it.
  const steps = text.match(/\/(?:&.|[^/&])+/gs) ?? [];
  if (steps.join("") !== text && text !== "/") return undefined;
  const path = steps.map((step): PathStep => {
    const [, namespace, name = ""] = /^\/(?:(\d+):)?(.+)$/s.exec(step) ?? [];
    return { ...(namespace && { namespace: Number(namespace) }), name: name.replace(/&(.)/gs, "$1") };
  });
  return { path: path[0]?.name === "Objects" && !path[0].namespace ? path.slice(1) : path };
}

function readNodeId(text: string): NodeAddress | undefined {
  const [, uri, index, identifier] = NODE_ID.exec(text) ?? [];
  if (!identifier || !IDENTIFIERS[identifier.charAt(0)]?.test(identifier.slice(2))) return undefined;
  if (Number(index) > 0xffff || (identifier.startsWith("i") && Number(identifier.slice(2)) >= 2 ** 32))
    return undefined;
  return { namespace: uri?.replace(/%3B/gi, ";") ?? Number(index ?? 0), identifier };
}

export function readNodeReference(text: string): Reading<NodeReference> {
  const [address = "", part, ...more] = text.split(/\s+->\s*/);
  const node = address.startsWith("/") ? readPath(address) : readNodeId(address);
  if (!node) return { problem: `is no OPC UA node. ${ADVICE}` };
  if (part === undefined) return { value: { node, part: [] } };
  if (more.length > 0 || !PART.test(part)) {
    return { problem: "has no member or element after its arrow. Write it like NODE -> Drive.Torque or NODE -> [2]." };
  }
  const steps = part.match(/\[\d+\]|[^.[\]]+/g) ?? [];
  return { value: { node, part: steps.map((step) => (step.startsWith("[") ? Number(step.slice(1, -1)) : step)) } };
}

/** For a `from` that has been checked. */
export function nodeReferenceOf(from: string): NodeReference {
  const reading = readNodeReference(from);
  if ("problem" in reading) throw new InputError(`${JSON.stringify(from)} ${reading.problem}`);
  return reading.value;
}
