import type { ImportEntry } from "@raceway/api";
import type { ReactNode } from "react";
import { axisPath, send } from "../monitor/requests.ts";
import { useTypedName } from "../service/fields.tsx";
import { FormDialog } from "../widgets/form-dialog.tsx";
import { dateAndTime } from "../wording/calendar.ts";
import { amountText, Remarks, spanText, wearRow } from "./summary.tsx";

interface Props {
  entries: ImportEntry[];
  onUndo: ((entry: ImportEntry) => void) | undefined;
}

export function ImportList({ entries, onUndo }: Props): ReactNode {
  return (
    <ul className="service-entries import-list">
      {entries.map((entry) => (
        <li key={entry.id} data-voided={entry.undone ? true : undefined}>
          <div>
            <div className="service-struck">
              <strong>{titleOf(entry)}</strong>
              <p>
                {spanText(entry)} ({amountText(entry)})
              </p>
              <p>{entry.parts.map((part) => wearRow(part).join(": ")).join(". ")}</p>
            </div>
            <p className="quiet">
              Imported {deedText(entry.importedAt, entry.by)}.
              {entry.undone && ` Undone ${deedText(entry.undone.at, entry.undone.by)}. ${entry.undone.notes.join(" ")}`}
            </p>
            {!entry.undone && entry.skipped.length + entry.warnings.length > 0 && (
              <details>
                <summary>Skipped time and warnings</summary>
                <Remarks summary={entry} />
              </details>
            )}
          </div>
          {onUndo && !entry.undone && (
            <button type="button" aria-label={`Undo import ${entry.id}`} onClick={() => onUndo(entry)}>
              Undo
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}

export function UndoDialog({ entry, onClose }: { entry: ImportEntry; onClose: () => void }): ReactNode {
  const name = useTypedName();

  async function undo(): Promise<string[]> {
    const path = axisPath(entry.axis, "imports", String(entry.id), "undo");
    return (await send<ImportEntry>("POST", path, { by: name.by })).undone?.notes ?? [];
  }

  return (
    <FormDialog title="Undo an import" subject={titleOf(entry)} verb="Undo import" onSubmit={undo} onClose={onClose}>
      <p>
        Its wear and its time ({amountText(entry)}) leave the history, and the files can be imported again. Time that
        live data or a later import skipped because of it is then not counted.
      </p>
      {name.field}
    </FormDialog>
  );
}

function titleOf({ id, files }: ImportEntry): string {
  return `Import ${id}: ${files.join(", ")}`;
}

function deedText(at: string, by: string | null): string {
  return by ? `${dateAndTime(at)} by ${by}` : dateAndTime(at);
}
