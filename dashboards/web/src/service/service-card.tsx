import type { AxisReport } from "@raceway/api";
import type { ReactNode } from "react";

export function ServiceCard(_: { axis: AxisReport; now: number }): ReactNode {
  return null;
}
