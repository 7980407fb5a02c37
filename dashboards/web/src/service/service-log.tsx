import type { ServiceEntry } from "@raceway/api";
import { type ReactNode, useState } from "react";
import type { Resource } from "../monitor/requests.ts";
import { Card } from "../widgets/card.tsx";
import { LoadState } from "../widgets/notices.tsx";
import { dateAndTime } from "../wording/calendar.ts";
import { COMPONENT_TITLES } from "../wording/components.ts";
import { quantity } from "../wording/figures.ts";

const FIRST_SHOWN = 4;

function Entry({ entry }: { entry: ServiceEntry }): ReactNode {
  const details = [
    entry.grams !== null && quantity(entry.grams, "g", 5),
    entry.lubricant,
    entry.model,
    entry.approximate && "backdated; the travel around it is approximate",
  ].filter(Boolean);
  return (
    <li>
      <div className="gauge-text">
        <strong>
          {COMPONENT_TITLES[entry.component]} {entry.action}
        </strong>
        <time className="quiet" dateTime={entry.time}>
          {dateAndTime(entry.time)}
        </time>
      </div>
      {details.length > 0 && <p>{details.join(" · ")}</p>}
      {entry.note && <p className="quiet note">{entry.note}</p>}
    </li>
  );
}

export function ServiceLog({ log }: { log: Resource<ServiceEntry[]> }): ReactNode {
  const [all, setAll] = useState(false);
  const entries = log.data ?? [];
  return (
    <Card title="Service log">
      <LoadState resource={log} />
      {log.data?.length === 0 && <p className="quiet">Nothing yet. Record each greasing, and it is listed here.</p>}
      {entries.length > 0 && (
        <ol className="entries">
          {(all ? entries : entries.slice(0, FIRST_SHOWN)).map((entry) => (
            <Entry key={entry.id} entry={entry} />
          ))}
        </ol>
      )}
      {entries.length > FIRST_SHOWN && (
        <div className="card-actions">
          <button type="button" onClick={() => setAll(!all)}>
            {all ? "Show the latest" : `Show all ${entries.length}`}
          </button>
        </div>
      )}
    </Card>
  );
}
