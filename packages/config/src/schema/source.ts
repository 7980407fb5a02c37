import { z } from "zod";
import { NOT_SUPPORTED } from "../faults.ts";
import { choice, field, secret, text } from "../fields.ts";

const sourceType = field<"mqtt">({ description: "The protocol: mqtt", enum: ["mqtt"] }, (value) => {
  if (/^mqtt$/i.test(value)) return { value: "mqtt" };
  return { problem: `is ${/^(sparkplug|opcua)$/i.test(value) ? NOT_SUPPORTED : "not known"}. Use mqtt.` };
});

export const source = z.strictObject({
  type: sourceType,
  url: secret("The broker: an mqtt://, mqtts://, ws:// or wss:// address"),
  username: text("The broker's user name").optional(),
  password: secret("The broker's password").optional(),
  protocolVersion: choice("The MQTT version; left out, 5 is tried first", ["3.1.1", "5"]).optional(),
  clientId: text("The MQTT client id; left out, one is made and kept").optional(),
  tls: z
    .strictObject({
      ca: text("PEM file of the authority to trust, relative to this file"),
      cert: text("PEM file of the client's certificate"),
      key: text("PEM file of the client's private key"),
    })
    .partial()
    .optional(),
});
