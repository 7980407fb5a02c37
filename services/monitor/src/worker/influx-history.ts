import type { InfluxWriter } from "../influx/influx-writer.ts";
import type { Attach } from "./held-partition.ts";

/** Has the worker's one writer follow each partition for as long as it is held. */
export function writeHistory(writer: InfluxWriter): Attach {
  return ({ fleet, lease, caughtUp }) => {
    let isCaughtUp = false;
    void caughtUp.then(
      () => {
        isCaughtUp = true;
      },
      () => undefined,
    );
    return { stop: writer.follow(fleet, { isInCharge: () => lease.isHeld(), isCaughtUp: () => isCaughtUp }) };
  };
}
