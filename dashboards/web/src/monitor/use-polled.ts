import { useEffect, useState } from "react";
import { get, type Resource } from "./requests.ts";

const POLL_MS = 1000;

/** Loads `path` again and again while the page is in view, one request at a time. The last answer stays on a failure. */
export function usePolled<Data>(path: string): Resource<Data> {
  const [resource, setResource] = useState<Resource<Data>>({});

  useEffect(() => {
    let wanted = true;
    let timer: number | undefined;
    async function poll(): Promise<void> {
      try {
        const data = document.hidden ? undefined : await get<Data>(path);
        if (wanted && data !== undefined) setResource({ data });
      } catch (failure) {
        if (wanted) setResource(({ data }) => ({ data, error: (failure as Error).message }));
      }
      if (wanted) timer = window.setTimeout(poll, POLL_MS);
    }
    void poll();
    return () => {
      wanted = false;
      window.clearTimeout(timer);
    };
  }, [path]);

  return resource;
}
