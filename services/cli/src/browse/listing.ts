import type { Command } from "commander";

/** One value that a signal could be read from. */
export interface Entry {
  /** What `from` has to say to read it. */
  from: string;
  /** Its name for people, where `from` is not that, such as the browse path of a node id. Guesses go by it. */
  label?: string;
  /** The last one seen. Null where it is bad or missing. */
  value: number | boolean | string | (number | null)[] | null;
  /** As the sender states it. */
  unit?: string;
  type?: string;
  /** Such as why the value is bad. */
  note?: string;
  /** The keys that read it under `signals`, where they are not just `from`. */
  keys?: Record<string, string | Record<string, string>>;
}

/** What one axis could read: a topic, a Sparkplug device, or a server's nodes. */
export interface Group {
  title: string;
  /** What an axis needs beside `source` and `signals`, such as its `topic` or `device`. */
  axisKeys: Record<string, string>;
  /** The keys of `signals.time`, where it needs any. */
  time?: Record<string, string>;
  entries: Entry[];
}

export interface Listing {
  /** The keys of the source that reads these groups, such as `type` and `url`. Never a user name or a password. */
  source: Record<string, string | boolean>;
  groups: Group[];
  /** Whole sentences, such as what was left out and why. */
  notes: string[];
}

export interface BrowseRequest {
  /** Without credentials, and with its scheme in lower case. */
  url: string;
  username?: string;
  password?: string;
  /** All of the command's options, with those that a browser has added. */
  options: Record<string, unknown>;
  /** Writes a line to standard error. */
  progress(line: string): void;
}

export interface Browser {
  /** Such as `opc.tcp`. */
  schemes: string[];
  addOptions(command: Command): void;
  browse(request: BrowseRequest): Promise<Listing[]>;
}
