import { existsSync } from "node:fs";
import { InputError } from "@raceway/config";
import type { Command } from "commander";
import type { BrowseRequest, Browser } from "./listing.ts";
import { listingJson, listingText, terminalSafeJson } from "./listing-text.ts";
import { mqttBrowser } from "./mqtt.ts";
import { opcuaBrowser } from "./opcua.ts";

const BROWSERS: Browser[] = [mqttBrowser, opcuaBrowser];

// Split by hand: a password may hold `/`, `#` or `@`, which a URL parser would take for the host and path.
const URL_PARTS = /^([a-z.]+):\/\/(?:([^:]*)(?::(.*))?@)?([^@]+)$/is;

function percentDecoded(text: string | undefined): string | undefined {
  try {
    return text ? decodeURIComponent(text) : undefined;
  } catch {
    return text;
  }
}

/** No error repeats the address, which may hold a password. */
function readAddress(text: string): { browser: Browser } & Pick<BrowseRequest, "url" | "username" | "password"> {
  const [, written = "", username, password, rest] = URL_PARTS.exec(text.trim()) ?? [];
  const scheme = written.toLowerCase();
  const browser = BROWSERS.find(({ schemes }) => schemes.includes(scheme));
  const url = `${scheme}://${rest}`;
  if (!browser || !URL.canParse(url) || !new URL(url).hostname) {
    const schemes = BROWSERS.flatMap((each) => each.schemes).join(", ");
    throw new InputError(`The address cannot be read. Write it like mqtt://host:1883, with one of ${schemes}.`);
  }
  return {
    browser,
    url,
    username: percentDecoded(username) ?? (process.env.RACEWAY_USERNAME || undefined),
    password: percentDecoded(password) ?? (process.env.RACEWAY_PASSWORD || undefined),
  };
}

/** A mistyped address is not taken for a missing file, whose name the error would repeat. */
function isFile(text: string): boolean {
  return existsSync(text) || !/[:@]/.test(text.replace(/^[a-z]:[\\/]/i, ""));
}

export function addBrowse(program: Command): void {
  const command = program
    .command("browse")
    .description("list what a PLC, a broker or a trace file offers, and print a signals block to paste")
    .argument("<url-or-file>", "a trace file, opc.tcp://host:4840 or mqtt://host:1883; mqtts, ws and wss work too")
    .option("--json", "print JSON")
    .addHelpText(
      "after",
      "\nA user name and password come from the URL, or from RACEWAY_USERNAME and RACEWAY_PASSWORD.",
    );
  for (const browser of BROWSERS) browser.addOptions(command);
  command.action(async (text: string, options: Record<string, unknown>) => {
    if (isFile(text)) {
      const { browseFile } = await import("./file.ts");
      process.stdout.write(`${await browseFile(text, options.json === true)}\n`);
      return;
    }
    const { browser, ...address } = readAddress(text);
    const progress = (line: string): void => void process.stderr.write(`${line}\n`);
    const listings = await browser.browse({ ...address, options, progress });
    for (const { source } of listings) {
      // A query may hold a token.
      if (typeof source.url === "string") source.url = source.url.replace(/\?.*/, "?…");
      for (const key of ["username", "password"] as const) {
        if (address[key]) source[key] = `\${RACEWAY_${key.toUpperCase()}}`;
      }
    }
    const output = options.json
      ? terminalSafeJson(JSON.stringify(listings.map(listingJson), null, 2))
      : listings.map(listingText).join("\n\n");
    process.stdout.write(`${output}\n`);
  });
}
