import { excerpt, type ReadOptions } from "@raceway/telemetry/recordings";

const CLEAR_LINE = "\r\u001b[K";
const WIDEST_BAR = 30;

interface Terminal {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

/** A bar on standard error, if that is a terminal. `done` clears it, and belongs in a `finally`. */
export function progressBar(
  label: string,
  terminal: Terminal = process.stderr,
): Required<Pick<ReadOptions, "onProgress">> & { done(): void } {
  let shown = "";
  return {
    onProgress(readBytes, totalBytes) {
      if (!terminal.isTTY || process.env.TERM === "dumb" || !(totalBytes > 0)) return;
      const percent = Math.floor(100 * Math.min(1, readBytes / totalBytes));
      // A line that wraps cannot be drawn over.
      const columns = (terminal.columns || 80) - 1;
      const width = Math.min(WIDEST_BAR, columns >> 2);
      const bar = `[${"#".repeat(Math.floor((percent * width) / 100)).padEnd(width, "-")}] ${String(percent).padStart(3)} %`;
      const line = `${excerpt(label, Math.max(0, columns - bar.length - 2))} ${bar}`;
      if (line !== shown) terminal.write(CLEAR_LINE + line);
      shown = line;
    },
    done() {
      if (shown !== "") terminal.write(CLEAR_LINE);
      shown = "";
    },
  };
}
