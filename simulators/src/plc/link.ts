import type { Clock } from "../clock.ts";

export interface LinkOptions {
  clock: Clock;
  /** Scans come as fast as the link takes them, so it must hold them back where they would be lost. */
  fast?: boolean;
  /** Ends every wait. */
  signal?: AbortSignal;
  /** Told when a broker is lost and when it is back. */
  onLink?(up: boolean, address: string): void;
  /** What the PLC's clock shows until its first scan. Default: the time now. */
  idleTimeMs?(): number;
}

/** A variable of the PLC. */
export interface Tag {
  /** Also its field in JSON, and its metric in Sparkplug. */
  name: string;
  /** Default Double. */
  type?: "Double" | "Int16" | "Int32";
  unit?: string;
  /** The span after which a counter starts over, in its own counts. */
  wrapsAt?: number;
}

/** The samples of one axis over some cycles of the PLC. */
export interface Scan {
  /** Microseconds since 1970: one time for each sample, or only the first one's when there is a period. */
  timeUs: number | number[];
  periodUs?: number;
  /** Raw values by tag name. Null is a value of bad quality. */
  values: Record<string, (number | null)[]>;
}

export interface Channel {
  tags: Tag[];
}

/** A restart is like being off, and also forgets everything. */
export type Outage = "off" | "restart" | "frozen";
export type Mishap = "lost" | "repeated";

/** One protocol, with a channel for each axis. */
export interface Link {
  readonly channels: Channel[];
  /** Without credentials. */
  readonly address: string;
  /** A server has these. They resolve once it answers, and once every channel has a subscriber or on a stop. */
  ready?(): Promise<void>;
  subscribed?(): Promise<void>;
  /** Also called during an outage, since the axis goes on moving. */
  send(channel: number, scan: Scan, mishap?: Mishap): Promise<void>;
  interrupt(outage: Outage): Promise<void>;
  resume(): Promise<void>;
  /** Gives the number of messages that may not have arrived. */
  close(): Promise<{ unacknowledged: number }>;
}

export function timesOf({ timeUs, periodUs = 0, values }: Scan): number[] {
  if (typeof timeUs !== "number") return timeUs;
  const [column = []] = Object.values(values);
  return column.map((_, at) => timeUs + Math.round(at * periodUs));
}

/** As a signed counter holds it. */
export function wrapped(value: number, span: number): number {
  return value - span * Math.floor(value / span + 0.5);
}
