import type { ImportedWear, ImportSummary } from "@raceway/api";
import type { ReactNode } from "react";
import { Facts } from "../widgets/card.tsx";
import { Cautions } from "../widgets/notices.tsx";
import { DEVICE_ZONE, date, dateAndTime } from "../wording/calendar.ts";
import { COMPONENT_TITLES } from "../wording/components.ts";
import { distance, hours, quantity, UNKNOWN } from "../wording/figures.ts";

export function spanText({ from, to }: ImportSummary): string {
  // Many recordings begin and end within a minute.
  return from && to ? [...new Set([from, to].map((time) => dateAndTime(time)))].join(" to ") : "";
}

export function amountText({ observedSeconds, travelKm }: ImportSummary): string {
  return `${hours(observedSeconds / 3600)}, ${distance(travelKm)}`;
}

/** A recording's share is mostly far too small for the usual rounding. */
export function wearRow({ component, removedAt, consumedLife }: ImportedWear): [string, string] {
  return [
    `${COMPONENT_TITLES[component]}${removedAt ? `, replaced ${date(removedAt)}` : ""}`,
    consumedLife === null ? UNKNOWN : `${quantity(100 * consumedLife, "%", 2)} of its life`,
  ];
}

export function Summary({ summary }: { summary: ImportSummary }): ReactNode {
  return (
    <>
      {summary.samples > 0 && (
        <Facts
          rows={[
            [`Recorded, in ${DEVICE_ZONE}`, spanText(summary)],
            ["Time and travel", amountText(summary)],
            ...summary.parts.map(wearRow),
          ]}
        />
      )}
      <Remarks summary={summary} />
    </>
  );
}

export function Remarks({ summary: { skipped, warnings } }: { summary: ImportSummary }): ReactNode {
  return (
    <>
      {skipped.map(({ message }) => (
        <p key={message}>
          <strong>Skipped:</strong> {message}
        </p>
      ))}
      <Cautions messages={[...new Set(warnings.map(({ message }) => message))]} />
    </>
  );
}
