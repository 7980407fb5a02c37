import type { AxisPreview, WrittenKeys } from "@raceway/api";
import { useEffect, useRef, useState } from "react";
import { send } from "../monitor/requests.ts";
import { useSettled } from "./use-settled.ts";

export interface Preview extends AxisPreview {
  error?: string;
}

function askPreview(id: string | undefined, axis: WrittenKeys): Promise<AxisPreview> {
  return send("POST", "configuration/preview", { id, axis }, "The monitor did not answer, so this is not checked.");
}

/** While the axis has faults, `resolved` is that of its last valid state. */
export function usePreview(id: string | undefined, axis: WrittenKeys, attempts: number): Preview {
  const [preview, setPreview] = useState<Preview>({ faults: [], resolved: null, consequences: [] });
  // The monitor reads its whole file for each preview, so a large plant is asked less often.
  const tookMs = useRef(0);
  const settled = useSettled(JSON.stringify(axis), Math.min(Math.max(300, 2 * tookMs.current), 3000));
  // biome-ignore lint/correctness/useExhaustiveDependencies: after a refused save, the answer may be another
  useEffect(() => {
    let wanted = true;
    const startMs = performance.now();
    askPreview(id, JSON.parse(settled))
      .finally(() => {
        tookMs.current = performance.now() - startMs;
      })
      .then(
        (next) => wanted && setPreview(({ resolved }) => ({ ...next, resolved: next.resolved ?? resolved })),
        ({ message }) => wanted && setPreview((last) => ({ ...last, error: message })),
      );
    return () => {
      wanted = false;
    };
  }, [id, settled, attempts]);
  return preview;
}
