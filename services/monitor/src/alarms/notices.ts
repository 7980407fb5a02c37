import type { Notice } from "@raceway/config";
import type { AlarmBook } from "@raceway/twin";

/** Out of service has no end, so every report of the axis tells of it. */
export function outOfServiceNotices(book: AlarmBook): Notice[] {
  const entries = book.state.outOfService;
  if (entries.length === 0) return [];
  const which = entries.some(({ kind }) => !kind) ? "all" : entries.map(({ kind }) => kind).join(", ");
  const message = `Alarms are out of service (${which}), so nobody is told of them. Wear is still counted.`;
  return [{ code: "out-of-service", message }];
}
