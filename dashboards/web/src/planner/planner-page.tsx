import type { ReactNode } from "react";

export function PlannerPage(_: { now: number }): ReactNode {
  return null;
}
