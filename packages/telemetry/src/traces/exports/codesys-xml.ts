import { SaxesParser } from "saxes";
import { excerpt, quoted } from "../../excerpt.ts";
import { readText } from "../text-file.ts";
import type { Dialect, Scan, Track } from "./scan.ts";

/** A variable's values are one element, which the parser holds whole. */
const LONGEST_ELEMENT = 32 * 1024 * 1024;
const DEEPEST = 100;

export const CODESYS_XML: Dialect = {
  name: "CODESYS trace XML",
  order: "series",
  recognises: (head) => /^\s*</.test(head) && /<Trace[\s>]/.test(head) && /<Trace(?:Configuration|Data)\b/.test(head),
  read,
};

interface Variable {
  name: string;
  track: Track | undefined;
  Values: string;
  Timestamps: string;
}

async function* read(scan: Scan): AsyncGenerator<void> {
  scan.rowWord = "sample";
  const parser = new SaxesParser();
  let depth = 0;
  let pending = 0;
  let text = "";
  let unitUs: number | undefined;
  let variable: Variable | undefined;
  parser.on("error", ({ message }) => {
    throw scan.error(`the XML is damaged at ${excerpt(message, 100)} Copy it again.`);
  });
  parser.on("doctype", () => {
    throw scan.error(
      "the XML has a DOCTYPE, which CODESYS does not write and which is not read. Save the trace again.",
    );
  });
  parser.on("text", (piece) => {
    text += piece;
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > DEEPEST) throw scan.error(`the XML is nested over ${DEEPEST} deep, which is the limit.`);
    [text, pending] = ["", 0];
    if (name !== "TraceVariable") return;
    const { VarName = "" } = attributes;
    variable = { name: VarName, track: scan.open({ name: VarName }), Values: "", Timestamps: "" };
  });
  parser.on("closetag", ({ name, attributes }) => {
    depth--;
    if (attributes.Name === "MicroSeconds") unitUs = /^true$/i.test(text.trim()) ? 1 : 1000;
    else if (variable?.track && (name === "Values" || name === "Timestamps")) variable[name] = text.trim();
    else if (variable?.track && name === "TraceVariable") readSamples(scan, variable, variable.track, unitUs);
    [text, pending] = ["", 0];
  });

  for await (const piece of readText(scan.path, scan.options)) {
    pending += piece.length;
    parser.write(piece);
    if (pending > LONGEST_ELEMENT) {
      throw scan.error("an element is over 32 MiB, which is the limit. Export the trace as text instead.");
    }
    yield;
  }
  if (depth > 0) scan.cutOff("the XML stops before its end");
}

function readSamples(scan: Scan, variable: Variable, track: Track, unitUs: number | undefined): void {
  if (unitUs === undefined) {
    throw scan.error(
      "there is no MicroSeconds setting to say whether the times are in ms or µs. Save the trace again.",
    );
  }
  const times = itemsOf(variable.Timestamps);
  const uneven = (): Error => scan.error(`${quoted(variable.name, 100)} has not as many values as times.`);
  for (const value of itemsOf(variable.Values)) {
    const time = times.next();
    if (time.done) throw uneven();
    scan.row++;
    scan.sample(track, Math.round(scan.number(time.value) * unitUs), value);
  }
  if (!times.next().done) throw uneven();
}

/** One at a time, as a list of millions of strings would take ten times the text's memory. */
function* itemsOf(list: string): Generator<string, void> {
  for (let from = 0; from < list.length; ) {
    const comma = list.indexOf(",", from);
    const to = comma < 0 ? list.length : comma;
    yield list.slice(from, to).trim();
    from = to + 1;
  }
}
