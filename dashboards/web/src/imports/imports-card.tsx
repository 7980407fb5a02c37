import type { AxisReport } from "@raceway/api";
import type { ReactNode } from "react";

export function ImportsCard(_: { axis: AxisReport; now: number }): ReactNode {
  return null;
}
