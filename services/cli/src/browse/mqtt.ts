import { statSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { filterProblem, InputError, type MqttSourceSpec } from "@raceway/config";
import { eavesdropper, type LinkStatus, type Publish } from "@raceway/telemetry";
import { type Command, InvalidArgumentError } from "commander";
import type { BrowseRequest, Browser, Listing } from "./listing.ts";
import { addSparkplugOptions, sparkplugListener } from "./sparkplug.ts";
import { payloadListener } from "./topics.ts";

/** Lists one family of topics. */
export interface TopicListener {
  claims(topic: string): boolean;
  /** The broker has answered the subscription. */
  opened?(publish: Publish): void;
  hear(topic: string, payload: Buffer, isRetained: boolean): void;
  /** Nothing, when it heard nothing. */
  listing(): Listing | undefined;
}

/** A message goes to the first that claims its topic. */
function listenersFor(request: BrowseRequest): TopicListener[] {
  return [sparkplugListener(request), payloadListener(request)];
}

interface Options {
  seconds: number;
  topic?: string[];
  ca?: string;
  cert?: string;
  key?: string;
}

function readSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= 3600) return seconds;
  throw new InvalidArgumentError("Give a number of seconds, up to 3600.");
}

function addFilter(filter: string, filters: string[] = []): string[] {
  const problem = filter === "" ? "is empty." : filterProblem(filter.replace(/^(spBv1\.0|\$)/, "x"));
  if (problem) throw new InvalidArgumentError(`It ${problem}`);
  return [...filters, filter];
}

function addOptions(command: Command): void {
  command
    .option("--seconds <n>", "MQTT: how long to listen", readSeconds, 5)
    .option("--topic <filter>", "MQTT: listen to this in place of #; may be repeated", addFilter)
    .option("--ca <file>", "MQTT: PEM file of the authority to trust")
    .option("--cert <file>", "PEM file of the client's certificate")
    .option("--key <file>", "PEM file of the client's private key");
  addSparkplugOptions(command);
}

async function browse(request: BrowseRequest): Promise<Listing[]> {
  const { url, username, password } = request;
  const { seconds, topic: topics = ["#"], ca, cert, key } = request.options as unknown as Options;
  for (const [name, path] of Object.entries({ ca, cert, key })) {
    if (path !== undefined && !statSync(path, { throwIfNoEntry: false })?.isFile()) {
      throw new InputError(`--${name}: ${path} is not a file. Give a PEM file's path.`);
    }
  }
  const listeners = listenersFor(request);
  const hear = (topic: string, payload: Buffer, isRetained: boolean): void =>
    listeners.find((listener) => listener.claims(topic))?.hear(topic, payload, isRetained);
  const spec: MqttSourceSpec = { type: "mqtt", url, username, password, tls: { ca, cert, key } };
  const source = eavesdropper(spec, topics, hear, (publish) => {
    for (const listener of listeners) listener.opened?.(publish);
  });
  let status: LinkStatus | undefined;
  source.status$.subscribe((latest) => {
    status = latest;
  });
  try {
    await source.start(() => {});
    if (status?.state !== "up") throw new Error(failureOf(status?.detail ?? "", request));
    request.progress(`${status.detail} Listening to ${topics.join(", ")} for ${seconds} s.`);
    await pause(seconds * 1000);
  } finally {
    await source.stop();
  }
  const listings = listeners.flatMap((listener) => listener.listing() ?? []);
  const silence = `Nothing arrived in ${seconds} s. Listen for longer with --seconds. Some brokers send nothing for #: name a topic with --topic.`;
  return listings.length > 0 ? listings : [{ source: { type: "mqtt", url }, groups: [], notes: [silence] }];
}

/** The source's words are those of a monitor, which tries again and has a configuration. */
function failureOf(detail: string, { password }: BrowseRequest): string {
  return detail
    .replace(" Trying again.", "")
    .replace("the files under tls", "--ca, --cert and --key")
    .replace(
      "Check username and password",
      password
        ? "Check the user name and the password"
        : "Give a user name and password in the URL, or in RACEWAY_USERNAME and RACEWAY_PASSWORD",
    )
    .replace("Check its access rules", "Name a topic that this user may read with --topic");
}

export const mqttBrowser: Browser = { schemes: ["mqtt", "mqtts", "ws", "wss"], addOptions, browse };
