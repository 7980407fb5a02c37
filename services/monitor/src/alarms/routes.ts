import * as api from "@raceway/api";
import type { FastifyReply } from "fastify";
import { z } from "zod";
import type { Site } from "../site.ts";
import { type Api, params, refused } from "../web/api.ts";
import { alarmsCsv, waveformCsv } from "./csv.ts";
import { AlarmFinder } from "./finder.ts";
import { AlarmHandling, suppressionsOf } from "./handling.ts";
import { alarmsOf, searchAlarms } from "./search.ts";

const config = { role: "maintainer" } as const;
const oneAlarm = { 200: api.alarm, "4xx": refused };
const suppressions = { 200: z.array(api.suppression), "4xx": refused };

function sendCsv(reply: FastifyReply, name: string, csv: string): FastifyReply {
  return reply
    .type("text/csv; charset=utf-8")
    .header("content-disposition", `attachment; filename="${name}"`)
    .send(csv);
}

export function addAlarmRoutes(app: Api, site: Pick<Site, "fleet">): void {
  addReadingRoutes(app, site);
  addHandlingRoutes(app, site);
}

function addReadingRoutes(app: Api, { fleet }: Pick<Site, "fleet">): void {
  app.get(
    "/api/v1/alarms",
    {
      schema: {
        summary: "Search the alarms: the open ones, unless state says otherwise. X-Total-Count tells how many match",
        querystring: api.alarmQuery,
        response: { 200: z.array(api.alarm), "4xx": refused },
      },
    },
    (request, reply) => {
      const { found, total } = searchAlarms(fleet, request.query);
      reply.header("x-total-count", total);
      return alarmsOf(found);
    },
  );

  app.get(
    "/api/v1/alarms.csv",
    { schema: { summary: "The same search as CSV", querystring: api.alarmFilter } },
    async (request, reply) => sendCsv(reply, "alarms.csv", await alarmsCsv(fleet, request.query)),
  );

  app.get(
    "/api/v1/alarms/suppressions",
    { schema: { summary: "What is shelved or out of service, with or without an alarm", response: suppressions } },
    () => fleet.alarmBooks().flatMap(({ owner, book }) => suppressionsOf(owner, book)),
  );

  app.get(
    "/api/v1/alarms/:id",
    { schema: { summary: "An alarm with its trail", params, response: { 200: api.alarmDetail, "4xx": refused } } },
    (request) => new AlarmFinder(fleet).detail(request.params.id),
  );

  app.get(
    "/api/v1/alarms/:id/waveform",
    { schema: { summary: "The samples around its onset", params, response: { 200: api.waveform, "4xx": refused } } },
    (request) => new AlarmFinder(fleet).waveform(request.params.id),
  );

  app.get(
    "/api/v1/alarms/:id/waveform.csv",
    { schema: { summary: "The same samples as CSV", params } },
    ({ params: { id } }, reply) => sendCsv(reply, `${id}.csv`, waveformCsv(new AlarmFinder(fleet).waveform(id))),
  );
}

function addHandlingRoutes(app: Api, { fleet }: Pick<Site, "fleet">): void {
  app.post(
    "/api/v1/alarms/:id/acknowledge",
    {
      config,
      schema: { summary: "Acknowledge an alarm", params, body: api.acknowledgeRequest.nullish(), response: oneAlarm },
    },
    (request) => new AlarmHandling(fleet, request.actor).acknowledge(request.params.id, request.body ?? {}),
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
    (request) => new AlarmHandling(fleet, request.actor).acknowledgeMany(request.body),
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
    (request) => new AlarmHandling(fleet, request.actor).shelve(request.params.id, request.body),
  );

  app.post(
    "/api/v1/alarms/:id/unshelve",
    { config, schema: { summary: "End a shelving early", params, response: oneAlarm } },
    (request) => new AlarmHandling(fleet, request.actor).unshelve(request.params.id),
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
    (request) => new AlarmHandling(fleet, request.actor).takeOutOfService(request.body),
  );

  app.post(
    "/api/v1/alarms/return-to-service",
    { config, schema: { summary: "Return them to service", body: api.returnToServiceRequest, response: suppressions } },
    (request) => new AlarmHandling(fleet, request.actor).returnToService(request.body),
  );
}
