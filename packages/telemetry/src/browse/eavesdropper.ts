import { randomBytes } from "node:crypto";
import type { MqttSourceSpec } from "@raceway/config";
import type { Publish } from "../mqtt/conversation.ts";
import { MqttSource } from "../mqtt/mqtt-source.ts";

const ID_PREFIX = "racewaybrowse";

export function isEavesdropper(clientId: string): boolean {
  return clientId.startsWith(ID_PREFIX);
}

/** A client with an id of its own, a clean session and no will, so that it takes nothing from one that counts. */
export function eavesdropper(
  spec: MqttSourceSpec,
  topics: string[],
  hear: (topic: string, payload: Buffer, isRetained: boolean) => void,
  opened: (publish: Publish) => void = () => {},
): MqttSource {
  return new MqttSource({
    name: "browse",
    spec: { ...spec, clientId: undefined },
    axes: [],
    clientId: `${ID_PREFIX}${randomBytes(5).toString("hex")}`,
    conversation: {
      topics: () => topics,
      will: () => undefined,
      opened,
      hear: (topic, payload) => hear(topic, payload, false),
      recall: (topic, payload) => hear(topic, payload, true),
      closed: () => {},
    },
  });
}
