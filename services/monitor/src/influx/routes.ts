import { type InfluxReport, influxReport } from "@raceway/api";
import type { Api } from "../web/api.ts";

export function addInfluxRoutes(app: Api, report: () => InfluxReport | null | Promise<InfluxReport | null>): void {
  const summary = "How the writing to InfluxDB goes; null if none is configured";
  app.get("/api/v1/influx", { schema: { summary, response: { 200: influxReport.nullable() } } }, () => report());
}
