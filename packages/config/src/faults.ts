import { distance } from "fastest-levenshtein";
import { InputError } from "./input-error.ts";

export const NOT_SUPPORTED = "not supported in this version";
/** A fault in an anchor is one in each axis that uses it. */
const MOST_TOLD = 1000;

interface Place {
  line: number;
  /** The value as the file has it, so never anything from the environment. Left out for blocks and secrets. */
  written?: string;
}

/** Where a key is, if the file has it, and the keys under it. Aliases of one anchor share those. */
export interface Places {
  place?: Place;
  below?: Map<string | number, Places>;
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
    private readonly step: string | number,
    private readonly parent?: Key,
    private readonly inherited: readonly string[] = [],
  ) {}

  at(child: string | number): Key {
    const own = new Key(this.faults, child, this);
    return this.parent && this.inherited.includes(String(child)) && !own.given ? this.parent.at(child) : own;
  }

  /** This block, taking these keys from the block around it where it does not have them itself. */
  inheriting(names: readonly string[]): Key {
    return new Key(this.faults, this.step, this.parent, names);
  }

  get path(): string {
    const above = this.parent?.path ?? "";
    return typeof this.step === "number" ? `${above}[${this.step}]` : `${above}${above && "."}${this.step}`;
  }

  /** The path within its axis, as a warning names it: `screw.span`. */
  get label(): string {
    return this.path.replace(/^axes\[\d+\]\./, "");
  }

  /** Whether the file has this key, even with a value that was refused. */
  get given(): boolean {
    return this.places?.place !== undefined;
  }

  get line(): number {
    return this.places?.place?.line ?? this.parent?.line ?? 1;
  }

  /** No fault has been found so far, anywhere in the file. */
  get isFileSound(): boolean {
    return !this.faults.any;
  }

  locate(place: Place): Places {
    const places = this.madePlaces();
    places.place = place;
    return places;
  }

  fault(message: string): undefined {
    this.faults.add({ line: this.line, path: this.path, message });
  }

  /** Reports the value found, followed by what is wrong with it: `is too large. …` */
  refuse(predicate: string): undefined {
    const written = this.places?.place?.written;
    const shown = written && written.length > 80 ? `${written.slice(0, 80)}…` : written;
    this.fault(`${shown === undefined ? "the value" : JSON.stringify(shown)} ${predicate}`);
  }

  private get places(): Places | undefined {
    return this.parent ? this.parent.places?.below?.get(this.step) : this.faults.places;
  }

  private madePlaces(): Places {
    if (!this.parent) return this.faults.places;
    const above = this.parent.madePlaces();
    const own = above.below?.get(this.step) ?? {};
    above.below = (above.below ?? new Map()).set(this.step, own);
    return own;
  }
}

/** Collects a file's faults, so that one run reports them all. */
export class Faults {
  readonly places: Places = {};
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
    const told = [...new Set(lines)];
    if (told.length > MOST_TOLD) told.splice(MOST_TOLD, told.length, `And ${told.length - MOST_TOLD} more faults.`);
    throw new FaultyConfiguration(told.join("\n"), this.found);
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
