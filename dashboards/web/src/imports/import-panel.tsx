import { type ReactNode, useState } from "react";
import { Field, useTypedName } from "../service/fields.tsx";
import { Failure } from "../widgets/notices.tsx";
import { Summary } from "./summary.tsx";
import type { Importing, ImportSteps } from "./use-import.ts";

export function ImportPanel({ steps, importing }: { steps: ImportSteps; importing: Importing }): ReactNode {
  const { names, sent, job, error } = importing;
  const [start, setStart] = useState("");
  const [previewedStart, setPreviewedStart] = useState("");
  const [zone, setZone] = useState<string>();
  if (job?.state === "needs-start" && zone === undefined) setZone(job.timeZone);
  const name = useTypedName();
  const state = job?.state;
  const isBusy = sent !== undefined || state === "reading" || state === "importing";
  const canImport = state === "previewed" && start === previewedStart && Boolean(job?.summary?.samples);

  return (
    <div className="import-panel">
      <h3>{names.join(", ")}</h3>
      <p role="status">{statusOf(importing)}</p>
      {isBusy && <progress aria-label="Progress" value={sent ?? job?.progress} />}
      {zone !== undefined && !isBusy && state !== "done" && (
        <form
          className="import-start"
          onSubmit={(event) => {
            event.preventDefault();
            setPreviewedStart(start);
            steps.preview(start);
          }}
        >
          <Field
            label={`First sample, in ${zone}`}
            type="datetime-local"
            step={1}
            required
            value={start}
            onChange={setStart}
          />
          <button type="submit" className={canImport ? undefined : "primary"}>
            Preview
          </button>
        </form>
      )}
      <Failure message={error ?? (state === "failed" ? (job?.fault ?? null) : null)} />
      {!isBusy && job?.summary && <Summary summary={job.summary} />}
      {canImport && name.field}
      <div className="import-buttons">
        {canImport && (
          <button type="button" className="primary" onClick={() => steps.confirm(name.by)}>
            Import
          </button>
        )}
        {state !== "importing" && (
          <button type="button" onClick={steps.dismiss}>
            {isBusy || state === "previewed" || state === "needs-start" ? "Cancel" : "Close"}
          </button>
        )}
      </div>
    </div>
  );
}

function statusOf({ sent, job }: Importing): string {
  if (!job) return sent === undefined ? "" : "Uploading…";
  if (job.summary?.samples === 0) return "There is nothing to add.";
  return {
    reading: "Reading…",
    importing: "Importing…",
    previewed: "This would be added. Nothing has changed yet.",
    done: `This was added, as import ${job.import}.`,
    "needs-start": job.fault ?? "",
    failed: "",
  }[job.state];
}
