import { concatMap, map, type Observable, tap } from "rxjs";
import type { AxisTwin } from "./axis-twin.ts";
import type { AxisInput } from "./input.ts";

/**
 * The one way through, for live data and recordings alike: frame → runs that count → travel and force → alarms and the
 * ledger. It is synchronous, so a commit between two inputs finds each of them either wholly counted or not at all.
 */
export function countInto(twin: AxisTwin): (inputs: Observable<AxisInput>) => Observable<unknown> {
  return (inputs) =>
    inputs.pipe(
      concatMap((input) => twin.admit(input)),
      map((admitted) => twin.move(admitted)),
      tap((motion) => twin.supervise(motion)),
      tap((motion) => twin.enter(motion)),
    );
}
