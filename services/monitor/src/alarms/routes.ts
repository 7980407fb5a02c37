import * as api from "@raceway/api";
import { alarmOf } from "@raceway/twin";
import type { FastifyReply } from "fastify";
import { z } from "zod";
import type { Holders } from "../errands/holders.ts";
import { placesAmong } from "../errands/merging.ts";
import { type Api, params, refused } from "../web/api.ts";
import { acknowledgeMany } from "./acknowledging.ts";
import { alarmsCsv, waveformCsv } from "./csv.ts";
import { ownerOfAlarm } from "./finder.ts";
import { ownerOfScope } from "./handling.ts";
import { searchPlant } from "./plant-search.ts";

const config = { role: "maintainer" } as const;
const oneAlarm = { 200: api.alarm, "4xx": refused };
const suppressions = { 200: z.array(api.suppression), "4xx": refused };

function sendCsv(reply: FastifyReply, name: string, csv: string): FastifyReply {
  return reply
    .type("text/csv; charset=utf-8")
    .header("content-disposition", `attachment; filename="${name}"`)
    .send(csv);
}

export function addAlarmRoutes(app: Api, holders: Holders): void {
  addReadingRoutes(app, holders);
  addHandlingRoutes(app, holders);
}

function addReadingRoutes(app: Api, holders: Holders): void {
  app.get(
    "/api/v1/alarms",
    {
      schema: {
        summary: "Search the alarms: the open ones, unless state says otherwise. X-Total-Count tells how many match",
        querystring: api.alarmQuery,
        response: { 200: z.array(api.alarm), "4xx": refused },
      },
    },
    async (request, reply) => {
      const { found, total } = await searchPlant(holders, request.query);
      reply.header("x-total-count", total);
      return found.map(({ owner, record }) => alarmOf(owner, record));
    },
  );

  app.get(
    "/api/v1/alarms.csv",
    { schema: { summary: "The same search as CSV", querystring: api.alarmFilter } },
    async (request, reply) => sendCsv(reply, "alarms.csv", await alarmsCsv(holders, request.query)),
  );

  app.get(
    "/api/v1/alarms/suppressions",
    { schema: { summary: "What is shelved or out of service, with or without an alarm", response: suppressions } },
    async () => {
      const placeOf = placesAmong(holders.axes());
      const answers = await holders.askAll("alarms.suppressions", undefined);
      return answers.flat().sort((a, b) => placeOf(a.axis) - placeOf(b.axis));
    },
  );

  app.get(
    "/api/v1/alarms/:id",
    { schema: { summary: "An alarm with its trail", params, response: { 200: api.alarmDetail, "4xx": refused } } },
    ({ params: { id } }) => holders.ask(ownerOfAlarm(id), "alarm.detail", id),
  );

  app.get(
    "/api/v1/alarms/:id/waveform",
    { schema: { summary: "The samples around its onset", params, response: { 200: api.waveform, "4xx": refused } } },
    ({ params: { id } }) => holders.ask(ownerOfAlarm(id), "alarm.waveform", id),
  );

  app.get(
    "/api/v1/alarms/:id/waveform.csv",
    { schema: { summary: "The same samples as CSV", params } },
    async ({ params: { id } }, reply) =>
      sendCsv(reply, `${id}.csv`, waveformCsv(await holders.ask(ownerOfAlarm(id), "alarm.waveform", id))),
  );
}

function addHandlingRoutes(app: Api, holders: Holders): void {
  app.post(
    "/api/v1/alarms/:id/acknowledge",
    {
      config,
      schema: { summary: "Acknowledge an alarm", params, body: api.acknowledgeRequest.nullish(), response: oneAlarm },
    },
    ({ params: { id }, body, actor }) =>
      holders.order(ownerOfAlarm(id), "alarm.acknowledge", { ...body, id, by: actor.name ?? undefined }),
  );

  app.post(
    "/api/v1/alarms/acknowledge",
    {
      config,
      bodyLimit: 2 ** 21,
      schema: {
        summary: "Acknowledge several alarms",
        body: api.acknowledgeManyRequest,
        response: { 200: api.acknowledgeManyResult, "4xx": refused },
      },
    },
    ({ body, actor }) => acknowledgeMany(holders, body, actor.name ?? undefined),
  );

  app.post(
    "/api/v1/alarms/:id/shelve",
    {
      config,
      schema: {
        summary: "Set its kind and part aside until a time",
        params,
        body: api.shelveRequest,
        response: oneAlarm,
      },
    },
    ({ params: { id }, body, actor }) =>
      holders.order(ownerOfAlarm(id), "alarm.shelve", { ...body, id, by: actor.name ?? undefined }),
  );

  app.post(
    "/api/v1/alarms/:id/unshelve",
    { config, schema: { summary: "End a shelving early", params, response: oneAlarm } },
    ({ params: { id }, actor }) =>
      holders.order(ownerOfAlarm(id), "alarm.unshelve", { id, by: actor.name ?? undefined }),
  );

  app.post(
    "/api/v1/alarms/out-of-service",
    {
      config,
      schema: {
        summary: "Take one kind or all of an axis's alarms, or a source's, out of service",
        body: api.outOfServiceRequest,
        response: suppressions,
      },
    },
    ({ body, actor }) =>
      holders.order(ownerOfScope(body), "alarms.out-of-service", { ...body, by: actor.name ?? undefined }),
  );

  app.post(
    "/api/v1/alarms/return-to-service",
    { config, schema: { summary: "Return them to service", body: api.returnToServiceRequest, response: suppressions } },
    ({ body, actor }) =>
      holders.order(ownerOfScope(body), "alarms.return-to-service", { ...body, by: actor.name ?? undefined }),
  );
}
