import type { Suppression } from "@raceway/api";
import type { ReactNode } from "react";
import { useMay } from "../accounts/session.tsx";
import { useSubmission } from "../monitor/requests.ts";
import { usePolled } from "../monitor/use-polled.ts";
import { Failure } from "../widgets/notices.tsx";
import { ALARM_TITLES } from "../wording/alarms.ts";
import { ago, dateAndTime } from "../wording/calendar.ts";
import { COMPONENT_TITLES, type NamedAxis } from "../wording/components.ts";
import { Owner, titlesOf } from "./alarm-list.tsx";
import { alarmPath } from "./dialogs.tsx";

export function useSuppressions(): Suppression[] {
  return usePolled<Suppression[]>("alarms/suppressions").data ?? [];
}

interface RowProps {
  entry: Suppression;
  title: string | null | undefined;
  now: number;
}

function Row({ entry, title, now }: RowProps): ReactNode {
  const { axis, source, kind, component, alarm, reason, by, since, until } = entry;
  const { submit, busy, error } = useSubmission(alarm ? alarmPath(alarm, "unshelve") : "alarms/return-to-service");
  const scope = { axis: axis ?? undefined, source: source ?? undefined, kind: kind ?? undefined };
  const what = kind ? ALARM_TITLES[kind] : "All alarms";
  return (
    <li className="suppression">
      <div className="alarm-text">
        <h3>
          {component ? `${what}, ${COMPONENT_TITLES[component].toLowerCase()}` : what}{" "}
          <Owner axis={axis} source={source} title={title} />
        </h3>
        <p>{reason}</p>
        <p className="quiet">
          {until
            ? `Shelved until ${dateAndTime(until)}`
            : `Out of service since ${dateAndTime(since)} (${ago(since, now)})`}
          {by && ` · by ${by}`}
        </p>
        <Failure message={error} />
      </div>
      {useMay("maintainer") && (
        <button type="button" disabled={busy} onClick={() => void submit(alarm ? undefined : scope)}>
          {alarm ? "Unshelve" : "Return to service"}
        </button>
      )}
    </li>
  );
}

export function SuppressionList({
  entries,
  axes,
  now,
}: {
  entries: Suppression[];
  axes?: NamedAxis[];
  now: number;
}): ReactNode {
  const titleOf = titlesOf(axes);
  const keyOf = ({ state, axis, source, kind, component }: Suppression): string =>
    [state, axis, source, kind, component].join();
  return (
    entries.length > 0 && (
      <ul>
        {entries.map((entry) => (
          <Row key={keyOf(entry)} entry={entry} title={titleOf(entry.axis)} now={now} />
        ))}
      </ul>
    )
  );
}
