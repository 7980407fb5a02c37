import type { Alarm } from "@raceway/api";
import type { ReactNode } from "react";
import { Banner } from "../widgets/notices.tsx";

/** On every page, since none of them is up to date while it lasts. */
export function StoreBanner({ alarms }: { alarms: Alarm[] }): ReactNode {
  const alarm = alarms.find(({ kind, active }) => kind === "store-fault" && active);
  if (!alarm) return null;
  return (
    <Banner title="The monitor cannot save.">
      {alarm.message} {alarm.advice}
    </Banner>
  );
}
