import type { Remark } from "./source.ts";

/**
 * `remarksFor`, for a source that must go through all its axes to make any remark. It is asked once for a whole round
 * of reports, and again in the next turn of the event loop.
 */
export function remarksByAxis(all: () => Remark[]): (axis: string) => Remark[] {
  let recent: Remark[] | undefined;
  return (id) => {
    if (!recent) {
      recent = all();
      queueMicrotask(() => {
        recent = undefined;
      });
    }
    return recent.filter(({ axis = id }) => axis === id);
  };
}
