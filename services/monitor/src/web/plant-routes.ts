import * as api from "@raceway/api";
import { z } from "zod";
import { addAlarmRoutes } from "../alarms/routes.ts";
import { addDutyRoutes } from "../duty/routes.ts";
import { PLANT } from "../errands/errand.ts";
import type { Holders } from "../errands/holders.ts";
import { addInfluxRoutes } from "../influx/routes.ts";
import { addNotificationRoutes } from "../notifications/routes.ts";
import { addPlannerRoutes } from "../planner/routes.ts";
import { addServiceRoutes } from "../service/routes.ts";
import type { LinkStates } from "../sources/link-states.ts";
import type { Surroundings } from "../surroundings.ts";
import type { Api } from "./api.ts";
import { jointInfluxReport } from "./influx-reports.ts";
import { addAxisRoutes } from "./routes.ts";

export interface PlantReach {
  surroundings: Pick<Surroundings, "plant$" | "nowUs">;
  holders: Holders;
  links: Pick<LinkStates, "reports">;
}

/** All that is read from the twins or ordered of them, and the state of what runs around them. */
export function addPlantRoutes(app: Api, { surroundings, holders, links }: PlantReach): void {
  addAxisRoutes(app, holders);
  app.get(
    "/api/v1/sources",
    { schema: { summary: "Each source, with the state of its signals", response: { 200: z.array(api.sourceReport) } } },
    () => links.reports(),
  );
  app.get(
    "/api/v1/outputs",
    { schema: { summary: "Each output that is on, with its state", response: { 200: z.array(api.outputReport) } } },
    () => holders.ask(PLANT, "plant.outputs", undefined),
  );
  addServiceRoutes(app, holders);
  addAlarmRoutes(app, holders);
  addPlannerRoutes(app, holders, surroundings);
  addDutyRoutes(app, holders);
  addNotificationRoutes(app, {
    statuses: () => holders.ask(PLANT, "plant.channels", undefined),
    test: (id) => holders.ask(PLANT, "plant.test-channel", id),
  });
  addInfluxRoutes(app, async () => jointInfluxReport(await holders.askAll("influx.report", undefined)));
}
