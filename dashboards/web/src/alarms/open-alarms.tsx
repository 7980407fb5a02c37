import type { Alarm } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { Card } from "../widgets/card.tsx";
import { ALARM_TITLES, needsAcknowledging, worstFirst } from "../wording/alarms.ts";
import type { NamedAxis } from "../wording/components.ts";
import { whole } from "../wording/figures.ts";
import { AlarmList, titlesOf } from "./alarm-list.tsx";
import { AcknowledgeDialog } from "./dialogs.tsx";

const SHOWN_AT_FIRST = 25;
const WORTH_FILTERING = 6;

interface Props {
  alarms: Alarm[];
  axes: NamedAxis[];
  now: number;
}

/** The worst of a long list, and a button for the rest. */
export function useWorstOf(alarms: Alarm[], now: number): [shown: Alarm[], more: ReactNode] {
  const [all, setAll] = useState(false);
  const more = alarms.length > SHOWN_AT_FIRST && (
    <div className="card-actions">
      <button type="button" onClick={() => setAll(!all)}>
        {all ? `Show the worst ${SHOWN_AT_FIRST}` : `Show all ${whole(alarms.length)}`}
      </button>
    </div>
  );
  return [worstFirst(alarms, now).slice(0, all ? undefined : SHOWN_AT_FIRST), more];
}

export function OpenAlarms({ alarms, axes, now }: Props): ReactNode {
  const [filter, setFilter] = useState("");
  const [seen, setSeen] = useState<Alarm[] | null>(null);
  const mayHandle = useMay("maintainer");
  const titleOf = titlesOf(axes);
  const words = filter.toLowerCase().match(/\S+/g) ?? [];
  const matching = alarms.filter(({ id, axis, kind, severity, message }) =>
    words.every((word) =>
      `${id} ${titleOf(axis) ?? ""} ${ALARM_TITLES[kind]} ${severity} ${message}`.toLowerCase().includes(word),
    ),
  );
  const [shown, more] = useWorstOf(matching, now);
  const waiting = (some: Alarm[]): Alarm[] => some.filter((alarm) => needsAcknowledging(alarm, now));
  const shownWaiting = waiting(shown);
  const count = `${whole(alarms.length)} open, ${whole(waiting(alarms).length)} not acknowledged`;

  return (
    <Card title="Open" aside={alarms.length > 0 && <span className="quiet">{count}</span>}>
      <div className="alarm-tools">
        {(alarms.length >= WORTH_FILTERING || filter) && (
          <input
            type="search"
            aria-label="Filter the open alarms"
            placeholder="Filter by axis, machine or kind"
            value={filter}
            onChange={(event) => setFilter(event.target.value)}
          />
        )}
        {mayHandle && shownWaiting.length > 1 && (
          <button type="button" onClick={() => setSeen(shownWaiting)}>
            Acknowledge the {whole(shownWaiting.length)} shown…
          </button>
        )}
      </div>
      <AlarmList alarms={shown} axes={axes} now={now} />
      {shown.length === 0 && (
        <p className="quiet">
          {alarms.length > 0
            ? "No open alarm matches the filter."
            : "No alarm is open. One stays here until it is back to normal and acknowledged."}
        </p>
      )}
      {more}
      {seen && <AcknowledgeDialog alarms={seen} onClose={() => setSeen(null)} />}
    </Card>
  );
}
