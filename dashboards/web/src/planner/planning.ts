import type { ComponentName, ServiceRequest } from "@raceway/api";
import type { PlantTime } from "./plant-time.ts";

export interface Done {
  axis: string;
  component: ComponentName;
  action: Extract<ServiceRequest["action"], "lubricated" | "inspected" | "replaced">;
}

/** What every list on the planner's page is drawn with. */
export interface Planning {
  time: PlantTime;
  inspectEveryDays: number;
  /** Left out for someone who may not record service. */
  onDone: ((done: Done) => void) | undefined;
}
