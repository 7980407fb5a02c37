import * as api from "@raceway/api";
import { mixingWarningsAt, partRecordsOf } from "@raceway/twin";
import { z } from "zod";
import { axisQuestion, order } from "../errands/errand.ts";
import { recordService, serviceLog, voidService } from "./service-log.ts";

export const serviceQuestions = {
  "service.log": axisQuestion((axis, query: api.ServiceQuery) => serviceLog(axis, query)),
  "service.mixing": axisQuestion(
    ({ twin }, { component, lubricant, time }: z.infer<typeof api.mixingQuery>, { fleet }) => {
      twin.service.requirePart(component);
      const atUs = time === undefined ? fleet.nowUs() : Date.parse(time) * 1000;
      return { warnings: mixingWarningsAt(twin.ledger, { component, lubricant, atUs }) };
    },
  ),
  "service.parts": axisQuestion(({ twin }) => partRecordsOf(twin.ledger, twin.axis)),
};

export const serviceOrders = {
  "service.record": order(api.serviceRequest, ({ fleet }, request, { owner: { axis = "" }, atUs }) =>
    recordService(fleet, fleet.axis(axis), request, atUs),
  ),
  "service.void": order(
    api.voidRequest.extend({ entry: z.string() }),
    ({ fleet }, { entry, ...request }, { owner: { axis = "" }, atUs }) =>
      voidService(fleet, fleet.axis(axis), entry, request, atUs),
  ),
};
