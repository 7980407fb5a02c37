import type { ServiceEntry } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { useResource } from "../monitor/requests.ts";
import { Tag } from "../widgets/badges.tsx";
import { Cautions, LoadState } from "../widgets/notices.tsx";
import { date, dateAndTime } from "../wording/calendar.ts";
import { entryDetails, entryTitle } from "./wording.ts";

const FIRST_PAGE = 5;
const LATER_PAGES = 25;

interface Props {
  /** With the start of a query. */
  path: string;
  revision: string;
  before?: string;
  /** Left out for someone who may not. */
  onVoid: ((entry: ServiceEntry) => void) | undefined;
}

/** A page of entries, which goes on from its own last one: a new entry shifts all pages, and none is skipped. */
export function EntryList({ path, revision, before, onVoid }: Props): ReactNode {
  const size = before ? LATER_PAGES : FIRST_PAGE;
  const page = useResource<ServiceEntry[]>(`${path}limit=${size + 1}${before ? `&before=${before}` : ""}`, revision);
  const [goesOn, setGoesOn] = useState(false);
  const entries = page.data ?? [];
  const last = entries.length > size ? entries[size - 1] : undefined;
  return (
    <>
      <LoadState resource={page} />
      {page.data?.length === 0 && !before && (
        <p className="quiet">Nothing yet. Greasings, inspections and replacements are listed here once recorded.</p>
      )}
      {entries.length > 0 && (
        <ol className="service-entries">
          {entries.slice(0, size).map((entry) => (
            <Entry key={entry.id} entry={entry} onVoid={onVoid} />
          ))}
        </ol>
      )}
      {last && goesOn && <EntryList path={path} revision={revision} before={last.id} onVoid={onVoid} />}
      {last && !goesOn && (
        <button type="button" onClick={() => setGoesOn(true)}>
          Show older entries
        </button>
      )}
    </>
  );
}

function Entry({ entry, onVoid }: { entry: ServiceEntry } & Pick<Props, "onVoid">): ReactNode {
  const { voided } = entry;
  const [title, details] = [entryTitle(entry), entryDetails(entry)];
  const time = entry.action === "prior-use" ? date(entry.time) : dateAndTime(entry.time);
  return (
    <li data-voided={voided ? "" : undefined}>
      <div>
        <p>
          <strong className="service-struck">{title}</strong> {voided && <Tag>Voided</Tag>}
          {entry.superseded && <Tag>Superseded</Tag>}
        </p>
        <p className="quiet">
          <time dateTime={entry.time}>{time}</time>
          {entry.by && ` · ${entry.by}`}
          {entry.approximate && " · backdated, so the travel around it is approximate"}
        </p>
        {details && <p className="service-struck">{details}</p>}
        {entry.note && <p className="quiet service-note">{entry.note}</p>}
        {voided && (
          <p className="quiet">
            Voided {dateAndTime(voided.at)}
            {voided.by && ` by ${voided.by}`}: {voided.reason}
          </p>
        )}
        <Cautions messages={entry.warnings.map(({ message }) => message)} />
      </div>
      {onVoid && !voided && entry.action !== "re-rated" && entry.action !== "recalibrated" && (
        <button type="button" aria-label={`Void: ${title}, ${time}`} onClick={() => onVoid(entry)}>
          Void
        </button>
      )}
    </li>
  );
}
