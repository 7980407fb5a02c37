import { LEAD } from "@raceway/cluster";
import { interval, type Observable, Subscription } from "rxjs";
import type { PlantDuties } from "../../errands/holding.ts";
import { Notifier } from "../../notifications/notifier.ts";
import { RunningOutputs } from "../../outputs/running-outputs.ts";
import { Refusal } from "../../refusal.ts";
import type { Attach, HeldPartition, WorkerSurroundings } from "../held-partition.ts";
import type { ClusterView } from "../news/cluster-view.ts";
import { BEAT_MS } from "../news/format.ts";
import { watchHolders } from "./holder-watch.ts";
import { SharedTopicList } from "./topic-list.ts";

/** The notifier and the outputs refuse with 503 while this worker is not the lead. */
export interface LeadDuties extends PlantDuties {
  attach: Attach;
}

interface Leading {
  notifier: Notifier;
  outputs: RunningOutputs;
  stop(): Promise<void>;
}

/** What runs once in a cluster, beside the lead's partition. `url` gives where this worker listens. */
export function leadDuties(
  around: WorkerSurroundings,
  view: ClusterView,
  url: () => string,
  beats$: Observable<unknown> = interval(BEAT_MS),
): LeadDuties {
  let leading: Leading | undefined;
  const running = (): Leading => {
    if (leading) return leading;
    throw new Refusal(503, "Another worker is taking over the notifications and outputs. Try again in a moment.");
  };
  return {
    notifier: { statuses: () => running().notifier.statuses(), test: async (id) => running().notifier.test(id) },
    outputs: { reports: () => running().outputs.reports() },
    attach(held) {
      if (held.lease.partition !== LEAD) return undefined;
      const own = lead(around, view, held, url, beats$);
      leading = own;
      return {
        stop() {
          if (leading === own) leading = undefined;
          return own.stop();
        },
      };
    },
  };
}

function lead(
  around: WorkerSurroundings,
  view: ClusterView,
  { lease, fleet }: HeldPartition,
  url: () => string,
  beats$: Observable<unknown>,
): Leading {
  const { cluster, plant$, log } = around;
  const shared = { ...around, view, storeId: cluster.id, isInCharge: () => lease.isHeld() };
  // First, so that the notifier does not take what the view knew before for the whole truth.
  let spokenOf = (): string[] => [];
  const following = view.followAlarms(() => spokenOf());
  const running = new Subscription(following.stop);
  const notifier = new Notifier({ ...shared, store: fleet.store });
  spokenOf = () => notifier.alarmIds();
  const outputs = new RunningOutputs({ ...shared, topicListOf: (broker) => new SharedTopicList(cluster, broker) });

  let isReconciled = true;
  running.add(
    view.alarmsRefreshed$.subscribe(() => {
      isReconciled = false;
    }),
  );
  running.add(
    beats$.subscribe(() => {
      if (!isReconciled) notifier.reconcile();
      isReconciled = true;
      watchHolders(fleet, view);
    }),
  );
  watchHolders(fleet, view);
  running.add(
    plant$.subscribe((plant) =>
      outputs.align(plant).catch((err) => log.error({ err }, "The outputs could not start.")),
    ),
  );
  // What waits in the outbox may have been overtaken while there was no lead.
  void following.heard.then(() => running.closed || notifier.start(url(), beats$));

  return {
    notifier,
    outputs,
    async stop() {
      running.unsubscribe();
      await Promise.all([notifier.stop(), outputs.stop()]);
    },
  };
}
