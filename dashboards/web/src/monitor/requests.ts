import type { Problem } from "@raceway/api";
import { useEffect, useRef, useState } from "react";
import { checkSession } from "../accounts/session-state.ts";

const TIMEOUT_MS = 15_000;
const RETRY_MS = 5000;

export function axisPath(id: string, ...rest: string[]): string {
  return ["axes", encodeURIComponent(id), ...rest].join("/");
}

/** Rejects with an error whose message can be shown as it is. */
async function request<Result>(path: string, init: RequestInit, unanswered: string): Promise<Result> {
  const response = await fetch(`api/v1/${path}`, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(() => {
    throw new Error(unanswered);
  });
  // The session may have ended, or its role may have changed.
  if (response.status === 401 || response.status === 403) checkSession();
  const body: unknown = await response.json().catch(() => null);
  if (response.ok && body !== null) return body as Result;
  throw new Error((body as Problem | null)?.detail ?? `The monitor's answer (${response.status}) could not be read.`);
}

export function get<Result>(path: string): Promise<Result> {
  return request(path, {}, "The monitor did not answer.");
}

export function send<Result>(
  method: "POST" | "PUT" | "PATCH" | "DELETE",
  path: string,
  body?: object,
  unanswered = "The monitor did not answer. Once it is back, check whether this was saved before you repeat it.",
): Promise<Result> {
  const content = body && { headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  return request(path, { method, ...content }, unanswered);
}

export interface Resource<Data> {
  data?: Data;
  error?: string;
}

/** Loads `path`, again whenever `revision` changes, and until it succeeds. What was loaded stays meanwhile. */
export function useResource<Data>(path: string, revision: string | number): Resource<Data> {
  const [resource, setResource] = useState<Resource<Data>>({});
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new revision is the signal to load again
  useEffect(() => {
    let wanted = true;
    let retry: number | undefined;
    const load = async (): Promise<void> => {
      try {
        const data = await get<Data>(path);
        if (wanted) setResource({ data });
      } catch (error) {
        if (!wanted) return;
        setResource(({ data }) => ({ data, error: (error as Error).message }));
        retry = window.setTimeout(load, RETRY_MS);
      }
    };
    void load();
    return () => {
      wanted = false;
      window.clearTimeout(retry);
    };
  }, [path, revision]);
  return resource;
}

export interface Submission {
  /** Resolves to whether the monitor took it. A call made while another is under way sends nothing. */
  submit: (body?: object) => Promise<boolean>;
  busy: boolean;
  error: string | null;
}

export function useSubmission(path: string, method: "POST" | "PUT" | "DELETE" = "POST"): Submission {
  const underWay = useRef(false);
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string | null>(null);

  async function submit(body?: object): Promise<boolean> {
    if (underWay.current) return false;
    underWay.current = true;
    setBusy(true);
    setError(null);
    try {
      await send(method, path, body);
      return true;
    } catch (failure) {
      setError((failure as Error).message);
      return false;
    } finally {
      underWay.current = false;
      setBusy(false);
    }
  }

  return { submit, busy, error };
}
