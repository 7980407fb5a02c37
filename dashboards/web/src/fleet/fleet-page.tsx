import { type ReactNode, useMemo } from "react";
import { useMay } from "../accounts/session.tsx";
import type { Plant } from "../monitor/plant.ts";
import { NEW_AXIS_LINK, useFleetQuery } from "../shell/route.ts";
import { EmptyPage, PublishHint, SourcesDown } from "../widgets/notices.tsx";
import { byName, fleetHeadline, fleetWorstFirst, type Moment } from "../wording/condition.ts";
import { FleetControls } from "./fleet-controls.tsx";
import { FleetSummary } from "./fleet-summary.tsx";
import { FleetTable } from "./fleet-table.tsx";
import { parseSelection, queryOf, selected } from "./selection.ts";

interface Props {
  plant: Plant;
  moment: Moment;
  onVisible: (ids: string[]) => void;
}

export function FleetPage({ plant: { axes, summaries, alarms }, moment, onVisible }: Props): ReactNode {
  const [query, setQuery] = useFleetQuery();
  const named = useMemo(() => byName(axes), [axes]);
  const addAxis = useMay("admin") && (
    <a className="button" href={NEW_AXIS_LINK}>
      Add axis
    </a>
  );
  if (axes.length === 0)
    return <EmptyPage title="No axes yet">{addAxis || "An admin can add the first one."}</EmptyPage>;

  const { now } = moment;
  const fleet = fleetWorstFirst(named, summaries, alarms, moment);
  // A headline over some of the axes could call a plant calm that is not.
  if (fleet.length < axes.length) return <EmptyPage title="Loading the fleet…">{null}</EmptyPage>;
  const selection = parseSelection(query);
  const rows = selected(fleet, selection, now);
  return (
    <>
      <div className="page-head">
        <h1>{fleetHeadline(fleet, alarms)}</h1>
        {addAxis}
      </div>
      <SourcesDown axes={fleet.map(({ summary }) => summary)} />
      {fleet.every(({ summary }) => summary.data === "none") && (
        <p className="hint">
          <strong>No data yet.</strong> <PublishHint />
        </p>
      )}
      <FleetSummary fleet={fleet} open={alarms} now={now} />
      <FleetControls
        selection={selection}
        onChange={(next) => setQuery(queryOf(next))}
        listed={rows.length}
        total={fleet.length}
      />
      {rows.length > 0 ? (
        <FleetTable rows={rows} grouped={selection.grouped} onVisible={onVisible} now={now} />
      ) : (
        <div className="card no-match">
          <p>No axis matches.</p>
          <button type="button" onClick={() => setQuery(queryOf({ ...selection, search: "", filter: "all" }))}>
            Show all axes
          </button>
        </div>
      )}
      <p className="footnote">
        Rated life is statistical, not a date of failure: at 90 % reliability, nine parts in ten outlast it.
      </p>
    </>
  );
}
