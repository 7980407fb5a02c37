import { loadConfig, type MqttSourceSpec, type PlantSpec, type SourceSpec } from "@raceway/config";
import type { Command } from "commander";
import { explainAxis } from "../explain/axis.ts";
import { explainCluster, placeLines } from "../explain/cluster.ts";
import { explainInflux } from "../explain/influx.ts";
import { explainMaintenance } from "../explain/maintenance.ts";
import { explainNotifications } from "../explain/notifications.ts";
import { opcuaDetails } from "../explain/opcua.ts";
import { explainOutputs } from "../explain/outputs.ts";
import { sparkplugDetails } from "../explain/sparkplug.ts";
import { explainWeb } from "../explain/web.ts";

function brokerDetails(source: MqttSourceSpec): (string | undefined)[] {
  return [
    // A query may hold a token.
    source.url.replace(/[?#].*/, "?…"),
    source.protocolVersion ? `MQTT ${source.protocolVersion}` : "MQTT 5, else 3.1.1",
    source.username ? `with a user name${source.password ? " and password" : ""}` : "without a user name",
    source.tls?.ca && `trusting ${source.tls.ca}`,
    source.tls?.cert && `with the certificate ${source.tls.cert}`,
  ];
}

function sourceDetails(source: SourceSpec): (string | false | undefined)[] {
  switch (source.type) {
    case "opcua":
      return opcuaDetails(source);
    case "mqtt":
      return brokerDetails(source);
    case "sparkplug": {
      const { url } = source;
      const broker = url === undefined ? ["the embedded broker"] : brokerDetails({ ...source, type: "mqtt", url });
      return [...broker, ...sparkplugDetails(source)];
    }
  }
}

function explainSource(name: string, source: SourceSpec, plant: PlantSpec): string {
  const details = [...sourceDetails(source), !plant.axes.some((axis) => axis.source === name) && "used by no axis"];
  return `Source ${name}: ${details.filter(Boolean).join(", ")}`;
}

export function addCheck(program: Command): void {
  program
    .command("check")
    .description("validate a configuration, and explain its ratings, limits and assumptions")
    .argument("<config>", "the configuration file")
    .action((file: string) => {
      const plant = loadConfig(file);
      const count = plant.axes.length;
      const sources = Object.entries(plant.sources).map(([name, source]) => explainSource(name, source, plant));
      const heading = [
        `${file} is valid: ${count} ${count === 1 ? "axis" : "axes"}.`,
        ...sources,
        ...explainOutputs(plant),
        ...explainMaintenance(plant),
        ...explainNotifications(plant),
        ...explainWeb(plant),
        ...explainInflux(plant),
        ...explainCluster(plant),
      ].join("\n");
      const now = Date.now();
      process.stdout.write(
        `${[heading, ...plant.axes.map((axis) => explainAxis(axis, now, plant.sources[axis.source ?? ""], placeLines(axis, plant.cluster)))].join("\n\n")}\n`,
      );
    });
}
