// The least that a subscriber can do: MQTT.js and JSON.parse. Its arguments are the broker and a topic filter.
import mqtt from "mqtt";

const [url, topics] = process.argv.slice(2) as [string, string];
let samples = 0;
globalThis.samplesCounted = () => samples;

const client = await mqtt.connectAsync(url);
client.on("message", (_topic, payload) => {
  const { torque } = JSON.parse(payload.toString());
  samples += Array.isArray(torque) ? torque.length : 1;
});
await client.subscribeAsync(topics, { qos: 1 });
console.log("Subscribed");
