import type { AxisReport, AxisSummary, ComponentName, ComponentReport, PartSummary } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";

const STALE_AFTER_MS = 15_000;
const DAY_MS = 86_400_000;

/** `heardMs` is up to when samples should have been counted. */
export function dataOf({ latest, samplePeriodMs, observedSeconds }: AxisReport, heardMs: number): AxisSummary["data"] {
  if (!latest) return observedSeconds > 0 ? "earlier" : "none";
  return heardMs - Date.parse(latest.receivedAt) > Math.max(STALE_AFTER_MS, 3 * (samplePeriodMs ?? 0))
    ? "stale"
    : "live";
}

/** More digits than a row shows, and a third of the bytes. Towards 0, so that no limit is reached by rounding. */
function short(value: number | null | undefined): number | null {
  if (!value) return value ?? null;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) - 4);
  return Number((Math.trunc(value / step + 1e-7 * Math.sign(value)) * step).toPrecision(5));
}

function partSummary(name: ComponentName, part: ComponentReport): PartSummary {
  const { consumedLife, lubrication, remaining } = part;
  const { days } = remaining.atAxisReliability ?? remaining.reliability90;
  return {
    name,
    consumedLife: short(consumedLife),
    daysLeft: consumedLife !== null && consumedLife >= 1 ? 0 : short(days),
    lubrication: lubrication && { used: short(lubrication.used), dueAt: lubrication.dueAt },
  };
}

export function summaryOf(report: AxisReport, heardMs: number): AxisSummary {
  const { axis, reliability, governedBy, components, latest, source, speed } = report;
  // A plain spline only slides, whether its rotation is sent as 0 or not at all.
  const rotates = components.screw !== undefined || (speed.peakRpm ?? 0) > 0;
  const rotation = {
    speedRpm: short(latest?.speedRpm),
    permissibleRpm: latest?.permissibleRpm ?? speed.permissibleRpm,
    warningShare: short(speed.warningRpm && speed.permissibleRpm ? speed.warningRpm / speed.permissibleRpm : null),
  };
  // A source is also down while its messages cannot be kept, and that is no fault of the broker or PLC.
  const isToBlame = source?.state === "down" && !report.warnings.some(({ code }) => code === "store-fault");
  return {
    axis,
    reliability,
    governedBy,
    coverage: short((governedBy && components[governedBy]?.remaining.coverage) ?? report.coverage),
    data: dataOf(report, heardMs),
    receivedAt: latest?.receivedAt ?? null,
    sourceDown: isToBlame ? { name: source.name, detail: source.detail } : null,
    simulated: report.simulatedKm > 0,
    parts: Object.entries(components).map(([name, part]) => partSummary(name as ComponentName, part)),
    speedMmPerS: short(latest?.speedMmPerS),
    rotation: rotates ? rotation : null,
  };
}

/** Of an axis without a report. The dashboard would leave out one that had no summary. */
export function unheardSummaryOf({ id, reliability }: AxisSpec): AxisSummary {
  const unknown = { governedBy: null, coverage: null, receivedAt: null, speedMmPerS: null, rotation: null };
  return { axis: id, reliability, data: "earlier", sourceDown: null, simulated: false, parts: [], ...unknown };
}

/** Changes when an axis that is out of view could take another place in the list, a filter or the fleet's totals. */
export function standingOf({ data, sourceDown, governedBy, parts }: AxisSummary, nowMs: number): string {
  const tenths = (share: number | null | undefined): number | null => (share == null ? null : Math.floor(10 * share));
  // In steps of 4 %, which is finer than a forecast is worded.
  const roughly = (days: number | null): number | null =>
    days === null ? null : Math.round(25 * Math.log(Math.max(days, 1 / 24)));
  const standings = parts.map(({ consumedLife, daysLeft, lubrication }) => [
    tenths(consumedLife),
    roughly(daysLeft),
    tenths(lubrication?.used),
    roughly(lubrication?.dueAt ? (Date.parse(lubrication.dueAt) - nowMs) / DAY_MS : null),
  ]);
  return JSON.stringify([data, sourceDown, governedBy, standings]);
}
