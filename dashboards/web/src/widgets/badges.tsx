import type { ReactNode } from "react";
import type { Status } from "../wording/condition.ts";
import { Icon } from "./icon.tsx";

const STATUS_TITLES: Record<Status, string> = {
  alarm: "Alarm",
  warning: "Warning",
  silent: "No data",
  normal: "Normal",
};

/** Filled while nobody has acknowledged it, outlined after. */
export function StatusBadge({ status, filled }: { status: Status; filled: boolean }): ReactNode {
  return (
    <span className="badge" data-tone={status} data-filled={filled || undefined}>
      <Icon name={status} />
      {STATUS_TITLES[status]}
    </span>
  );
}

export function Tag({ children }: { children: ReactNode }): ReactNode {
  return <span className="tag">{children}</span>;
}
