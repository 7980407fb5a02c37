import { expect, it, onTestFinished } from "vitest";
import { openPlant, TOO_FAST, X, Y } from "../alarms/plant.fixture.ts";
import { holdingOf } from "../errands/holders.fixture.ts";
import { metricsOf } from "./metrics.ts";
import { WorkloadMetrics } from "./workload-metrics.ts";

it("adds up the fleets that a node holds, and leaves the sources to the plant's holder", async () => {
  const workload = new WorkloadMetrics();
  onTestFinished(() => workload.close());
  const linesOf = async (holdings) => {
    const fleets = holdings.map(({ fleet }) => fleet);
    const registry = metricsOf(fleets, 0, null);
    workload.addTo(registry, holdings);
    return (await registry.metrics()).split("\n");
  };
  const [x, y] = [openPlant([X]), openPlant([Y])];
  x.connect();
  x.move(2, TOO_FAST);
  y.move(3, TOO_FAST, { axis: "y" });

  const up = 'raceway_source_up{source="embedded"} 1';
  const lines = await linesOf([holdingOf(x.fleet), holdingOf(y.fleet)]);
  expect(lines).toContain("raceway_received_samples_total 500");
  expect(lines).toContain('raceway_open_alarms{state="unacknowledged",severity="alarm"} 2');
  expect(lines).not.toContain(up);
  expect(await linesOf([holdingOf(x.fleet, { plant: { notifier: { statuses: () => [] } } })])).toContain(up);
  expect(await linesOf([])).toContain("raceway_received_samples_total 0");
});
