import type { AxisPreview } from "@raceway/api";
import type { ReactNode } from "react";
import { Card, Facts } from "../widgets/card.tsx";
import { COMPONENT_TITLES } from "../wording/components.ts";
import { distance, force, linearSpeed, quantity, rpm } from "../wording/figures.ts";
import { limitTitle } from "../wording/speed.ts";

type Resolved = NonNullable<AxisPreview["resolved"]>;

function rowsOf(
  { component, ratings, lubricationKm }: Resolved["parts"][number],
  { speedLimits }: Resolved,
): [string, string][] {
  const figures: [string, number | null, (value: number) => string][] = [
    ["Dynamic rating C", ratings.dynamicRatingN, force],
    ["Static rating C0", ratings.staticRatingN, force],
    ["Lead", ratings.leadMm, (lead) => quantity(lead, "mm", 4)],
    ["Preload", ratings.preloadN || null, force],
    ["Static load limit", ratings.staticLoadLimitN, force],
    ["Buckling limit", ratings.bucklingLoadN, force],
    ["Lubricate every", lubricationKm, distance],
  ];
  const speeds = speedLimits.filter((limit) => limit.component === component);
  return [
    ...figures.flatMap(([label, value, text]): [string, string][] => (value === null ? [] : [[label, text(value)]])),
    ...speeds.map((limit): [string, string] => [limitTitle(limit), rpm(limit.permissibleRpm)]),
  ];
}

export function LimitsCard({ resolved, isOld }: { resolved: Resolved | null; isOld: boolean }): ReactNode {
  if (!resolved) {
    return (
      <Card title="Limits">
        <p className="quiet">Name the axis and pick its part. Its ratings and limits appear here as you type.</p>
      </Card>
    );
  }
  const { parts, permissibleMmPerS, assumptions } = resolved;
  return (
    <Card title="Limits" aside={isOld && <span className="quiet">As last valid</span>}>
      {permissibleMmPerS !== null && (
        <p className="top-speed" data-old={isOld || undefined}>
          <strong>{linearSpeed(permissibleMmPerS)}</strong> at most
        </p>
      )}
      {parts.map((part) => (
        <div key={part.component}>
          <h3>
            {COMPONENT_TITLES[part.component]} <span className="quiet">{part.model ?? "own ratings"}</span>
          </h3>
          <Facts rows={rowsOf(part, resolved)} />
        </div>
      ))}
      {assumptions.length > 0 && (
        <div>
          <h3>Assumptions</h3>
          <ul className="assumptions quiet">
            {[...new Set(assumptions)].map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        </div>
      )}
    </Card>
  );
}
