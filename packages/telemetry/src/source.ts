import type { SignalName } from "@raceway/config";
import type { Changes, Frame } from "@raceway/twin";
import type { Observable } from "rxjs";
import type { EdgeNode } from "./sparkplug/edge-node.ts";

/** What one message came to, for one axis. */
export type Delivery =
  | { axis: string; frame: Frame }
  | { axis: string; changes: Changes }
  | { axis: string; rejected: string; signal?: SignalName };

/** Something that holds now and that a user should know: of the source, of one axis, or of one of its signals. */
export interface Remark {
  axis?: string;
  signal?: SignalName;
  /** In plain words, with what to do, and never with a secret. */
  message: string;
  /** With a code, it is also a warning in the report of its axis, or of all the source's axes. */
  code?: string;
}

/**
 * Takes deliveries for keeping, all or none, and many at once far more cheaply than each by itself. A source acknowledges
 * a message only after this has returned. When it throws, the message stays unacknowledged and is offered again.
 */
export type Receiver = (deliveries: Delivery | Delivery[]) => void;

export interface LinkStatus {
  state: "connecting" | "up" | "down";
  /** In plain words, and never with a secret. */
  detail: string;
}

/** The messages that have come since the source started, and the bytes of their payloads. */
export interface Traffic {
  messages: number;
  bytes: number;
}

export interface Source {
  readonly name: string;
  readonly traffic?: Traffic;
  /** Gives the current status at once, then each change. */
  readonly status$: Observable<LinkStatus>;
  /** Resolves after the first try at subscribing, whether or not it worked. The source keeps trying for ever. */
  start(receive: Receiver): Promise<void>;
  stop(): Promise<void>;
  remarks?(): Remark[];
  /** Those that bear on one axis. A source that has remarks with a code must give this too. */
  remarksFor?(axis: string): Remark[];
  /** A Sparkplug host's nodes, by GROUP/NODE. Their births explain data to whoever starts to listen later. */
  edgeNodes?(): [string, EdgeNode][];
}
