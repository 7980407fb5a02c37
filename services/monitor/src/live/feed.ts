import type { Alarm, ClientEvents, ServerEvents } from "@raceway/api";
import type { Socket } from "socket.io";

export type Client = Socket<ClientEvents, ServerEvents>;

/** Four times a second, which bounds the rate of updates. */
export const PULSE_MS = 250;

/** What one client gets besides alarms, which go to all alike. */
export interface Feed {
  /** Sends all that the client needs to start, or to start again. */
  begin(): void;
  /** Drops whatever waits and is older than this alarm. */
  overtake(alarm: Alarm): void;
  /** Sends what is due. False once the client counts as stalled. */
  pulse(): boolean;
  close(): void;
}
