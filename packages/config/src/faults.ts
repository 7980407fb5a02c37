import { distance } from "fastest-levenshtein";
import { InputError } from "./input-error.ts";

export const NOT_SUPPORTED = "not supported in this version";

interface Place {
  line: number;
  /** The value as the file has it, so never anything from the environment. Left out for blocks and secrets. */
  written?: string;
}

export interface Fault {
  line: number;
  path: string;
  message: string;
}

/** A configuration's faults, as lines for a terminal and by key for a form. */
export class FaultyConfiguration extends InputError {
  constructor(
    message: string,
    readonly faults: Fault[],
  ) {
    super(message);
  }
}

/** One key of the file, whether it is there or not. Faults reported through it carry its line and path. */
export class Key {
  constructor(
    private readonly faults: Faults,
    readonly path: string,
    private readonly parent?: Key,
    private readonly inherited: readonly string[] = [],
  ) {}

  at(child: string | number): Key {
    const step = typeof child === "number" ? `[${child}]` : `${this.path && "."}${child}`;
    const own = new Key(this.faults, this.path + step, this);
    return this.parent && this.inherited.includes(String(child)) && !own.given ? this.parent.at(child) : own;
  }

  /** This block, taking these keys from the block around it where it does not have them itself. */
  inheriting(names: readonly string[]): Key {
    return new Key(this.faults, this.path, this.parent, names);
  }

  /** The path within its axis, as a warning names it: `screw.span`. */
  get label(): string {
    return this.path.replace(/^axes\[\d+\]\./, "");
  }

  /** Whether the file has this key, even with a value that was refused. */
  get given(): boolean {
    return this.faults.places.has(this.path);
  }

  get line(): number {
    return this.faults.places.get(this.path)?.line ?? this.parent?.line ?? 1;
  }

  locate(place: Place): void {
    this.faults.places.set(this.path, place);
  }

  fault(message: string): undefined {
    this.faults.add({ line: this.line, path: this.path, message });
  }

  /** Reports the value found, followed by what is wrong with it: `is too large. …` */
  refuse(predicate: string): undefined {
    const written = this.faults.places.get(this.path)?.written;
    const shown = written && written.length > 80 ? `${written.slice(0, 80)}…` : written;
    this.fault(`${shown === undefined ? "the value" : JSON.stringify(shown)} ${predicate}`);
  }
}

/** Collects a file's faults, so that one run reports them all. */
export class Faults {
  readonly places = new Map<string, Place>();
  readonly root: Key = new Key(this, "");
  private readonly found: Fault[] = [];

  constructor(private readonly file: string) {}

  add(fault: Fault): void {
    this.found.push(fault);
  }

  get any(): boolean {
    return this.found.length > 0;
  }

  throwIfAny(): void {
    if (!this.any) return;
    const lines = this.found
      .toSorted((a, b) => a.line - b.line)
      .map(({ line, path, message }) => `${this.file}:${line}  ${path && `${path}: `}${message}`);
    throw new FaultyConfiguration([...new Set(lines)].join("\n"), this.found);
  }
}

/** `a, b or c` */
export function listOf(items: readonly string[], conjunction: "or" | "and" = "or"): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}` : items.join("");
}

/** The known word that was probably meant. */
export function nearestWord(typed: string, known: readonly string[]): string | undefined {
  const plain = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, "");
  const [best] = known
    .map((word) => ({ word, edits: distance(plain(typed), plain(word)) }))
    .sort((a, b) => a.edits - b.edits);
  if (best && best.edits <= (typed.length > 4 ? 2 : 1)) return best.word;
  return typed.length > 3 ? known.find((word) => plain(word).includes(plain(typed))) : undefined;
}
