import type { ExportFormat } from "../trace.ts";

export const EXPORT_FORMATS: ExportFormat[] = [];
