import * as api from "@raceway/api";
import { z } from "zod";
import type { Site } from "../site.ts";
import { type Api, params, refused } from "../web/api.ts";
import { acknowledgeAlarm, listAlarms, shelveAlarm } from "./handling.ts";

export function addAlarmRoutes(app: Api, { fleet }: Site): void {
  app.get(
    "/api/v1/alarms",
    {
      schema: {
        summary: "Alarms that are active or not yet acknowledged; with state=all, also the last 200 that ended",
        querystring: z.strictObject({ state: z.enum(["open", "all"]).default("open") }),
        response: { 200: z.array(api.alarm), "4xx": refused },
      },
    },
    (request) => listAlarms(fleet, request.query.state === "all"),
  );

  app.post(
    "/api/v1/alarms/:id/acknowledge",
    { schema: { summary: "Acknowledge an alarm", params, response: { 200: api.alarm, "4xx": refused } } },
    (request) => acknowledgeAlarm(fleet, request.params.id),
  );

  app.post(
    "/api/v1/alarms/:id/shelve",
    {
      schema: {
        summary: "Mark an alarm as set aside until a time",
        params,
        body: api.shelveRequest,
        response: { 200: api.alarm, "4xx": refused },
      },
    },
    (request) => shelveAlarm(fleet, request.params.id, request.body),
  );
}
