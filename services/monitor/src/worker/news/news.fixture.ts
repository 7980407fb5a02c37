import { Cluster, LEAD, type Partition } from "@raceway/cluster";
import { type ClusterSpec, parseConfig } from "@raceway/config";
import { Store } from "@raceway/store";
import pino from "pino";
import { BehaviorSubject, Subject } from "rxjs";
import { onTestFinished, vi } from "vitest";
import { scratchFolder, second, T0 } from "../../fleet/fleet.fixture.ts";
import { Fleet } from "../../fleet/fleet.ts";
import { axis } from "../../notifications/notifier.fixture.ts";
import { Links } from "../../sources/links.ts";
import type { Attach } from "../held-partition.ts";
import { ClusterView } from "./cluster-view.ts";
import { tellNews } from "./news.ts";

export const TOO_FAST = 0.5;
export const soon = <Value>(check: () => Value) => vi.waitFor(check, { timeout: 10_000, interval: 5 });

const log = pino({ enabled: false });

/** Workers on a real server, with real fleets and hand-made leases. The test gives the beats and moves the clock. */
export function openWorkers(spec: ClusterSpec, { more = "", axes = [[axis("x")], [axis("y")]] } = {}) {
  const parsed = parseConfig(`version: 1\naxes: [{ ${axes.flat().join(" }, { ")} }]\n${more}`);
  const partitions = axes.flatMap((some, partition) => some.map(() => partition));
  const placements = Object.fromEntries(
    parsed.axes.map(({ id }, index) => [id, { site: "hall", partition: partitions[index]! }]),
  );
  const plant = { ...parsed, cluster: { ...spec, placements } };
  const clock = { nowUs: T0 };
  const nowUs = () => clock.nowUs;
  const beats$ = new Subject<void>();
  const clusters: Cluster[] = [];
  let epochs = 0;

  /** What has been published has been taken. */
  async function settle() {
    for (const _ of ["sent", "taken"]) await Promise.all(clusters.map(({ connection }) => connection.flush()));
  }

  async function beat(count = 1) {
    for (let done = 0; done < count; done++) {
      clock.nowUs += 1e6;
      beats$.next();
      await settle();
    }
  }

  async function worker() {
    const cluster = await Cluster.open(spec);
    clusters.push(cluster);
    onTestFinished(() => cluster.close());
    const plant$ = new BehaviorSubject<typeof parsed>(plant);
    const site = { cluster, plant$, name: "worker", dataFolder: scratchFolder(), host: "127.0.0.1", log, nowUs };
    const view = new ClusterView(site, new Links(plant.axes, nowUs), beats$);
    onTestFinished(() => view.stop());

    /** A `folder` stands for the ledger that moves with the lease. */
    async function hold(
      partition: Partition,
      { folder = scratchFolder(), beside = [] as Attach[], caughtUp = Promise.resolve() } = {},
    ) {
      const store = Store.open(folder);
      const own = partition === LEAD ? [] : plant.axes.filter(({ id }) => placements[id]!.partition === partition);
      const fleet = new Fleet(store, own, nowUs, log);
      const status$ = new BehaviorSubject({ state: "up", detail: "" });
      (fleet.links as Links).add(undefined, "mqtt", { name: "embedded", status$ } as never);
      let isHeld = true;
      const { signal } = new AbortController();
      const lease = { partition, epoch: ++epochs, isHeld: () => isHeld, lost: signal, recalled: signal };
      const held = { lease, fleet, caughtUp, committed: async () => fleet.commit(), progress: vi.fn() };
      const attachments = [tellNews(site, beats$), ...beside].map((attach) => attach(held));
      let left: Promise<void> | undefined;
      const leave = () => {
        left ??= Promise.all(attachments.map((attachment) => attachment?.stop())).then(() => {
          if (isHeld) fleet.commit();
          store.close();
        });
        return left;
      };
      onTestFinished(leave);
      await settle();
      return {
        fleet,
        folder,
        leave,
        /** It has been paused past its lease, and nothing has stopped it yet. */
        loseLease: () => {
          isHeld = false;
        },
        /** A second at this speed, in m/s. */
        run(id: string, speed: number) {
          const frame = second(Math.ceil((clock.nowUs - T0) / 1e6), speed);
          clock.nowUs = frame.timeUs.at(-1)!;
          fleet.receive({ axis: id, frame });
          fleet.tick();
        },
        acknowledge(id: string) {
          const { alarms } = fleet.axis(id).twin;
          alarms.acknowledge(alarms.state.open[0]!, { atUs: clock.nowUs, by: "fitter" });
          fleet.keep(fleet.axis(id));
        },
      };
    }

    /** Whatever it publishes meanwhile is lost. */
    async function losing(work: () => void) {
      const publish = vi.spyOn(cluster.connection, "publish").mockImplementation(() => {});
      work();
      await Promise.resolve();
      publish.mockRestore();
    }
    return { site, view, hold, losing };
  }

  /** Beats until the check passes, ever more slowly, so that on a busy machine no 30 s of the clock run out first. */
  async function beatUntil(check: () => unknown) {
    for (let count = 1; ; count++) {
      await beat();
      try {
        return await vi.waitFor(check, { timeout: 2 * count ** 2, interval: 2 });
      } catch (error) {
        if (count === 25) throw error;
      }
    }
  }
  return { worker, clock, beats$, beat, beatUntil, settle };
}
