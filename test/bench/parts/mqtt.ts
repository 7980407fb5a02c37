import { jsonBlocks, jsonSamples } from "../load/messages.ts";
import { sparkplugArrays } from "../load/sparkplug.ts";
import { type Figure, ratio } from "../results/figure.ts";
import type { Settings } from "../settings.ts";
import { throughput } from "./throughput.ts";

let nodeRedOnBlocks: Promise<Figure> | undefined;

/** Measured once, though Sparkplug is compared with it too. */
function nodeRedBlocks(settings: Settings): Promise<Figure> {
  nodeRedOnBlocks ??= throughput("node-red", jsonBlocks, settings, "blocks");
  return nodeRedOnBlocks;
}

export async function blocks(settings: Settings): Promise<Figure[]> {
  const parseOnly = await throughput("parse-only", jsonBlocks, settings, "blocks");
  const nodeRed = await nodeRedBlocks(settings);
  const raceway = await throughput("raceway", jsonBlocks, settings, "blocks");
  return [
    parseOnly,
    nodeRed,
    raceway,
    ratio("Raceway to parse-only", raceway, parseOnly, { must: "at least", limit: 0.65 }),
    ratio("Raceway to Node-RED", raceway, nodeRed, { must: "over", limit: 1 }),
  ];
}

export async function single(settings: Settings): Promise<Figure[]> {
  const parseOnly = await throughput("parse-only", jsonSamples, settings, "single");
  const nodeRed = await throughput("node-red", jsonSamples, settings, "single");
  const raceway = await throughput("raceway", jsonSamples, settings, "single");
  return [
    parseOnly,
    nodeRed,
    raceway,
    ratio("Raceway to parse-only", raceway, parseOnly),
    ratio("Raceway to Node-RED", raceway, nodeRed, { must: "at least", limit: 1.5 }),
  ];
}

export async function sparkplug(settings: Settings): Promise<Figure[]> {
  const nodeRed = await nodeRedBlocks(settings);
  const raceway = await throughput("raceway", sparkplugArrays, settings, "sparkplug");
  return [
    { ...nodeRed, name: "Node-RED on JSON blocks" },
    raceway,
    ratio("Raceway to Node-RED", raceway, nodeRed, { must: "at least", limit: 3 }),
  ];
}
