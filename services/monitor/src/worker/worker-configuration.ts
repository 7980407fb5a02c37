import type { AxisReport, ConfigurationStatus } from "@raceway/api";
import type { PlantSpec, Configuration as Written } from "@raceway/config";
import { exhaustMap, interval, type Subscription } from "rxjs";
import { AxisEditor } from "../configuration/axis-editor.ts";
import { CHECK_EVERY_MS, ConfigurationFile, type FileOptions } from "../configuration/configuration-file.ts";
import type { PlantConfiguration } from "../configuration/plant-configuration.ts";
import { changedClusterSettings, changedSinceStart } from "../configuration/restart-keys.ts";
import { Refusal } from "../refusal.ts";
import type { WorkerSurroundings } from "./held-partition.ts";

const NO_OFFERS =
  "Live values cannot be shown here: a cluster's sources are at its sites. Run raceway browse at the site to see what a source offers.";

export interface WorkerConfigurationOptions {
  file: FileOptions;
  /** Rejects, with a reason for the user, if this plant must not run. It is asked again after half a minute. */
  check(plant: PlantSpec): Promise<void>;
  /** For the preview to say what a change would do to an axis's history. */
  latestReport?(id: string): AxisReport | undefined;
}

/** Follows a worker's file into `plant$`. Every node has its own copy of the file, so none may edit it. */
export class WorkerConfiguration implements PlantConfiguration {
  readonly editor: PlantConfiguration["editor"];
  readonly offers = { look: (): Promise<never> => Promise.reject(new Refusal(409, NO_OFFERS)) };
  readonly #file: ConfigurationFile;
  #checks: Subscription | undefined;
  #isStopped = false;

  constructor(around: WorkerSurroundings, { file, check, latestReport }: WorkerConfigurationOptions) {
    const { plant$, cluster, log, nowUs } = around;
    const atStart = plant$.value;
    this.#file = new ConfigurationFile(
      { ...file, readsAside: true },
      { id: cluster.id, log, nowUs },
      {
        plant: () => plant$.value,
        apply: async (plant, switched) => {
          await check(plant);
          if (this.#isStopped) return;
          switched();
          plant$.next(plant);
        },
        awaitingRestart: () => changedSinceStart(atStart, plant$.value),
        // The spool is the collectors' own.
        holdsBack: (plant) => changedClusterSettings(atStart, plant).filter((key) => key !== "cluster.spoolBytes"),
      },
    );
    const readOnly = `This is a node of a cluster. To change an axis, edit ${this.#file.name} on every node.`;
    const history = { latestReport: (id: string) => latestReport?.(id), isKnown: () => false };
    const editor = new AxisEditor({ plant$, nowUs, history }, this.#file);
    const refuse = (): Promise<never> => Promise.reject(new Refusal(409, readOnly));
    // The form reads the whole file several times over, on the thread that holds the leases.
    const quickEditor = (): AxisEditor => {
      if (!this.#file.isLarge) return editor;
      throw new Refusal(
        409,
        `${this.#file.name} is too large for the form. Try changes with raceway check. ${readOnly}`,
      );
    };
    this.editor = {
      form: (id) => ({ ...quickEditor().form(id), readOnly, inCluster: true }),
      preview: (id, axis) => quickEditor().preview(id, axis),
      save: refuse,
      remove: refuse,
    };
  }

  start(ticks$ = interval(CHECK_EVERY_MS)): void {
    this.#checks = ticks$.pipe(exhaustMap(() => this.check())).subscribe();
  }

  check(): Promise<void> {
    return this.#file.check();
  }

  status(withDetail: boolean): ConfigurationStatus {
    return { ...this.#file.status(withDetail), inCluster: true };
  }

  written(): Written {
    return this.#file.written();
  }

  stop(): void {
    this.#isStopped = true;
    this.#checks?.unsubscribe();
  }
}
