import type { EUInformation } from "node-opcua";

/** By their codes in UNECE Recommendation 20. A display name may be translated or spelt out; a code is not. */
const UNITS: Record<string, string> = {
  C45: "nm",
  "4H": "µm",
  MMT: "mm",
  CMT: "cm",
  MTR: "m",
  INH: "in",
  C16: "mm/s",
  MTS: "m/s",
  H81: "mm/min",
  "2X": "m/min",
  MSK: "m/s²",
  C81: "rad",
  DD: "deg",
  "2A": "rad/s",
  RPM: "rpm",
  M46: "rpm",
  NEW: "N",
  B47: "kN",
  NU: "N m",
  AMP: "A",
  "4K": "mA",
  CEL: "°C",
  FAH: "°F",
  KEL: "K",
  KGM: "kg",
  P1: "%",
};

/** Undefined where the server has left the unit empty. */
export function unitOf(information: EUInformation | null): string | undefined {
  const { namespaceUri, unitId = -1, displayName } = information ?? {};
  const isCoded = unitId > 0 && (!namespaceUri || namespaceUri.includes("/units/un/cefact"));
  const code = isCoded
    ? String.fromCharCode(...[16, 8, 0].map((shift) => (unitId >> shift) & 0xff).filter(Boolean))
    : "";
  return UNITS[code] ?? (displayName?.text?.trim() || (isCoded ? `UNECE code ${code}` : undefined));
}
