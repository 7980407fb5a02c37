import type { InfluxReport } from "@raceway/api";
import type { ReactNode } from "react";
import { ago, dateAndTime } from "../wording/calendar.ts";
import { LinkState } from "./link-state.tsx";

const DROP_REASONS = { overflow: "as the buffer was full", rejected: "rejected", damaged: "damaged on disk" };

function points(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "point" : "points"}`;
}

export function InfluxOutput({ influx, now }: { influx: InfluxReport; now: number }): ReactNode {
  const { lastWriteAt, lastError } = influx;
  const filled = Math.round((100 * influx.bufferBytes) / influx.bufferLimitBytes);
  const losses = Object.entries(DROP_REASONS).flatMap(([reason, words]) => {
    const count = influx.dropped[reason as keyof typeof DROP_REASONS];
    return count > 0 ? `${points(count)} ${words}` : [];
  });
  return (
    <div className="output">
      <h3>InfluxDB</h3>
      <div>
        <LinkState link={influx} now={now} />
        <ul className="entries">
          <li>
            Database {influx.database} at {influx.url}
          </li>
          <li>Last write: {lastWriteAt ? ago(lastWriteAt, now) : "none since the monitor started"}</li>
          <li>
            Waiting: {points(influx.waiting)}, with the buffer {filled} % full
          </li>
          <li>
            Dropped since the monitor started: {losses.length > 0 ? <strong>{losses.join(", ")}</strong> : "none"}
          </li>
          {lastError && (
            <li>
              Last error, {dateAndTime(lastError.at)}: {lastError.message}
            </li>
          )}
          {influx.remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      </div>
    </div>
  );
}
