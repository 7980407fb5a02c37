// The entry of the OPC UA server's thread. Import it only with import(): that makes it a file of its own in the bundle.
import { parentPort, workerData } from "node:worker_threads";
import type { AxisCondition } from "./condition.ts";
import type { ServerSetup } from "./opcua-server.ts";

export const THREAD_URL = new URL(import.meta.url);

async function run(setup: ServerSetup): Promise<void> {
  (await import("@raceway/telemetry")).skipOpcuaKeyTrial();
  const { startServer } = await import("./opcua-server.ts");
  const show = await startServer(setup);
  parentPort?.on("message", (conditions: AxisCondition[]) => {
    for (const condition of conditions) show(condition);
    parentPort?.postMessage("shown");
  });
  parentPort?.postMessage("listening");
}

// A rejection ends the thread, and reaches the monitor as its error.
if (workerData?.opcuaServer) void run(workerData.opcuaServer);
