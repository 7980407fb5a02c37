import type { AxisSpec, Notice } from "@raceway/config";
import type { Frame } from "@raceway/twin";

/** A recording of one axis. Reading `frames` can throw an InputError, for a fault that only shows further in. */
export interface Trace {
  /** Whether the times are dates. If not, they are relative, in µs. */
  dated: boolean;
  frames: AsyncIterable<Frame>;
  /** This and `warnings` are complete once `frames` has been read to its end. */
  readonly rejectedRows: number;
  readonly warnings: Notice[];
}

export interface ReadOptions {
  /** Bytes of the files as they lie on disk. */
  onProgress?(readBytes: number, totalBytes: number): void;
}

/** What a file holds, whatever the axis. */
export interface ChannelListing {
  /** In words, such as "TwinCAT Scope CSV". */
  format: string;
  dated: boolean;
  channels: ListedChannel[];
  warnings: Notice[];
  /** Of a table: the column that tells the time, or null if none does. */
  timeColumn?: string | null;
  /** Of a workbook with several tables: the listing of each, with its `sheet`. */
  sheets?: ChannelListing[];
  sheet?: string;
}

export interface ListedChannel {
  /** As `signals.*.from` takes it. */
  name: string;
  unit?: string;
  /** Of numbers. A channel of text has none. */
  samples: number;
  firstUs?: number;
  lastUs?: number;
  periodUs?: number;
  least?: number;
  most?: number;
}

/** A tool's own kind of file, which is no plain table. */
export interface ExportFormat {
  /** `head` is the file's first 64 KiB, unpacked and decoded. */
  recognises(head: string): boolean;
  read(path: string, axis: AxisSpec, options: ReadOptions): Promise<Trace>;
  list(path: string, options: ReadOptions): Promise<ChannelListing>;
}
