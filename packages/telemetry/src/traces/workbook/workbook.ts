import { posix } from "node:path";
import { InputError } from "@raceway/config";
import { Archive } from "./archive.ts";
import { type NumberKind, numberKind, RichText } from "./cell-text.ts";

export interface Sheet {
  name: string;
  part: string;
  hidden: boolean;
}

/** What the cells of an .xlsx file's sheets refer to. */
export interface Workbook {
  archive: Archive;
  sheets: Sheet[];
  strings: string[];
  /** By a cell's style. */
  numberKinds: NumberKind[];
  dateSystem: 1900 | 1904;
  /** It was written by a program that leaves formulas for the spreadsheet to work out. */
  awaitsCalculation: boolean;
}

interface Relation {
  id: string;
  type: string;
  part: string;
}

const MOST_SHEETS = 255;

const isTrue = (flag: string | undefined): boolean => flag === "1" || flag === "true";

export async function openWorkbook(path: string): Promise<Workbook> {
  const archive = await Archive.open(path);
  const main = (await relationsOf(archive, "")).find(({ type }) => type === "officeDocument")?.part;
  if (!main?.endsWith(".xml")) throw noWorkbook(archive);
  const relations = await relationsOf(archive, main);
  const partOf = (wanted: string): string | undefined =>
    relations.find(({ type, part }) => type === wanted && archive.has(part))?.part;
  const worksheets = new Map(relations.filter(({ type }) => type === "worksheet").map(({ id, part }) => [id, part]));
  const book: Workbook = {
    archive,
    sheets: [],
    strings: [],
    numberKinds: [],
    dateSystem: 1900,
    awaitsCalculation: false,
  };
  await archive.read(main, {
    open(name, attributes) {
      if (name === "workbookPr" && isTrue(attributes.date1904)) book.dateSystem = 1904;
      if (name === "calcPr") book.awaitsCalculation = isTrue(attributes.fullCalcOnLoad);
      if (name !== "sheet") return;
      const part = worksheets.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1] ?? "");
      if (part) book.sheets.push({ name: attributes.name ?? "", part, hidden: /hidden/i.test(attributes.state ?? "") });
    },
  });
  if (book.sheets.length === 0) throw noWorkbook(archive);
  if (book.sheets.length > MOST_SHEETS) {
    throw new InputError(
      `${path} has over ${MOST_SHEETS} sheets, which is the limit. Save the one with the trace as CSV.`,
    );
  }
  const [strings, styles] = [partOf("sharedStrings"), partOf("styles")];
  if (strings) book.strings = await readStrings(archive, strings);
  if (styles) book.numberKinds = await readNumberKinds(archive, styles);
  return book;
}

function noWorkbook(archive: Archive): InputError {
  const isOther = archive.has("content.xml") || archive.has("xl/workbook.bin");
  return new InputError(
    isOther
      ? `${archive.path} is an OpenDocument file or a binary workbook, which cannot be read. Save it as .xlsx or CSV.`
      : `${archive.path} is a zip archive, but no .xlsx workbook. Unpack it, and name the trace files in it.`,
  );
}

async function relationsOf(archive: Archive, owner: string): Promise<Relation[]> {
  const folder = posix.dirname(`/${owner}`);
  const list = posix.join(folder, "_rels", `${posix.basename(owner)}.rels`).slice(1);
  const relations: Relation[] = [];
  if (!archive.has(list)) return relations;
  await archive.read(list, {
    open(name, { Id = "", Type = "", Target = "" }) {
      if (name !== "Relationship") return;
      relations.push({ id: Id, type: posix.basename(Type), part: posix.resolve(folder, Target).slice(1) });
    },
  });
  return relations;
}

async function readStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  await archive.read(part, {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close(name) {
      rich.close(name);
      if (name === "si") strings.push(rich.take());
    },
  });
  return strings;
}

async function readNumberKinds(archive: Archive, part: string): Promise<NumberKind[]> {
  const codes = new Map<number, string | undefined>();
  const ids: number[] = [];
  // Both elements occur in other lists too, for named styles and conditional formats.
  let list = "";
  await archive.read(part, {
    open(name, { numFmtId = "0", formatCode }) {
      if (name === "numFmts" || name === "cellXfs") list = name;
      else if (name === "numFmt" && list === "numFmts") codes.set(Number(numFmtId), formatCode);
      else if (name === "xf" && list === "cellXfs") ids.push(Number(numFmtId));
    },
    close(name) {
      if (name === list) list = "";
    },
  });
  return ids.map((id) => numberKind(id, codes.get(id)));
}
