import type { Plan } from "@raceway/api";
import { stringify } from "csv-stringify/sync";
import { FOR_SPREADSHEETS } from "../csv-dialect.ts";
import { plantClock, type WorkOrder, workOrdersOf } from "./work-orders.ts";

/** With a byte-order mark, without which Excel reads UTF-8 in the local code page. */
export function planCsv(plan: Plan): string {
  const clock = plantClock(plan.timeZone);
  const local = (instant: string | null | undefined): string | null =>
    instant ? clock(instant).toFormat("yyyy-MM-dd'T'HH:mm:ssZZ") : null;
  const columns: Record<string, (order: WorkOrder) => string | number | null | undefined> = {
    id: ({ id }) => id,
    machine: ({ machine }) => machine,
    axis: ({ axis }) => axis,
    axisName: ({ axisName }) => axisName,
    component: ({ component }) => component,
    action: ({ action }) => action,
    task: ({ task }) => task,
    timing: ({ timing }) => timing,
    window: ({ window }) => window?.name,
    windowFrom: ({ window }) => local(window?.from),
    windowTo: ({ window }) => local(window?.to),
    dueAt: ({ dueAt }) => local(dueAt),
    atTheLatest: ({ atTheLatest = false }) => String(atTheLatest),
    lubricant: ({ point }) => point?.lubricant.name,
    lubricantSource: ({ point }) => point?.lubricant.source,
    grams: ({ point }) => point?.lubrication.refillGrams,
    cm3: ({ point }) => point?.lubrication.refillCm3,
    orderName: ({ replacement }) => replacement?.orderName,
    orderBy: ({ replacement }) => local(replacement?.orderBy),
    note: ({ notes }) => notes.filter(Boolean).join(" "),
  };
  const cells = Object.values(columns);
  const rows = workOrdersOf(plan).map((order) => cells.map((cell) => cell(order)));
  return stringify([Object.keys(columns), ...rows], { bom: true, ...FOR_SPREADSHEETS });
}
