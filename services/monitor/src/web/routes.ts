import * as api from "@raceway/api";
import { DAY_US, layoutOf, spectrumOf } from "@raceway/twin";
import { z } from "zod";
import type { Outputs } from "../outputs/outputs.ts";
import { Refusal } from "../refusal.ts";
import type { Site } from "../site.ts";
import { type Api, params, refused, unchecked } from "./api.ts";

const DEFAULT_HISTORY_US = { hour: 7 * DAY_US, day: 36_600 * DAY_US, month: 36_600 * DAY_US };
const LONGEST_HOURLY_HISTORY_US = 367 * DAY_US;

export function addAxisRoutes(app: Api, { fleet }: Site, outputs: Pick<Outputs, "reports">): void {
  app.get(
    "/api/v1/axes",
    {
      schema: { summary: "Every axis's report", response: { 200: z.array(api.axisReport) } },
      serializerCompiler: unchecked,
    },
    () => fleet.reports(),
  );

  app.get(
    "/api/v1/axes/:id",
    { schema: { summary: "One axis's report", params, response: { 200: api.axisReport, "4xx": refused } } },
    (request) => fleet.report(fleet.axis(request.params.id), { withMaps: true }),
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
    (request) => {
      const { twin } = fleet.axis(request.params.id);
      const { resolution, from, to } = request.query;
      // A sender's clock may be ahead of ours.
      const toUs = to === undefined ? fleet.nowUs() + DAY_US : Date.parse(to) * 1000;
      const fromUs =
        from === undefined ? Math.min(toUs, fleet.nowUs()) - DEFAULT_HISTORY_US[resolution] : Date.parse(from) * 1000;
      if (fromUs > toUs) throw new Refusal(400, "from must come before to.");
      if (resolution === "hour" && toUs - fromUs > LONGEST_HOURLY_HISTORY_US) {
        throw new Refusal(400, "Hourly history comes a year at a time. Narrow from and to, or use resolution=day.");
      }
      return { axis: twin.axis.id, points: twin.history({ resolution, fromUs, toUs }) };
    },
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
    (request) => fleet.axis(request.params.id).twin.trend(request.query.after),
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
    (request) => {
      const { axis, ledger } = fleet.axis(request.params.id).twin;
      const { component } = request.query;
      const fitted = api.componentName.options.filter((name) => axis[name]);
      if (component && !fitted.includes(component)) {
        throw new Refusal(404, `Axis ${axis.id} has no ${component}. Its parts are: ${fitted.join(", ")}.`);
      }
      const spectra = (component ? [component] : fitted).map((name) => [name, spectrumOf(ledger, axis, name)]);
      return { axis: axis.id, components: Object.fromEntries(spectra) };
    },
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
    (request) => layoutOf(fleet.axis(request.params.id).twin.axis),
  );

  app.get(
    "/api/v1/sources",
    { schema: { summary: "Each source, with the state of its signals", response: { 200: z.array(api.sourceReport) } } },
    () => fleet.links.reports(),
  );

  app.get(
    "/api/v1/outputs",
    { schema: { summary: "Each output that is on, with its state", response: { 200: z.array(api.outputReport) } } },
    () => outputs.reports(),
  );
}
