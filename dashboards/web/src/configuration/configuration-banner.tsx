import type { ReactNode } from "react";

export function ConfigurationBanner(): ReactNode {
  return null;
}
