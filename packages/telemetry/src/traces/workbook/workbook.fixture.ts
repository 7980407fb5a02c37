import { strToU8, zipSync } from "fflate";

/** A cell is a number, a shared string, nothing, or its own attributes and content. */
export type Cell = number | string | undefined | { attributes?: string; xml: string };

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy\\ hh:mm:ss.000"/>
<numFmt numFmtId="165" formatCode="[Red]0.0 &quot;mm/s&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs>${[0, 164, 14, 47, 165, 10].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`;
export const STYLE = { dateTime: 1, date: 2, minutes: 3, withUnit: 4, percent: 5 };

export const styled = (style: number, value: number | string): Cell => ({
  attributes: `s="${style}"`,
  xml: `<v>${value}</v>`,
});

/** The files of an .xlsx workbook. A sheet whose name starts with a dot is hidden. */
export function workbookParts(sheets: Record<string, Cell[][]>, settings = ""): Record<string, string> {
  const strings: string[] = [];
  const cellXml = (cell: Cell, reference: string): string => {
    if (cell === undefined) return "";
    if (typeof cell === "number") return `<c r="${reference}"><v>${cell}</v></c>`;
    if (typeof cell === "string") return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    return `<c r="${reference}" ${cell.attributes ?? ""}>${cell.xml}</c>`;
  };
  const rowXml = (row: Cell[], at: number): string =>
    `<row r="${at + 1}">${row.map((cell, column) => cellXml(cell, `${String.fromCharCode(65 + column)}${at + 1}`)).join("")}</row>`;
  const relation = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const listed = names.map(
    (name, at) => `<sheet name="${name}" r:id="s${at}"${name.startsWith(".") ? ' state="hidden"' : ""}/>`,
  );
  return {
    "_rels/.rels": `<Relationships>${relation("w", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONS}">${settings}<sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${[
      ...names.map((_, at) => relation(`s${at}`, "worksheet", `worksheets/sheet${at}.xml`)),
      relation("t", "sharedStrings", "/xl/sharedStrings.xml"),
      relation("y", "styles", "styles.xml"),
    ].join("")}</Relationships>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, at) => [
        `xl/worksheets/sheet${at}.xml`,
        `<worksheet><sheetData>${rows.map(rowXml).join("")}</sheetData></worksheet>`,
      ]),
    ),
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
    "xl/styles.xml": STYLES,
  };
}

export function zipped(parts: Record<string, string>, level: 0 | 1 = 1): Buffer {
  const files = Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)]));
  return Buffer.from(zipSync(files, { level, mtime: "2025-01-01" }));
}

export function workbook(sheets: Record<string, Cell[][]>, settings?: string): Buffer {
  return zipped(workbookParts(sheets, settings));
}
