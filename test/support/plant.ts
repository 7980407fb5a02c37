import { once } from "node:events";
import mqtt from "mqtt";
import { onTestFinished } from "vitest";

/** A PLC's side of MQTT. `send` resolves once the broker has acknowledged the message. */
export async function connectPlc(brokerUrl: string) {
  const client = mqtt.connect(brokerUrl, { reconnectPeriod: 0 });
  onTestFinished(() => client.endAsync(true));
  await once(client, "connect");
  client.on("error", () => undefined);
  return {
    client,
    send: (payload: object | string, axis = "x") =>
      client.publishAsync(
        `raceway/${axis}/telemetry`,
        typeof payload === "string" ? payload : JSON.stringify(payload),
        { qos: 1 },
      ),
  };
}

/** 100 ms of steady motion, in mm/s and N. */
export function steadyBlock(time: number, speed = 100, force = 1000) {
  return { time, periodMs: 10, speed: Array(10).fill(speed), force: Array(10).fill(force) };
}
