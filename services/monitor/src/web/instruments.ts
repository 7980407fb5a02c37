import { Counter, Gauge, type Registry } from "prom-client";

export interface Instruments {
  counter(name: string, help: string, labelNames?: string[]): Counter;
  gauge(name: string, help: string, labelNames?: string[]): Gauge;
  /** A gauge without labels, which has no series while its value is unknown. */
  reading(name: string, help: string, value: number | undefined): void;
}

export function instrumentsIn(registry: Registry, prefix = "raceway_"): Instruments {
  const registers = [registry];
  const gauge: Instruments["gauge"] = (name, help, labelNames = []) =>
    new Gauge({ name: prefix + name, help, labelNames, registers });
  return {
    counter: (name, help, labelNames = []) => new Counter({ name: prefix + name, help, labelNames, registers }),
    gauge,
    reading: (name, help, value) => (value === undefined ? gauge(name, help).remove() : gauge(name, help).set(value)),
  };
}

export function sumOver<Item>(items: Item[], countOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + countOf(item), 0);
}
