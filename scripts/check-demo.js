// Waits for the demo whose output is in the given file, and fails unless it counts and serves its dashboard.
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

async function isCounting() {
  const url = readFileSync(process.argv[2], "utf8").match(/http:\S+/)?.[0];
  if (!url) return false;
  const axes = await (await fetch(`${url}/api/v1/axes`)).json();
  const script = (await (await fetch(url)).text()).match(/<script[^>]* src="([^"]+)"/)?.[1];
  if (!script || !(await fetch(new URL(script, url))).ok) throw new Error("The dashboard is not being served.");
  return axes.length > 0 && axes.every((axis) => axis.samples.accepted > 0);
}

const deadline = Date.now() + 90_000;
while (!(await isCounting())) {
  if (Date.now() > deadline) throw new Error("The demo did not start counting.");
  await setTimeout(250);
}
