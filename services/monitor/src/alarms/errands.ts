import * as api from "@raceway/api";
import { z } from "zod";
import { type Order, order, question } from "../errands/errand.ts";
import { AlarmFinder } from "./finder.ts";
import { AlarmHandling, suppressionsOf } from "./handling.ts";
import { type Page, searchAlarms } from "./search.ts";

const id = z.string();
/** Left out on a monitor without accounts. */
const by = z.string().optional();

export const alarmQuestions = {
  "alarms.search": question(({ fleet }, { filter, page }: { filter: api.AlarmFilter; page: Page }) =>
    searchAlarms(fleet, filter, page),
  ),
  "alarms.suppressions": question(({ fleet }) =>
    fleet.alarmBooks().flatMap(({ owner, book }) => suppressionsOf(owner, book)),
  ),
  "alarm.detail": question(({ fleet }, alarm: string) => new AlarmFinder(fleet).detail(alarm)),
  "alarm.waveform": question(({ fleet }, alarm: string) => new AlarmFinder(fleet).waveform(alarm)),
};

function deed<Args extends { by?: string }, Answer>(
  args: z.ZodType<Args>,
  handle: (handling: AlarmHandling, args: Args) => Answer,
): Order<Args, Answer> {
  return order(args, ({ fleet }, given, { atUs }) => handle(new AlarmHandling(fleet, { name: given.by }, atUs), given));
}

export const alarmOrders = {
  "alarm.acknowledge": deed(api.acknowledgeRequest.extend({ id, by }), (alarms, args) =>
    alarms.acknowledge(args.id, args),
  ),
  "alarms.acknowledge": deed(api.acknowledgeManyRequest.extend({ by }), (alarms, args) => alarms.acknowledgeMany(args)),
  "alarm.shelve": deed(api.shelveRequest.extend({ id, by }), (alarms, args) => alarms.shelve(args.id, args)),
  "alarm.unshelve": deed(z.strictObject({ id, by }), (alarms, args) => alarms.unshelve(args.id)),
  "alarms.out-of-service": deed(api.outOfServiceRequest.extend({ by }), (alarms, args) =>
    alarms.takeOutOfService(args),
  ),
  "alarms.return-to-service": deed(api.returnToServiceRequest.extend({ by }), (alarms, args) =>
    alarms.returnToService(args),
  ),
};
