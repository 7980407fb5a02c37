import type { MixingAnswer } from "@raceway/api";
import { useEffect, useState } from "react";
import { get } from "../monitor/requests.ts";

const TYPING_PAUSE_MS = 300;

/** A check that fails must not stand in the way of the entry, whose answer has the warnings too. */
async function warningsAt(path: string): Promise<string[]> {
  const answer = await get<MixingAnswer>(path).catch(() => undefined);
  return answer?.warnings.map(({ message }) => message) ?? [];
}

/** The warnings about a lubricant, while it is typed. `findsMore` is for someone who saves before they could come. */
export function useMixing(path: string | undefined): { warnings: string[]; findsMore: () => Promise<boolean> } {
  const [checked, setChecked] = useState<{ path: string; warnings: string[] }>();

  useEffect(() => {
    if (!path) return;
    let wanted = true;
    const timer = window.setTimeout(async () => {
      const warnings = await warningsAt(path);
      if (wanted) setChecked({ path, warnings });
    }, TYPING_PAUSE_MS);
    return () => {
      wanted = false;
      window.clearTimeout(timer);
    };
  }, [path]);

  async function findsMore(): Promise<boolean> {
    if (!path || checked?.path === path) return false;
    const warnings = await warningsAt(path);
    setChecked({ path, warnings });
    return warnings.some((warning) => !checked?.warnings.includes(warning));
  }

  return { warnings: checked?.warnings ?? [], findsMore };
}
