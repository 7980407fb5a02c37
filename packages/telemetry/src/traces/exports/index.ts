import type { ExportFormat } from "../trace.ts";
import { CODESYS_CSV, CODESYS_TEXT } from "./codesys-text.ts";
import { CODESYS_XML } from "./codesys-xml.ts";
import { readExport } from "./export-trace.ts";
import { INFLUX_CSV } from "./influx-csv.ts";
import { listExport } from "./listing.ts";
import { SHDR } from "./shdr.ts";
import { SINUMERIK_EDGE } from "./sinumerik-edge.ts";
import { TWINCAT_SCOPE } from "./twincat-scope.ts";

const DIALECTS = [SINUMERIK_EDGE, CODESYS_XML, TWINCAT_SCOPE, CODESYS_CSV, CODESYS_TEXT, INFLUX_CSV, SHDR];

export const EXPORT_FORMATS: ExportFormat[] = DIALECTS.map((dialect) => ({
  recognises: dialect.recognises,
  read: (path, axis, options) => readExport(dialect, path, axis, options),
  list: (path, options) => listExport(dialect, path, options),
}));
