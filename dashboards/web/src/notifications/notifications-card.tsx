import type { ReactNode } from "react";

export function NotificationsCard(_: { now: number }): ReactNode {
  return null;
}
