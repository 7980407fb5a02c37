import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const SLOW_FILES = /[\\/](test|faults|friction|calibration)[\\/][^\\/]+$/;
/** It times takeovers, so it has the machine to itself. */
const CLUSTER_FAILURES = "test/cluster/failures.test.ts";

/** A slow file that started last would run on alone. */
class SlowFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).sort((a, b) => SLOW_FILES.test(b.moduleId) - SLOW_FILES.test(a.moduleId));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    include: [
      mode === "cluster" ? CLUSTER_FAILURES : "{packages,services,simulators,dashboards,test}/**/*.test.{ts,tsx}",
    ],
    exclude: ["**/node_modules/**", ...(mode === "cluster" ? [] : [CLUSTER_FAILURES])],
    // Most of the time goes on waiting for servers, so three files at once fit on two cores.
    maxWorkers: 3,
    sequence: { sequencer: SlowFirst },
    // No test mocks a module, and loading them all again for each file takes minutes.
    isolate: false,
    setupFiles: ["test/support/seed.ts", "test/support/environment.ts", "test/support/opcua-loading.ts"],
    // These only end a hang. No test asserts on how long it took.
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000, interval: 50 } },
  },
}));
