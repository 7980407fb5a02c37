import type { Notice } from "@raceway/config";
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
