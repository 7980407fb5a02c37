import type { ComponentName } from "@raceway/api";
import type { ReactNode } from "react";

interface Props {
  /** The axis's id. The dialog loads what else it needs. */
  axis: string;
  component: ComponentName;
  action: "lubricated" | "inspected" | "replaced";
  onClose: (saved: boolean) => void;
}

export function ServiceDialog(_: Props): ReactNode {
  return null;
}
