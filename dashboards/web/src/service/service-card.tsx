import type { AxisReport, ComponentName, PartRecord, ServiceEntry } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { axisPath, useResource } from "../monitor/requests.ts";
import { Card } from "../widgets/card.tsx";
import { COMPONENT_TITLES, partsOf } from "../wording/components.ts";
import { EntryList } from "./entry-list.tsx";
import { FormerParts } from "./former-parts.tsx";
import { PriorUseDialog } from "./prior-use-dialog.tsx";
import { ServiceDialog } from "./service-dialog.tsx";
import { VoidDialog } from "./void-dialog.tsx";
import "./service.css";

const JOBS = [
  ["inspected", "Inspection"],
  ["replaced", "Replacement"],
  ["prior-use", "Prior use"],
] as const;

export function ServiceCard({ axis, now }: { axis: AxisReport; now: number }): ReactNode {
  const mayRecord = useMay("maintainer");
  const parts = partsOf(axis);
  const [chosen, setChosen] = useState<ComponentName>();
  const component = (parts.find(({ name }) => name === chosen) ?? parts[0])?.name;
  const [job, setJob] = useState<(typeof JOBS)[number][0]>();
  const [voiding, setVoiding] = useState<ServiceEntry>();
  const [saves, setSaves] = useState(0);
  const [withPump, setWithPump] = useState(false);

  // Entries made elsewhere show in the report, or else within a minute.
  const serviced = parts.flatMap((part) => [
    [part.countedSince, part.lubrication?.lastLubricatedAt, part.lastInspectedAt],
    [part.priorUse?.installedAt, part.ratings.dynamicRatingN],
  ]);
  const revision = [Math.floor(now / 60_000), saves, serviced].join();
  const path = axisPath(axis.axis, "service");
  const records = useResource<PartRecord[]>(axisPath(axis.axis, "parts"), revision).data ?? [];
  const hasPump = useResource<ServiceEntry[]>(`${path}?byMachine=true&limit=1`, revision).data?.length === 1;
  const fitted = records.find((record) => record.component === component && !record.removedAt);

  function close(): void {
    setJob(undefined);
    setVoiding(undefined);
    // Also after Cancel: an entry may have been saved although its answer was lost.
    setSaves(saves + 1);
  }

  return (
    <Card
      title="Service log"
      aside={
        <a href={`api/v1/${path}.csv`} download>
          Download CSV
        </a>
      }
    >
      {mayRecord && (
        <fieldset className="service-jobs" aria-label="Record a job">
          {parts.length > 1 && (
            <select
              aria-label="Part"
              value={component}
              onChange={({ target }) => setChosen(target.value as ComponentName)}
            >
              {parts.map(({ name }) => (
                <option key={name} value={name}>
                  {COMPONENT_TITLES[name]}
                </option>
              ))}
            </select>
          )}
          {JOBS.map(([action, title]) => (
            <button key={action} type="button" aria-haspopup="dialog" onClick={() => setJob(action)}>
              {title}
            </button>
          ))}
        </fieldset>
      )}
      {hasPump && (
        <label className="service-check">
          <input type="checkbox" checked={withPump} onChange={() => setWithPump(!withPump)} />
          Show the pump’s entries
        </label>
      )}
      <div className="service-list">
        <EntryList
          key={path}
          path={`${path}?${withPump ? "" : "byMachine=false&"}`}
          revision={revision}
          onVoid={mayRecord ? setVoiding : undefined}
        />
      </div>
      <FormerParts axis={axis} parts={records} />
      {component && job === "prior-use" && (
        <PriorUseDialog axis={axis} component={component} fittedAt={fitted?.fittedAt ?? undefined} onClose={close} />
      )}
      {component && job && job !== "prior-use" && (
        <ServiceDialog axis={axis.axis} component={component} action={job} onClose={close} />
      )}
      {voiding && <VoidDialog entry={voiding} onClose={close} />}
    </Card>
  );
}
