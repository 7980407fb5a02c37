// Fills a data folder, in a process that Ctrl-C can end. Its arguments are the folder, the axes and the years.
import { parseConfig } from "@raceway/config";
import { writeAgedPlant } from "@raceway/monitor/aged-plant";
import { millDuty } from "./duty.ts";
import { configurationOf, plantOf } from "./plant.ts";

const [folder, count, years] = process.argv.slice(2) as [string, string, string];
const { axes } = parseConfig(configurationOf(plantOf(Number(count))));
await writeAgedPlant(folder, { axes, duty: millDuty(), years: Number(years), untilUs: Date.now() * 1000 });
