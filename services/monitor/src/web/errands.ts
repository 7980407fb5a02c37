import * as api from "@raceway/api";
import { DAY_US, layoutOf, spectrumOf } from "@raceway/twin";
import type { z } from "zod";
import { axisQuestion, question } from "../errands/errand.ts";
import type { Holding, PlantDuties } from "../errands/holding.ts";
import type { MonitoredAxis } from "../fleet/monitored-axis.ts";
import { Refusal } from "../refusal.ts";
import { writerReportOf } from "./influx-reports.ts";

const DEFAULT_HISTORY_US = { hour: 7 * DAY_US, day: 36_600 * DAY_US, month: 36_600 * DAY_US };
const LONGEST_HOURLY_HISTORY_US = 367 * DAY_US;

export const axisQuestions = {
  "axes.reports": question(({ fleet }, { machine }: { machine?: string }) =>
    fleet.reports(machine === undefined ? fleet.axes : fleet.axes.filter(({ twin }) => twin.axis.machine === machine)),
  ),
  /** Those of the ids that the ledger has, in the configuration or not. */
  "axes.stored": question(({ fleet }, ids: string[]) => {
    const stored = new Set(fleet.store.axisIds());
    return ids.filter((id) => stored.has(id));
  }),
  "axis.report": axisQuestion((axis, _: undefined, { fleet }) => fleet.report(axis, { withMaps: true })),
  "axis.history": axisQuestion(historyOf),
  "axis.trend": axisQuestion(({ twin }, afterMs: number) => twin.trend(afterMs)),
  "axis.spectrum": axisQuestion(spectraOf),
  "axis.layout": axisQuestion(({ twin }) => layoutOf(twin.axis)),
};

export const plantQuestions = {
  "plant.outputs": question((holding) => dutiesOf(holding).outputs.reports()),
  "plant.channels": question((holding) => dutiesOf(holding).notifier.statuses()),
  "plant.test-channel": { ...question((holding, id: string) => dutiesOf(holding).notifier.test(id)), hasEffect: true },
  "influx.report": question(writerReportOf),
};

function dutiesOf({ plant }: Holding): PlantDuties {
  if (!plant) throw new Refusal(503, "Notifications and outputs are still starting.");
  return plant;
}

function historyOf({ twin }: MonitoredAxis, query: z.infer<typeof api.historyQuery>, { fleet }: Holding): api.History {
  const { resolution, from, to } = query;
  // A sender's clock may be ahead of ours.
  const toUs = to === undefined ? fleet.nowUs() + DAY_US : Date.parse(to) * 1000;
  const fromUs =
    from === undefined ? Math.min(toUs, fleet.nowUs()) - DEFAULT_HISTORY_US[resolution] : Date.parse(from) * 1000;
  if (fromUs > toUs) throw new Refusal(400, "from must come before to.");
  if (resolution === "hour" && toUs - fromUs > LONGEST_HOURLY_HISTORY_US) {
    throw new Refusal(400, "Hourly history comes a year at a time. Narrow from and to, or use resolution=day.");
  }
  return { axis: twin.axis.id, points: twin.history({ resolution, fromUs, toUs }) };
}

function spectraOf({ twin: { axis, ledger } }: MonitoredAxis, component: api.ComponentName | undefined): api.Spectrum {
  const fitted = api.componentName.options.filter((name) => axis[name]);
  if (component && !fitted.includes(component)) {
    throw new Refusal(404, `Axis ${axis.id} has no ${component}. Its parts are: ${fitted.join(", ")}.`);
  }
  const spectra = (component ? [component] : fitted).map((name) => [name, spectrumOf(ledger, axis, name)]);
  return { axis: axis.id, components: Object.fromEntries(spectra) };
}
