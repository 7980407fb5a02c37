import type { AxisReport, ImportEntry } from "@raceway/api";
import { type ReactNode, useRef, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { axisPath, useResource } from "../monitor/requests.ts";
import { Card } from "../widgets/card.tsx";
import { LoadState } from "../widgets/notices.tsx";
import { ImportList, UndoDialog } from "./import-list.tsx";
import { ImportPanel } from "./import-panel.tsx";
import { MOST_GIB, useImport } from "./use-import.ts";
import "./imports.css";

export function ImportsCard({ axis, now }: { axis: AxisReport; now: number }): ReactNode {
  // Files that were chosen for one axis must never be confirmed on another's page.
  return <Imports key={axis.axis} axis={axis.axis} minute={Math.floor(now / 60_000)} />;
}

function Imports({ axis, minute }: { axis: string; minute: number }): ReactNode {
  const mayImport = useMay("maintainer");
  const steps = useImport(axis);
  const { importing } = steps;
  const [undoing, setUndoing] = useState<ImportEntry>();
  const revision = [minute, undoing?.id, importing?.job?.import, importing?.error].join();
  const entries = useResource<ImportEntry[]>(axisPath(axis, "imports"), revision);

  return (
    <Card title="Imported recordings">
      {mayImport &&
        (importing ? <ImportPanel steps={steps} importing={importing} /> : <DropZone onFiles={steps.choose} />)}
      <LoadState resource={entries} />
      {entries.data?.length === 0 && <p className="quiet">Nothing has been imported.</p>}
      {entries.data?.[0] && <ImportList entries={entries.data} onUndo={mayImport ? setUndoing : undefined} />}
      {undoing && <UndoDialog entry={undoing} onClose={() => setUndoing(undefined)} />}
    </Card>
  );
}

function DropZone({ onFiles }: { onFiles: (files: File[]) => void }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [isOver, setIsOver] = useState(false);
  return (
    <fieldset
      className="import-drop"
      aria-label="Add recordings"
      data-over={isOver || undefined}
      onDragOver={(event) => {
        event.preventDefault();
        setIsOver(true);
      }}
      onDragLeave={() => setIsOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setIsOver(false);
        onFiles([...event.dataTransfer.files]);
      }}
    >
      <input ref={input} type="file" multiple hidden onChange={({ target }) => onFiles([...(target.files ?? [])])} />
      <button type="button" onClick={() => input.current?.click()}>
        Choose recordings
      </button>
      <p className="quiet">
        Or drop them here, up to {MOST_GIB} GiB each. You see what they would add before anything changes.
      </p>
    </fieldset>
  );
}
