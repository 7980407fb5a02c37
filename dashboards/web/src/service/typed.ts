/** A number as people type it, with a decimal point or comma. Undefined for an empty field. */
export function typedNumber(label: string, text: string): number | undefined {
  const plain = text
    .normalize("NFKC")
    .trim()
    .replace(/(?<=\d)[\s'](?=\d{3}\b)/g, "");
  if (plain === "") return undefined;
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(plain)) {
    const [whole, fraction] = [plain.replace(/[.,]/, ""), Number(plain.replace(",", "."))];
    const short = String(fraction).length < plain.length ? fraction : `${fraction}0`;
    throw new Error(`${label}: "${text}" can be read in two ways. Type ${whole} or ${short}.`);
  }
  if (!/^(\d+[.,]?\d*|[.,]\d+)$/.test(plain)) throw new Error(`${label}: type a number, such as 2.5, not "${text}".`);
  return Number(plain.replace(",", "."));
}

export function positiveNumber(label: string, text: string): number | undefined {
  const value = typedNumber(label, text);
  if (value === 0) throw new Error(`${label}: give more than 0.`);
  return value;
}

/** For a datetime-local field, which is in the browser's time zone. */
export function localMinute(instant: number | string): string {
  const time = new Date(instant);
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** `crypto.randomUUID` is missing on pages that are served without TLS. */
export function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}
