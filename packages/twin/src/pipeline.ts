import { map, Observable, tap } from "rxjs";
import type { AxisTwin } from "./axis-twin.ts";
import type { AxisInput } from "./input.ts";

/**
 * The one way through, for live data and recordings alike: frame → runs that count → travel and force → alarms and the
 * ledger. It is synchronous, so a commit between two inputs finds each of them either wholly counted or not at all.
 */
export function countInto(twin: AxisTwin): (inputs: Observable<AxisInput>) => Observable<unknown> {
  return (inputs) =>
    inputs.pipe(
      map((input) => twin.admit(input)),
      oneByOne,
      map((admitted) => twin.move(admitted)),
      tap((motion) => twin.supervise(motion)),
      tap((motion) => twin.enter(motion)),
    );
}

/** As `concatAll`, without the subscription that it makes for each list. */
function oneByOne<Item>(lists: Observable<Item[]>): Observable<Item> {
  return new Observable((subscriber) =>
    lists.subscribe({
      next(list) {
        for (const item of list) subscriber.next(item);
      },
      error: (error) => subscriber.error(error),
      complete: () => subscriber.complete(),
    }),
  );
}
