import type { AxisEntry, SignalReport } from "@raceway/api";
import type { ReactNode } from "react";
import { axisLink } from "../shell/route.ts";
import { useHeldOrder } from "../widgets/held-order.ts";
import { Icon } from "../widgets/icon.tsx";
import { ago } from "../wording/calendar.ts";
import { axisTitle } from "../wording/components.ts";
import { capitalised, whole } from "../wording/figures.ts";
import { intervalText, offsetText, problemOf, problemSignalsFirst, rateText, valueText } from "../wording/signals.ts";

const COLUMNS: Record<string, (signal: SignalReport, now: number) => string> = {
  "Last value": valueText,
  Received: ({ receivedAt }, now) => (receivedAt === null ? "never" : ago(receivedAt, now)),
  Rate: ({ perSecond }) => rateText(perSecond),
  Interval: ({ samplingMs }) => intervalText(samplingMs),
  "Clock offset": ({ clockOffsetMs }) => offsetText(clockOffsetMs),
  Rejected: ({ rejected }) => whole(rejected),
};

const keyOf = ({ axis, signal }: SignalReport): string => `${axis} ${signal}`;

function Notes({ signal, now }: { signal: SignalReport; now: number }): ReactNode {
  const { lastError, remarks } = signal;
  const problem = problemOf(signal, now);
  if (!problem && !lastError && remarks.length === 0) return null;
  const tone = lastError || signal.receivedAt ? "warning" : "silent";
  return (
    <tr className="signal-notes">
      <td colSpan={Object.keys(COLUMNS).length + 2}>
        <div>
          {problem && (
            <span className="badge" data-tone={tone}>
              <Icon name={tone} />
              {problem}
            </span>
          )}
          <ul>
            {lastError && (
              <li>
                <span className="quiet">
                  {problem === "Recent error"
                    ? capitalised(ago(lastError.time, now))
                    : `Last error, ${ago(lastError.time, now)}`}
                  :
                </span>{" "}
                {lastError.message}
              </li>
            )}
            {[...new Set(remarks)].map((remark) => (
              <li key={remark}>{remark}</li>
            ))}
          </ul>
        </div>
      </td>
    </tr>
  );
}

interface Props {
  signals: SignalReport[];
  axes: AxisEntry[];
  /** These figures are no longer being renewed. */
  old: boolean;
  now: number;
}

export function SignalTable({ signals, axes, old, now }: Props): ReactNode {
  const [ordered, holders] = useHeldOrder(problemSignalsFirst(signals, now), keyOf);
  const titles = new Map(axes.map((axis) => [axis.axis, axisTitle(axis)]));
  return (
    <table className="signals" data-old={old || undefined} {...holders}>
      <thead>
        <tr>
          {["Signal", "Axis", ...Object.keys(COLUMNS)].map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      {ordered.map((signal) => (
        <tbody key={keyOf(signal)}>
          <tr>
            <th scope="row">
              <strong>{signal.signal}</strong>
              {signal.from !== signal.signal && <div className="quiet">{signal.from}</div>}
            </th>
            <td>
              <a href={axisLink(signal.axis)}>{titles.get(signal.axis) ?? signal.axis}</a>
            </td>
            {Object.entries(COLUMNS).map(([title, textOf]) => (
              <td key={title} data-label={title}>
                {capitalised(textOf(signal, now))}
              </td>
            ))}
          </tr>
          <Notes signal={signal} now={now} />
        </tbody>
      ))}
    </table>
  );
}
