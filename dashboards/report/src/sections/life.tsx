import type { DutyReport } from "@raceway/api";
import type { ReactNode } from "react";
import { part } from "../charts/plot.tsx";
import { distance, force, percent, significant, UNKNOWN, whole, withUnit } from "../figures.ts";
import { lifeHours, lifeYears, times } from "../wording.ts";
import { Section, Table } from "./section.tsx";

/** `reach` runs from −1 to 1. The side and the fill both say which way the life goes. */
function EffectBar({ reach }: { reach: number }): ReactNode {
  const label = reach === 0 ? "No effect" : `${reach < 0 ? "Shortens" : "Lengthens"} the life`;
  return (
    <svg role="img" aria-label={label} width="100%" height="14">
      <rect
        className={reach < 0 ? "solid" : "hollow"}
        x={part(0.5 + Math.min(0, reach) / 2)}
        width={part(Math.abs(reach) / 2)}
        y="1"
        height="12"
      />
      <line className="baseline" x1="50%" x2="50%" y1="-4" y2="18" />
    </svg>
  );
}

export function Difference({ report: { verdict, whatIf } }: { report: DutyReport }): ReactNode {
  const { factors, lifeRatio, calendarLifeRatio } = verdict;
  if (factors.length === 0) return null;
  // By the logarithm, so that half and double are equally long.
  const logOf = (factor: number | null): number => (factor ? Math.log(factor) : 0);
  const longest = Math.max(Math.LN2, ...factors.map(({ factor }) => Math.abs(logOf(factor))));
  return (
    <Section title="What accounts for the difference">
      <p>
        The life in the field is {times(lifeRatio)} the life at the design duty in hours
        {calendarLifeRatio !== null && `, and ${times(calendarLifeRatio)} in years`}. The effects below multiply.
      </p>
      <Table heads={["Assumption", "Effect", "shorter · longer", "Share"]}>
        {factors.map((factor) => (
          <tr key={factor.cause}>
            <th scope="row">
              {factor.label} <span className="note">{factor.sentence}</span>
            </th>
            <td>{times(factor.factor)}</td>
            <td className="bar-cell">
              {factor.factor !== null && <EffectBar reach={logOf(factor.factor) / longest} />}
            </td>
            <td>{factor.share !== null && withUnit(whole(100 * factor.share), "%")}</td>
          </tr>
        ))}
      </Table>
      {whatIf?.fitted.component === "screw" && whatIf.fitted.preloadN > 0 && (
        <p className="note">The preload wears the nut at any load, so life does not follow the mean load alone.</p>
      )}
    </Section>
  );
}

function safetyText(safety: number | null): string {
  if (safety === null) return UNKNOWN;
  // Rounded down, so that a safety just short of its limit does not read as the limit.
  return safety > 100
    ? "over 100"
    : significant(Math.floor(safety < 10 ? 10 * safety : safety) / (safety < 10 ? 10 : 1));
}

export function PartLives({ report: { parts, reliability } }: { report: DutyReport }): ReactNode {
  const hasDesign = parts.some(({ designLifeHours }) => designLifeHours !== null);
  const heads = [
    "Part",
    "Mean load",
    "Static safety",
    ...(hasDesign ? ["Life at design duty"] : []),
    "Life in the field",
  ];
  return (
    <Section title="Life of each part">
      <Table heads={heads}>
        {parts.map((one) => (
          <tr key={one.component}>
            <th scope="row">
              {one.label} <span className="note">{one.model}</span>
            </th>
            <td>
              {force(one.meanLoadN)} <span className="note">peak {force(one.peakLoadN)}</span>
            </td>
            <td>{safetyText(one.staticSafety)}</td>
            {hasDesign && <td>{lifeHours(one.designLifeHours)}</td>}
            <td>
              {lifeHours(one.lifeHours)}
              {one.lifeHours === null && <span className="note">no running under a known load</span>}
              {one.lifeKm !== null && <span className="note">{distance(one.lifeKm, 2)}</span>}
              {one.lifeYears !== null && <span className="note">{lifeYears(one.lifeYears)}</span>}
            </td>
          </tr>
        ))}
      </Table>
      <p className="note">
        Each is a whole fatigue life from new, which {percent(reliability)} of such parts reach. It is not a date of
        failure.
      </p>
    </Section>
  );
}
