import * as api from "@raceway/api";
import { z } from "zod";
import { type Api, params, refused } from "../web/api.ts";

interface Channels {
  statuses(): api.NotificationChannel[] | Promise<api.NotificationChannel[]>;
  test(id: string): Promise<api.NotificationDelivery>;
}

export function addNotificationRoutes(app: Api, channels: Channels): void {
  app.get(
    "/api/v1/notifications",
    { schema: { summary: "Each notification channel's state", response: { 200: z.array(api.notificationChannel) } } },
    () => channels.statuses(),
  );
  app.post(
    "/api/v1/notifications/:id/test",
    {
      config: { role: "admin" },
      schema: {
        summary: "Send a test message, and tell whether it was delivered",
        params,
        response: { 200: api.notificationDelivery, "4xx": refused },
      },
    },
    (request) => channels.test(request.params.id),
  );
}
