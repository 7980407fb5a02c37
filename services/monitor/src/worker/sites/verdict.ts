import type { Notice } from "@raceway/config";
import type { LinkStatus } from "@raceway/telemetry";
import { SECOND_US } from "@raceway/twin";
import type { SiteHearing, Told } from "./hearing.ts";

/** Four statuses in a row. */
export const SILENT_SECONDS = 8;
const FAR_BEHIND_US = 60 * SECOND_US;
const NOTABLY_BEHIND_US = 5 * SECOND_US;
const CLOCK_TOLERANCE_US = 5 * SECOND_US;
const MOST_HOLD_UPS = 5;

function span(us: number): string {
  const seconds = Math.abs(us) / SECOND_US;
  if (seconds < 120) return `${Math.round(seconds)} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  return seconds < 2 * 86_400 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86_400)} days`;
}

const megabytes = (bytes: number): string => `${Number((bytes / 1e6).toPrecision(2))} MB`;

const overdueUs = ({ collector: { behindUs, sendUs = 0 } }: Told): number => behindUs - sendUs;

/** What its collector has said, while that can be taken to hold. */
export function currentlyTold({ told, silentSeconds }: SiteHearing): Told | undefined {
  return silentSeconds < SILENT_SECONDS ? told : undefined;
}

/** The status of all of a site's sources, where their own says nothing of what reaches the workers. */
export function siteStatus(site: string, hearing: SiteHearing): LinkStatus | undefined {
  const collector = `The collector at site ${site}`;
  const told = currentlyTold(hearing);
  if (told) {
    if (overdueUs(told) < FAR_BEHIND_US) return undefined;
    const behind = `${collector} is more than a minute behind. Samples wait at the site, and are counted when they come.`;
    return { state: "down", detail: [behind, ...told.holdUps.slice(0, 1)].join(" ") };
  }
  if (hearing.silentSeconds < SILENT_SECONDS) {
    return { state: "connecting", detail: `Waiting to hear from the collector at site ${site}.` };
  }
  const silence = hearing.told ? "is not heard from" : "has not been heard from";
  const what = hearing.fault ? `sends a status that cannot be read, as ${hearing.fault}` : silence;
  return {
    state: "down",
    detail: `${collector} ${what}. If it runs, samples wait at the site, and are counted when they come.`,
  };
}

/** Shown with each of its sources. */
export function siteRemarks(site: string, hearing: SiteHearing): string[] {
  const told = currentlyTold(hearing);
  if (!told) return [];
  const { behindUs, spoolBytes, spoolLimitBytes } = told.collector;
  return [
    overdueUs(told) >= NOTABLY_BEHIND_US &&
      `${megabytes(spoolBytes)} of at most ${megabytes(spoolLimitBytes)} wait at site ${site}, the oldest for ${span(behindUs)}.`,
    ...told.holdUps.slice(0, MOST_HOLD_UPS),
    ...(told.remarks.get(undefined) ?? []),
    hearing.hasRival && `More than one collector runs for site ${site}. Stop all but one.`,
    clockWarning(site, hearing)?.message,
  ].filter((remark) => typeof remark === "string");
}

export function clockWarning(site: string, hearing: SiteHearing): Notice | undefined {
  const { aheadUs } = hearing;
  if (Math.abs(aheadUs) <= CLOCK_TOLERANCE_US || !currentlyTold(hearing)) return undefined;
  return {
    code: "collector-clock",
    message: `The clock of the collector at site ${site} is ${span(aheadUs)} ${aheadUs > 0 ? "ahead of" : "behind"} the workers'. Samples are checked against it, and service entries placed by it. Set both by NTP.`,
  };
}
