import type { AxisSpec } from "@raceway/config";
import type { FleetStore } from "@raceway/store";
import { AxisTwin } from "@raceway/twin";
import type { Logger } from "pino";
import { noSuchAxis } from "../refusal.ts";
import { MonitoredAxis } from "./monitored-axis.ts";
import { reconfigureAxes, recoverAxes } from "./recovery.ts";

/** The axes that a fleet has, through every change of the configuration. */
export class Roster {
  /** Axes that left the configuration, until the end of their alarms is committed. */
  departed: MonitoredAxis[] = [];
  readonly #store: FleetStore;
  readonly #log: Logger;
  #axes = new Map<string, MonitoredAxis>();

  constructor(store: FleetStore, axes: AxisSpec[], nowUs: number, log: Logger) {
    this.#store = store;
    this.#log = log;
    this.#adopt(recoverAxes(store, axes, nowUs, log), nowUs);
  }

  get size(): number {
    return this.#axes.size;
  }

  get running(): MonitoredAxis[] {
    return [...this.#axes.values()];
  }

  get all(): MonitoredAxis[] {
    return [...this.#axes.values(), ...this.departed];
  }

  axis(id: string): MonitoredAxis {
    const axis = this.#axes.get(id);
    if (!axis) throw noSuchAxis(id);
    return axis;
  }

  /** Those that change or leave must have been committed. */
  reconfigure(axes: AxisSpec[], nowUs: number): void {
    this.#adopt(reconfigureAxes(this.#store, this.running, axes, nowUs, this.#log), nowUs);
  }

  forgetSaved(): void {
    this.departed = this.departed.filter((axis) => axis.unsaved);
  }

  #adopt(axes: MonitoredAxis[], nowUs: number): void {
    this.#axes = new Map(axes.map((axis) => [axis.twin.axis.id, axis]));
    // Nothing could clear the alarms of the others any more, and no page would show them.
    const gone = this.#store.alarms.axesWithOpenAlarms().filter((id) => !this.#axes.has(id));
    for (const { axis, state, archive } of gone.flatMap((id) => this.#store.axis(id) ?? [])) {
      const twin = new AxisTwin(axis, nowUs, state, archive);
      for (const record of state.alarms.open) twin.alarms.withdraw(record, "The axis left the configuration.", nowUs);
      this.departed.push(new MonitoredAxis(twin, archive, this.#log));
    }
  }
}
