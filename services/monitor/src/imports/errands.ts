import type { ImportEntry, ImportJob, ImportRequest } from "@raceway/api";
import { z } from "zod";
import { axisQuestion, order } from "../errands/errand.ts";
import { undoImport } from "./orders.ts";

type Begin = { request: ImportRequest; timeZone: string };

/** Jobs live with the axis's holder. Confirming one is no order, since its sums are in that holder's memory. */
export const importQuestions = {
  "imports.list": axisQuestion<ImportEntry[]>(({ twin }) => twin.imports.list()),
  "imports.begin": {
    ...axisQuestion<ImportJob, Begin>(({ twin }, { request, timeZone }, { imports }) =>
      imports.jobs.begin(twin.axis.id, request, timeZone),
    ),
    hasEffect: true,
  },
  "imports.job": axisQuestion<ImportJob, { job: string }>(({ twin }, { job }, { imports }) =>
    imports.jobs.show(twin.axis.id, job),
  ),
  "imports.confirm": axisQuestion<ImportJob, { job: string; by?: string }>(({ twin }, { job, by }, { imports }) =>
    imports.jobs.confirm(twin.axis.id, job, by),
  ),
  "imports.cancel": {
    ...axisQuestion<ImportJob, { job: string }>(({ twin }, { job }, { imports }) =>
      imports.jobs.cancel(twin.axis.id, job),
    ),
    hasEffect: true,
  },
};

export const importOrders = {
  "imports.undo": order(
    z.object({ import: z.string(), by: z.string().optional() }),
    ({ fleet }, args, { owner: { axis = "" }, atUs }): ImportEntry =>
      undoImport(fleet, axis, args.import, args.by, atUs),
  ),
};
