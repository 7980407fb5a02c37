import type { InfluxReport, NotificationChannel, NotificationDelivery, OutputReport } from "@raceway/api";
import type { Configuration } from "@raceway/config";
import type { Fleet } from "../fleet/fleet.ts";
import type { Jobs } from "../imports/jobs.ts";

/** What runs once for the whole plant. */
export interface PlantDuties {
  notifier: { statuses(): NotificationChannel[]; test(id: string): Promise<NotificationDelivery> };
  outputs: { reports(): OutputReport[] };
}

/** A fleet and what runs beside it: all of a single monitor, or one partition of a cluster. */
export interface Holding {
  readonly fleet: Fleet;
  /** Undefined for a monitor that was started without a file. */
  written(): Configuration | undefined;
  readonly imports: { readonly waiting: number; readonly jobs: Jobs };
  readonly influx?: { report(): InfluxReport | null };
  /** Only the plant's holder has them. */
  readonly plant?: PlantDuties;
}
