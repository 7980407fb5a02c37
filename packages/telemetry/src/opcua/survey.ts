import type { NodeAddress, OpcuaAccess } from "@raceway/config";
import { InputError } from "@raceway/config";
import type { DataValue } from "node-opcua";
import { AddressSpace } from "./address-space.ts";
import { CertificateStore } from "./certificate-store.ts";
import { explainFailure } from "./failures.ts";
import { loadLibrary } from "./library.ts";
import { remarksOnEndpoint } from "./remarks.ts";
import { Session } from "./session.ts";
import { isGood } from "./status.ts";
import { membersOf, numbersOf, type Typed, typedOf } from "./values.ts";

export interface SurveyOptions {
  dataFolder: string;
  start: NodeAddress;
  /** What the labels begin with. */
  startLabel: string;
  depth: number;
  /** Of nodes that are looked at, and of values that are listed. */
  limit: number;
  /** Is given each survey. While it resolves to true, another follows in the same session. */
  again?(survey: Survey): Promise<boolean>;
}

export interface SurveyedValue {
  from: string;
  /** Its browse path. */
  label: string;
  value: number | boolean | string | (number | null)[] | null;
  type?: string;
  unit?: string;
  note?: string;
}

export interface Survey {
  security: string;
  values: SurveyedValue[];
  remarks: string[];
  cutShortBy: ("depth" | "limit")[];
}

interface Place {
  nodeId: string;
  label: string;
}

const SERVER_OBJECT = "ns=0;i=2253";
const HAS_PROPERTY = "ns=0;i=46";
const MOST_NESTING = 6;
/** Of an array of structures. */
const MOST_ELEMENTS = 8;

/** Lists the values below a node, nearest first. */
export async function surveyOpcua(access: OpcuaAccess, options: SurveyOptions): Promise<Survey> {
  const ua = await loadLibrary();
  const store = new CertificateStore(options.dataFolder);
  const session = new Session(ua, access, store);
  try {
    const choice = await session.open(await store.own(ua));
    const space = new AddressSpace(session);
    await space.learn();
    for (;;) {
      const found = await new Surveyor(session, space, options).walk();
      const survey = { ...found, security: choice.security, remarks: remarksOnEndpoint(access.url, choice) };
      if (!(await options.again?.(survey))) return survey;
    }
  } catch (error) {
    throw error instanceof InputError ? error : new Error(`${access.url}: ${explainFailure(error)}.`);
  } finally {
    await session.close();
  }
}

class Surveyor {
  readonly #session: Session;
  readonly #space: AddressSpace;
  readonly #options: SurveyOptions;
  readonly #values: SurveyedValue[] = [];
  readonly #cutShortBy = new Set<"depth" | "limit">();
  /** A node can be reached in several ways, and in a circle. */
  readonly #seen = new Set<string>();

  constructor(session: Session, space: AddressSpace, options: SurveyOptions) {
    this.#session = session;
    this.#space = space;
    this.#options = options;
  }

  async walk(): Promise<Pick<Survey, "values" | "cutShortBy">> {
    const { start, startLabel, limit } = this.#options;
    const found = await this.#space.find(start);
    if ("problem" in found) throw new InputError(`${startLabel}: ${found.problem}.`);
    if (!(await this.#space.children(found.nodeId)))
      throw new InputError(`${startLabel}: the server has no such node.`);
    this.#seen.add(found.nodeId);
    let level: Place[] = [{ nodeId: found.nodeId, label: startLabel === "/" ? "" : startLabel }];
    for (let depth = 0; level.length > 0; depth++) level = await this.#visit(level, depth);
    if (this.#values.length > limit) this.#cutShortBy.add("limit");
    const values = this.#values.slice(0, limit).sort((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));
    return { values, cutShortBy: [...this.#cutShortBy] };
  }

  /** Gives the next level. */
  async #visit(level: Place[], depth: number): Promise<Place[]> {
    const { ua } = this.#session;
    const nodeIds = level.map(({ nodeId }) => nodeId);
    const values = await this.#space.read(nodeIds);
    await this.#session.decode(values);
    const units = await this.#space.units(nodeIds);
    const next: Place[] = [];
    for (const [at, place] of level.entries()) {
      const { statusCode, value } = values[at] as DataValue;
      const typed = typedOf(ua, value);
      const from = this.#lasting(place.nodeId);
      const isFolder = statusCode.name === "BadAttributeIdInvalid";
      // A PLC lists each element of an array as a node too. They would crowd out everything else.
      const isPlain = !isFolder && typed.type !== "ExtensionObject" && typed.type !== "Null";
      const children = isPlain ? [] : await this.#childrenOf(place, depth);
      next.push(...children);
      if (isFolder || children.length > 0) continue;
      const unit = (units[at] as { unit?: string }).unit;
      if (isGood(statusCode)) this.#list({ from, label: place.label, unit }, typed, "", 0);
      else this.#values.push({ from, label: place.label, unit, value: null, note: statusCode.name });
    }
    return next;
  }

  async #childrenOf({ nodeId, label }: Place, depth: number): Promise<Place[]> {
    const { NodeClass } = this.#session.ua;
    const places: Place[] = [];
    for (const child of (await this.#space.children(nodeId)) ?? []) {
      const id = this.#space.idOf(child.nodeId);
      const isStandard = id === SERVER_OBJECT || (id.startsWith("ns=0;") && label === "");
      const describesParent =
        child.referenceTypeId.toString() === HAS_PROPERTY && child.browseName.namespaceIndex === 0;
      const holdsValues = child.nodeClass === NodeClass.Object || child.nodeClass === NodeClass.Variable;
      if (!holdsValues || isStandard || describesParent || this.#seen.has(id)) continue;
      if (depth >= this.#options.depth || this.#seen.size > this.#options.limit) {
        this.#cutShortBy.add(depth >= this.#options.depth ? "depth" : "limit");
        break;
      }
      this.#seen.add(id);
      places.push({ nodeId: id, label: `${label}/${child.browseName.name?.replace(/[/&]|(?<=^\d+):/g, "&$&")}` });
    }
    return places;
  }

  #list(node: Pick<SurveyedValue, "from" | "label" | "unit">, typed: Typed, part: string, nesting: number): void {
    const { ua } = this.#session;
    if (nesting > MOST_NESTING || this.#values.length > this.#options.limit) return;
    const members = membersOf(ua, typed);
    const elements = typed.isArray && Array.isArray(typed.value) ? typed.value.slice(0, MOST_ELEMENTS) : [];
    const structures = elements
      .map((value): Typed => ({ ...typed, value, isArray: false }))
      .filter((element) => membersOf(ua, element).size > 0);
    for (const [name, member] of members) this.#list(node, member, part ? `${part}.${name}` : name, nesting + 1);
    for (const [at, element] of structures.entries()) this.#list(node, element, `${part}[${at}]`, nesting + 1);
    if (members.size + structures.length > 0) return;
    const whole = part ? { from: `${node.from} -> ${part}`, label: `${node.label}.${part}` } : node;
    this.#values.push({ ...whole, value: shown(typed), type: `${typed.type}${typed.isArray ? "[]" : ""}` });
  }

  /** With the namespace's URI, which outlasts a restart. */
  #lasting(nodeId: string): string {
    return nodeId.replace(/^ns=(\d+);/, (whole, index) => {
      const uri = this.#space.namespaces[Number(index)];
      return index === "0" || !uri ? whole : `nsu=${uri.replaceAll(";", "%3B")};`;
    });
  }
}

function shown(typed: Typed): SurveyedValue["value"] {
  const { value, isArray } = typed;
  if (typeof value === "boolean" || typeof value === "string") return value;
  if (value instanceof Date) return value.toISOString();
  const found = numbersOf(typed);
  if ("problem" in found) return (value as { text?: string } | null)?.text ?? null;
  const numbers = found.numbers.map((raw) => (Number.isFinite(Number(raw)) ? Number(raw) : null));
  const [first] = found.numbers;
  if (isArray) return numbers;
  return typeof first === "bigint" && !Number.isSafeInteger(Number(first)) ? String(first) : (numbers[0] ?? null);
}
