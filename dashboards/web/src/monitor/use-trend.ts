import type { Trend } from "@raceway/api";
import { useEffect, useState } from "react";
import { EMPTY_TREND, extendTrend } from "../charts/series.ts";
import { axisPath, get, type Resource } from "./requests.ts";

const POLL_MS = 500;

export function useTrend(axis: string): Resource<Trend> {
  const [resource, setResource] = useState<Resource<Trend>>({});

  useEffect(() => {
    let wanted = true;
    let timer: number | undefined;
    let trend = EMPTY_TREND;

    async function fetchNewer(): Promise<Trend> {
      // The newest step may still have been filling, so it is asked for again.
      const after = trend.timeMs.at(-2);
      if (after !== undefined) {
        const newer = await get<Trend>(axisPath(axis, `trend?after=${after}`));
        if (newer.timeMs.length > 0) return extendTrend(trend, newer);
      }
      // Not even that step came back: the monitor restarted, or the machine's clock went back.
      return get<Trend>(axisPath(axis, "trend"));
    }

    async function poll(): Promise<void> {
      let error: string | undefined;
      if (!document.hidden) {
        try {
          trend = await fetchNewer();
        } catch (failure) {
          error = (failure as Error).message;
        }
        if (wanted) setResource({ data: trend, error });
      }
      if (wanted) timer = window.setTimeout(poll, error ? 6 * POLL_MS : POLL_MS);
    }

    void poll();
    return () => {
      wanted = false;
      window.clearTimeout(timer);
    };
  }, [axis]);

  return resource;
}
