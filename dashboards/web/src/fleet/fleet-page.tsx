import type { AxisReport } from "@raceway/api";
import type { ReactNode } from "react";
import { useMay } from "../accounts/session.tsx";
import { NEW_AXIS_LINK } from "../shell/route.ts";
import { useHeldOrder } from "../widgets/held-order.ts";
import { EmptyPage, PublishHint, SourcesDown } from "../widgets/notices.tsx";
import { fleetHeadline, fleetWorstFirst } from "../wording/condition.ts";
import { FleetRow } from "./fleet-row.tsx";
import { FleetSummary } from "./fleet-summary.tsx";

export function FleetPage({ axes, now }: { axes: AxisReport[]; now: number }): ReactNode {
  const fleet = fleetWorstFirst(axes, now);
  const [rows, holdHandlers] = useHeldOrder(fleet, ({ axis }) => axis.axis);
  const addAxis = useMay("admin") && (
    <a className="button" href={NEW_AXIS_LINK}>
      Add axis
    </a>
  );
  if (axes.length === 0) {
    return <EmptyPage title="No axes yet">{addAxis || "An admin can add the first one here."}</EmptyPage>;
  }
  return (
    <>
      <div className="page-head">
        <h1>{fleetHeadline(fleet)}</h1>
        {addAxis}
      </div>
      <SourcesDown axes={axes} />
      {axes.every(({ latest, observedSeconds }) => !latest && observedSeconds === 0) && (
        <p className="hint">
          <strong>No data yet.</strong> <PublishHint />
        </p>
      )}
      <FleetSummary fleet={fleet} now={now} />
      <table className="fleet" {...holdHandlers}>
        <caption className="visually-hidden">Axes, worst first</caption>
        <thead>
          <tr>
            <th scope="col">Axis</th>
            <th scope="col">Status</th>
            <th scope="col">Rated life used</th>
            <th scope="col">Life left</th>
            <th scope="col">Lubrication</th>
            <th scope="col">Speed</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((condition) => (
            <FleetRow key={condition.axis.axis} condition={condition} now={now} />
          ))}
        </tbody>
      </table>
      <p className="footnote">
        Rated life is statistical, not a date of failure: at 90 % reliability, nine parts in ten outlast it.
      </p>
    </>
  );
}
