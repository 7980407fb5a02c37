import type { ImportJob, Upload } from "@raceway/api";
import { useEffect, useRef, useState } from "react";
import { axisPath, get, send } from "../monitor/requests.ts";
import { uploadFile } from "./upload.ts";

const POLL_MS = 300;
/** As the monitor has it. Importing the value would bring the schemas into the page. */
export const MOST_GIB = 2;

export interface Importing {
  names: string[];
  /** The share that has been sent, while the files are on their way. */
  sent?: number;
  job?: ImportJob;
  error?: string;
}

interface Attempt {
  cancel: AbortController;
  uploads: Upload[];
  jobPath?: string;
  isConfirmed?: boolean;
}

export interface ImportSteps {
  importing: Importing | undefined;
  choose(files: File[]): void;
  preview(start: string): void;
  confirm(by: string | undefined): void;
  dismiss(): void;
}

/** One import at a time: upload, preview, confirm. What is left on the monitor is cleared when it is dismissed. */
export function useImport(axis: string): ImportSteps {
  const [importing, setImporting] = useState<Importing>();
  const current = useRef<Attempt>(undefined);
  useEffect(() => () => clear(current.current), []);

  function show(attempt: Attempt, change: Partial<Importing>): void {
    if (current.current === attempt) setImporting((before) => before && { ...before, ...change });
  }

  function run(step: (attempt: Attempt) => Promise<void>): void {
    const attempt = current.current;
    if (!attempt) return;
    show(attempt, { error: undefined });
    step(attempt).catch((failure: Error) => show(attempt, { sent: undefined, job: undefined, error: failure.message }));
  }

  async function follow(attempt: Attempt, first: ImportJob): Promise<void> {
    const path = axisPath(axis, "import-jobs", first.id);
    attempt.jobPath = path;
    for (let job = first; !attempt.cancel.signal.aborted; job = await get<ImportJob>(path)) {
      show(attempt, { sent: undefined, job });
      if (job.state !== "reading" && job.state !== "importing") return;
      await new Promise((resolve) => window.setTimeout(resolve, POLL_MS));
    }
  }

  async function read(attempt: Attempt, start?: string): Promise<void> {
    if (attempt.jobPath) forget(attempt.jobPath);
    const uploads = attempt.uploads.map(({ id }) => id);
    await follow(attempt, await send<ImportJob>("POST", axisPath(axis, "import-jobs"), { uploads, start }));
  }

  function dismiss(): void {
    clear(current.current);
    current.current = undefined;
    setImporting(undefined);
  }

  return {
    importing,
    dismiss,
    choose(files) {
      if (files.length === 0) return;
      dismiss();
      current.current = { cancel: new AbortController(), uploads: [] };
      setImporting({ names: files.map(({ name }) => name), sent: 0 });
      run(async (attempt) => {
        const large = files.find(({ size }) => size > MOST_GIB * 2 ** 30);
        if (large) throw new Error(`${large.name} is larger than ${MOST_GIB} GiB. Compress it, or use raceway import.`);
        const total = Math.max(1, bytesOf(files));
        for (const [at, file] of files.entries()) {
          const before = bytesOf(files.slice(0, at));
          const onSent = (bytes: number): void => show(attempt, { sent: (before + bytes) / total });
          attempt.uploads.push(await uploadFile(file, attempt.cancel.signal, onSent));
        }
        await read(attempt);
      });
    },
    preview: (start) => run((attempt) => read(attempt, start)),
    confirm: (by) =>
      run(async (attempt) => {
        attempt.isConfirmed = true;
        await follow(attempt, await send<ImportJob>("POST", `${attempt.jobPath}/confirm`, { by }));
      }),
  };
}

function bytesOf(files: File[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

/** A confirmed import goes on without the page. */
function clear(attempt: Attempt | undefined): void {
  attempt?.cancel.abort();
  if (!attempt || attempt.isConfirmed) return;
  if (attempt.jobPath) forget(attempt.jobPath);
  for (const { id } of attempt.uploads) forget(`uploads/${id}`);
}

/** If this fails, the monitor forgets it by itself within an hour. */
function forget(path: string): void {
  send("DELETE", path).catch(() => undefined);
}
