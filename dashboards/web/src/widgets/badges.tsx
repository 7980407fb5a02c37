import type { Alarm } from "@raceway/api";
import type { ReactNode } from "react";
import { ALARM_TITLES } from "../wording/alarms.ts";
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

export function SetAsideTags({ alarms }: { alarms: Alarm[] }): ReactNode {
  const texts = alarms.map(
    ({ kind, state }) => `${ALARM_TITLES[kind]}: ${state === "shelved" ? "shelved" : "out of service"}`,
  );
  return [...new Set(texts)].map((text) => <Tag key={text}>{text}</Tag>);
}

export function Tag({ children }: { children: ReactNode }): ReactNode {
  return <span className="tag">{children}</span>;
}
