import type { AxisReport, ComponentName, ComponentReport, PlannedLubricant } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import { type Environment, type Grease, greaseForDuty, isSevereDuty } from "@raceway/mechanics";

export interface PartInService {
  axis: AxisSpec;
  report: AxisReport;
  component: ComponentName;
  part: ComponentReport;
}

const MIXING = "Greases may not mix: ask the supplier, or clean the old one out first.";

/** What is in a part stays in it. Another grease is only ever named as a suggestion or in a caution. */
export function lubricantFor(subject: PartInService, environment: Environment | undefined): PlannedLubricant {
  const configured = subject.part.lubrication?.lubricant ?? null;
  const last = subject.part.lastLubricant;
  const suited = suitedGrease(subject, environment);
  const name = configured ?? last;
  if (name === null) {
    if (!suited) return { name, source: null, caution: null };
    const limit = suited.isOverloaded ? " The peak load is above what even this grease is for." : "";
    const caution = `Suggested for the duty seen (${suited.purpose}). Find out what is in it now. ${MIXING}${limit}`;
    return { name: suited.name, source: "suggested", caution };
  }

  const source = configured === null ? "last-used" : "configured";
  if (last !== null && plain(last) !== plain(name)) {
    return { name, source, caution: `This is a change: the last job used ${last}. ${MIXING}` };
  }
  const isOutgrown = /\bG05\b/i.test(name) && suited !== undefined && suited.name !== "G05";
  return {
    name,
    source,
    caution: isOutgrown ? `The duty seen calls for ${suited.name} (${suited.purpose}). ${MIXING}` : null,
  };
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[\s-]/g, "");
}

/** The catalog's greases are for nuts, and its choice goes by the highest load. */
function suitedGrease(
  { axis, report, component, part }: PartInService,
  environment: Environment = "general",
): (Grease & { isOverloaded: boolean }) | undefined {
  const isNut = component === "screw" || component === "spline";
  if (!isNut || part.lubrication?.type !== "grease" || part.peakLoadN === null || part.travelKm === 0) return undefined;
  const rpm = report.speed.limits.find((limit) => limit.component === component && limit.kind === "nut-speed")?.peakRpm;
  const dn = (rpm ?? Number.NaN) * 1000 * (axis.screw?.nominalDiameter ?? Number.NaN);
  const loadRatio = part.peakLoadN / part.ratings.dynamicRatingN;
  const designedFor = axis.design?.environment ?? "general";
  const grease = greaseForDuty({
    loadRatio,
    highSpeed: isSevereDuty({ loadRatio: 0, temperature: Number.NaN, dn }),
    environment: designedFor === "general" ? environment : designedFor,
    lowestTemperature: axis.design?.ambient ?? 20,
  });
  return { ...grease, isOverloaded: loadRatio > grease.loadRatio };
}
