import type { DutyComparison } from "@raceway/api";
import type { ReactNode } from "react";
import { linearAxis, logAxis } from "../charts/axis.ts";
import { Legend, part } from "../charts/plot.tsx";
import { inUnit, titleOf } from "../wording.ts";
import { Section, Table } from "./section.tsx";

interface Props {
  peers: DutyComparison;
  /** The axis that the report is about. */
  own: string;
  /** Left out in a file, which has nothing to link to. */
  linkTo?: (axis: string) => string;
}

function Strip({ peers, own, spread }: Props & { spread: DutyComparison["spreads"][number] }): ReactNode {
  const { quantity, label, unit, lowest, lowerQuartile, median, upperQuartile, highest } = spread;
  // Lives differ by decades, where loads differ by percents.
  const x = quantity === "lifeHours" ? logAxis(label, [lowest, highest]) : linearAxis(label, [0, highest]);
  const points = peers.axes
    .flatMap((axis) => {
      const value = axis.values[quantity];
      return axis.compared && value !== null ? [{ ...axis, value }] : [];
    })
    .toSorted((a, b) => Number(a.axis === own) - Number(b.axis === own));
  const range = `${inUnit(lowest, unit)} to ${inUnit(highest, unit)}`;
  return (
    <>
      <svg role="img" aria-label={`${label}: ${range}`} width="100%" height="16">
        <line className="grid" x1="0" x2="100%" y1="8" y2="8" />
        <rect
          className="hollow"
          x={part(x.at(lowerQuartile))}
          width={part(x.at(upperQuartile) - x.at(lowerQuartile))}
          y="1"
          height="14"
        />
        <line className="hollow" x1={part(x.at(median))} x2={part(x.at(median))} y1="1" y2="15" />
        {points.map((axis) => (
          <circle
            key={axis.axis}
            className={axis.axis === own ? "ring" : "dot"}
            cx={part(x.at(axis.value))}
            cy="8"
            r={axis.axis === own ? 4.5 : 2.5}
          >
            <title>{`${titleOf(axis)}: ${inUnit(axis.value, unit)}`}</title>
          </circle>
        ))}
      </svg>
      <span className="note">{range}</span>
    </>
  );
}

export function Peers({ peers, own, linkTo }: Props): ReactNode {
  const byId = new Map(peers.axes.map((axis) => [axis.axis, axis]));
  const isSpread = peers.spreads.some(({ count }) => count > 1);
  return (
    <Section title="Across machines">
      <p>{peers.sentence}</p>
      {isSpread && (
        <>
          <Table heads={["Quantity", "This axis", "Spread", "Median"]}>
            {peers.spreads.map((spread) => (
              <tr key={spread.quantity}>
                <th scope="row">{spread.label}</th>
                <td>{inUnit(byId.get(own)?.values[spread.quantity] ?? null, spread.unit)}</td>
                <td className="bar-cell">
                  <Strip peers={peers} own={own} spread={spread} />
                </td>
                <td>{inUnit(spread.median, spread.unit)}</td>
              </tr>
            ))}
          </Table>
          <Legend
            keys={[
              ["ring", "This axis"],
              ["dot", "Another"],
              ["hollow", "The middle half, and the median"],
            ]}
          />
        </>
      )}
      {peers.outliers.length > 0 && (
        <ul className="sentences" aria-label="Outliers">
          {peers.outliers.map(({ axis, quantity, sentence }) => (
            <li key={`${axis} ${quantity}`}>{linkTo ? <a href={linkTo(axis)}>{sentence}</a> : sentence}</li>
          ))}
        </ul>
      )}
    </Section>
  );
}
