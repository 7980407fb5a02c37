import type { ReactNode } from "react";

export function AxisFormPage(_: { id: string | undefined; now: number }): ReactNode {
  return null;
}
