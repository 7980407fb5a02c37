import type { Group } from "@raceway/telemetry";
import type { Command } from "commander";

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
