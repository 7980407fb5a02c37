/** The start of someone else's text, safe to put on one line of a log or a terminal. */
export function excerpt(text: string, length = 60): string {
  const start = text.slice(0, length).replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, " ");
  // A copy, since V8 keeps the whole of a text alive for a slice of it.
  const shown = Buffer.from(start).toString();
  return text.length > length ? `${shown}…` : shown;
}

export function quoted(text: string, length?: number): string {
  return `"${excerpt(text, length)}"`;
}
