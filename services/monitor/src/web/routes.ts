import * as api from "@raceway/api";
import { z } from "zod";
import type { Holders } from "../errands/holders.ts";
import { oneForEach } from "../errands/merging.ts";
import { type Api, params, refused, unchecked } from "./api.ts";

/** Of one machine's axes, or of all. */
export async function reportsOf(holders: Holders, machine?: string): Promise<api.AxisReport[]> {
  const axes = holders.axes().filter((axis) => (machine ?? axis.machine) === axis.machine);
  return oneForEach(axes, await holders.askAll("axes.reports", { machine }, axes));
}

export function addAxisRoutes(app: Api, holders: Holders): void {
  app.get(
    "/api/v1/axes",
    {
      schema: { summary: "Every axis's report", response: { 200: z.array(api.axisReport) } },
      serializerCompiler: unchecked,
    },
    () => reportsOf(holders),
  );

  app.get(
    "/api/v1/axes/:id",
    { schema: { summary: "One axis's report", params, response: { 200: api.axisReport, "4xx": refused } } },
    ({ params: { id } }) => holders.ask({ axis: id }, "axis.report", undefined),
  );

  app.get(
    "/api/v1/axes/:id/history",
    {
      schema: {
        summary: "Use and wear by the hour, the day or the month",
        params,
        querystring: api.historyQuery,
        response: { 200: api.history, "4xx": refused },
      },
    },
    ({ params: { id }, query }) => holders.ask({ axis: id }, "axis.history", query),
  );

  app.get(
    "/api/v1/axes/:id/trend",
    {
      schema: {
        summary: "Position, speed, force and temperature over the last two minutes",
        params,
        querystring: z.strictObject({ after: z.coerce.number().default(0).describe("Epoch ms") }),
        response: { 200: api.trend, "4xx": refused },
      },
    },
    ({ params: { id }, query }) => holders.ask({ axis: id }, "axis.trend", query.after),
  );

  app.get(
    "/api/v1/axes/:id/spectrum",
    {
      schema: {
        summary: "How each fitted part's travel and damage are shared among its loads",
        params,
        querystring: api.spectrumQuery,
        response: { 200: api.spectrum, "4xx": refused },
      },
    },
    ({ params: { id }, query }) => holders.ask({ axis: id }, "axis.spectrum", query.component),
  );

  app.get(
    "/api/v1/axes/:id/layout",
    {
      schema: {
        summary: "The shaft, its nuts and how it is held",
        params,
        response: { 200: api.layout, "4xx": refused },
      },
    },
    ({ params: { id } }) => holders.ask({ axis: id }, "axis.layout", undefined),
  );
}
