import type { Alarm, ConfigurationStatus } from "@raceway/api";
import type { ReactNode } from "react";
import { useResource } from "../monitor/requests.ts";
import { Banner } from "../widgets/notices.tsx";

function FaultBanner({ alarm }: { alarm: Alarm }): ReactNode {
  const { data, error } = useResource<ConfigurationStatus>("configuration", alarm.id);
  if (!data && !error) return null;
  // A worker that cannot save gives its partitions up, so in a cluster the alarm is of those that nobody has taken.
  return (
    <Banner title={data?.inCluster ? "Some axes are not being counted." : "The monitor cannot save."}>
      {alarm.message} {alarm.advice}
    </Banner>
  );
}

/** On every page, since none of them is up to date while it lasts. */
export function StoreBanner({ alarms }: { alarms: Alarm[] }): ReactNode {
  const alarm = alarms.find(({ kind, active }) => kind === "store-fault" && active);
  return alarm ? <FaultBanner alarm={alarm} /> : null;
}
