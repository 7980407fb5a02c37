import { isMap, isScalar, isSeq, type Node } from "yaml";
import { z } from "zod";
import { type Faults, type Key, listOf, nearestWord, type Places } from "./faults.ts";
import { choice } from "./fields.ts";
import { type ConfigDraft, configSchema } from "./schema.ts";
import { asWritten, type Entry, withVariables, YamlTree } from "./yaml-tree.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

/**
 * Reads a file against the schema, one value at a time. Parsing it whole would give nothing back after the first
 * fault, and the checks across keys and against the catalog need whatever else could be read.
 */
export function readDraft(text: string, env: Environment, faults: Faults): ConfigDraft {
  const tree = new YamlTree(text, faults);
  faults.throwIfAny();
  if (!isMap(tree.root)) {
    faults.root.fault("there is no configuration here: it needs version and axes. `raceway init` writes one.");
    faults.throwIfAny();
  }
  return new DraftReader(tree, env).read(configSchema, tree.root, faults.root, 1) as ConfigDraft;
}

function unwrap(schema: z.core.$ZodType): z.ZodType {
  return schema instanceof z.ZodOptional ? unwrap(schema.unwrap()) : (schema as z.ZodType);
}

function listAdvice(element: z.core.$ZodType): string {
  if (!(element instanceof z.ZodObject)) return ", with commas, inside [ ]";
  return `. Start each with a dash, as in \`- ${Object.keys(element.shape)[0]}: …\``;
}

const secrecy = new WeakMap<z.core.$ZodType, boolean>();

function isSecret(schema: z.core.$ZodType): boolean {
  if (!secrecy.has(schema)) secrecy.set(schema, unwrap(schema).meta()?.writeOnly === true);
  return secrecy.get(schema) === true;
}

const required = new WeakMap<z.ZodObject, [string, z.core.$ZodType][]>();

function requiredOf(schema: z.ZodObject): [string, z.core.$ZodType][] {
  const keys =
    required.get(schema) ?? Object.entries(schema.shape).filter(([, child]) => !(child instanceof z.ZodOptional));
  required.set(schema, keys);
  return keys;
}

const MAX_HOMES = 6;

/** Where else a key belongs, for one that is indented wrongly: `screw` for `preload`. */
function homesOf(name: string, schema: z.core.$ZodType = configSchema, parent = "the top level"): string[] {
  const inner = unwrap(schema);
  if (inner instanceof z.ZodArray) return homesOf(name, inner.element, "an axis");
  if (inner instanceof z.ZodRecord) {
    return homesOf(name, inner.valueType, parent === "channels" ? "a channel" : "a source");
  }
  if (inner instanceof z.ZodUnion) return inner.options.flatMap((option) => homesOf(name, option, parent));
  if (!(inner instanceof z.ZodObject)) return [];
  return Object.entries(inner.shape).flatMap(([key, child]) => (key === name ? [parent] : homesOf(name, child, key)));
}

class DraftReader {
  /** The blocks that were read without a fault. Another alias of one gets the same draft. */
  private readonly blocks = new Map<Node, { schema: z.ZodType; draft: unknown; below: Places["below"] }>();

  constructor(
    private readonly tree: YamlTree,
    private readonly env: Environment,
  ) {}

  read(declared: z.core.$ZodType, node: Node | undefined, key: Key, line: number): unknown {
    const schema = unwrap(declared);
    const written = isScalar(node) && !isSecret(schema) ? asWritten(String(node.value)) : undefined;
    const places = key.locate({ line, written });
    if (!isMap(node)) return this.readAfresh(schema, node, key, line, written);
    const known = this.blocks.get(node);
    if (known?.schema === schema && key.isFileSound) {
      places.below = known.below;
      return known.draft;
    }
    const draft = this.readAfresh(schema, node, key, line);
    if (key.isFileSound) this.blocks.set(node, { schema, draft, below: places.below });
    return draft;
  }

  private readAfresh(schema: z.ZodType, node: Node | undefined, key: Key, line: number, written?: string): unknown {
    if (schema instanceof z.ZodArray) return this.readList(schema, node, key);
    if (schema instanceof z.ZodUnion) return this.readKind(schema.options as z.ZodObject[], node, key, line);
    if (!(schema instanceof z.ZodObject || schema instanceof z.ZodRecord)) return this.readValue(schema, node, key);
    if (node && !isMap(node)) {
      // A source written as its URL may hold a password.
      if (written?.includes(":")) key.locate({ line });
      const names = schema instanceof z.ZodObject ? Object.keys(schema.shape).slice(0, 3) : ["NAME"];
      return key.refuse(`should be a block of keys, such as { ${names[0]}: …${names[1] ? `, ${names[1]}: …` : ""} }.`);
    }
    const entries = this.tree.entries(node).filter(({ name, line, repeats }) => {
      // `Authorization:Bearer x` inside { } is all one key, which a fault's path would show. So it is with no colon.
      if (/[:=\s]/.test(name) && (isSecret(schema) || /^signingSecret/i.test(name))) {
        key.fault("has a key without a value. Put a space after each colon, and a colon after each name.");
        return false;
      }
      if (repeats) this.faultAt(key.at(name), line, `is already set on line ${repeats}. Remove one of the two.`);
      return !repeats;
    });
    return schema instanceof z.ZodObject ? this.readBlock(schema, entries, key) : this.readNamed(schema, entries, key);
  }

  private faultAt(key: Key, line: number, message: string): void {
    key.locate({ line });
    key.fault(message);
  }

  /** A block whose keys depend on its `type`. Without one, it is read as the kind that knows most of its keys. */
  private readKind(kinds: z.ZodObject[], node: Node | undefined, key: Key, line: number): unknown {
    const entries = isMap(node) ? this.tree.entries(node) : [];
    const types = kinds.map(({ shape }) => String(unwrap(shape.type).meta()?.const));
    const typeField = choice("The protocol", types);
    const entry = entries.find(({ name }) => name === "type");
    if (entry) {
      const type = this.read(typeField, entry.value, key.at("type"), entry.line);
      const kind = kinds[types.indexOf(String(type))];
      return kind && this.read(kind, node, key, line);
    }
    const known = ({ shape }: z.ZodObject): number => entries.filter(({ name }) => Object.hasOwn(shape, name)).length;
    const likeliest = kinds.reduce((best, kind) => (known(kind) > known(best) ? kind : best));
    return this.read(likeliest.extend({ type: typeField }), node, key, line);
  }

  private readList(schema: z.ZodArray, node: Node | undefined, key: Key): unknown {
    if (!isSeq(node) || node.items.length === 0) {
      return key.fault(`should be a list of at least one${listAdvice(schema.element)}.`);
    }
    return node.items.map((item, index) =>
      this.read(schema.element, this.tree.resolve(item), key.at(index), this.tree.lineOf(item)),
    );
  }

  private readNamed(schema: z.ZodRecord, entries: Entry[], key: Key): unknown {
    return Object.fromEntries(
      entries.map(({ name, line, value }) => {
        const draft = this.read(schema.valueType, value, key.at(name), line);
        for (const issue of z.safeParse(schema.keyType, name).error?.issues ?? []) {
          key.at(name).fault(`this name ${issue.message}`);
        }
        return [name, draft];
      }),
    );
  }

  private readBlock(schema: z.ZodObject, entries: Entry[], key: Key): unknown {
    const shape: Record<string, z.core.$ZodType> = schema.shape;
    const draft: Record<string, unknown> = {};
    let secretLine = 0;
    for (const { name, line, value } of entries) {
      const child = Object.hasOwn(shape, name) ? shape[name] : undefined;
      if (child) {
        draft[name] = this.read(child, value, key.at(name), line);
        if (isSecret(child)) secretLine = line;
      } else if (!value && (line === secretLine || /^pass|:\/\//i.test(name))) {
        // Probably the rest of a password, after a comma or without a space after its colon.
        key.fault("has a key without a value. Put a space after each colon, and quotes around the url and password.");
      } else if (!(schema === configSchema && name.startsWith("x-"))) {
        this.faultAt(key.at(name), line, `unknown key. ${unknownKeyAdvice(name, Object.keys(shape))}`);
      }
    }
    for (const [name, child] of requiredOf(schema)) {
      if (key.at(name).given) continue;
      key.at(name).fault(`is missing. Add it. ${unwrap(child).description}.`);
    }
    return draft;
  }

  private readValue(schema: z.ZodType, node: Node | undefined, key: Key): unknown {
    if (!node) return key.fault(`has no value. Give it one. ${schema.description}.`);
    if (!isScalar(node)) return key.fault("should be one value, not a list or block. Put quotes around any [ or {.");
    const unset: string[] = [];
    const text = withVariables(String(node.value), (name) => {
      const value = Object.hasOwn(this.env, name) ? this.env[name] : undefined;
      if (value === undefined) unset.push(name);
      return value ?? "";
    });
    if (unset.length > 0) {
      return key.fault(`needs the environment variable ${listOf(unset, "and")}, which is not set. Set it.`);
    }
    if (text.trim() === "") return key.refuse("is empty. Give it a value, or remove the key.");
    const result = schema.safeParse(isSecret(schema) ? text : text.trim());
    for (const issue of result.error?.issues ?? []) key.refuse(issue.message);
    return result.data;
  }
}

function unknownKeyAdvice(name: string, known: string[]): string {
  if (/^\d/.test(name))
    return "Inside { }, a comma ends the value: use a point for decimals, and no mark for thousands.";
  if (name.includes(":")) return "Put a space after the colon.";
  const homes = [...new Set(homesOf(name))];
  const nearest = nearestWord(name, known);
  if (nearest) return `Did you mean ${nearest}?`;
  if (homes.length === 0 || homes.length > MAX_HOMES) return `Use ${listOf(known)}.`;
  return `It belongs in ${listOf(homes)}: check the indentation.`;
}
