import * as api from "@raceway/api";
import { z } from "zod";
import type { Site } from "../site.ts";
import { type Api, refused } from "../web/api.ts";
import { searchCatalog } from "./catalog.ts";

export function addConfigurationRoutes(app: Api, _site: Site): void {
  app.get(
    "/api/v1/catalog",
    {
      schema: {
        summary: "The catalog's parts of one kind that match a search",
        querystring: api.catalogQuery,
        response: { 200: z.array(api.catalogPart), "4xx": refused },
      },
    },
    ({ query }) => searchCatalog(query.kind, query.q),
  );
}
