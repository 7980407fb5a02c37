import { doubles } from "@raceway/twin";
import { MAX_BLOCK_SAMPLES } from "../mqtt/limits.ts";
import { longDecimal, POWERS_OF_TEN } from "./decimal.ts";

/** In a list, null is NaN. Undefined: the message does not have the key. */
export type FlatValue = number | null | Float64Array | undefined;

const codeOf = (character: string): number => character.charCodeAt(0);
const QUOTE = codeOf('"');
const BACKSLASH = codeOf("\\");
const COMMA = codeOf(",");
const COLON = codeOf(":");
const MINUS = codeOf("-");
const PLUS = codeOf("+");
const POINT = codeOf(".");
const ZERO = codeOf("0");
const NINE = codeOf("9");
const SMALL_E = codeOf("e");
const SPACE = codeOf(" ");
const TILDE = codeOf("~");
const OPEN_OBJECT = codeOf("{");
const CLOSE_OBJECT = codeOf("}");
const OPEN_LIST = codeOf("[");
const CLOSE_LIST = codeOf("]");
const CASE_BIT = 0x20;

/** So many digits are a whole number that a double holds exactly. */
const EXACT_DIGITS = 15;
const MOST_DIGITS = 19;
/** In place of a position in the message: it is not of the simple kind. */
const GIVE_UP = -1;

/** The numbers of the value being read. */
const numbers = new Float64Array(MAX_BLOCK_SAMPLES);
let listLength = 0;

/**
 * Reads the values of these keys straight from the bytes of a flat JSON object, several times as fast as `JSON.parse` and
 * to the same bits. It gives nothing for a message that has anything unusual or wrong in it, which is left to that.
 */
export function scanFlatJson(bytes: Uint8Array, keys: string[]): FlatValue[] | undefined {
  const values = new Array<FlatValue>(keys.length);
  let at = skipSpace(bytes, 0);
  if (bytes[at] !== OPEN_OBJECT) return undefined;
  do {
    const keyAt = skipSpace(bytes, at + 1);
    const keyEnd = skipText(bytes, keyAt);
    if (keyEnd === GIVE_UP) return undefined;
    at = skipSpace(bytes, keyEnd);
    if (bytes[at] !== COLON) return undefined;
    const place = placeOfKey(bytes, keyAt + 1, keyEnd - 1, keys);
    at = skipSpace(bytes, at + 1);
    at = place < 0 ? skipValue(bytes, at) : readValue(bytes, at, values, place);
    if (at === GIVE_UP) return undefined;
    at = skipSpace(bytes, at);
  } while (bytes[at] === COMMA);
  if (bytes[at] !== CLOSE_OBJECT) return undefined;
  // PLCs send their whole string buffer, padded with NULs.
  for (at = skipSpace(bytes, at + 1); at < bytes.length; at++) if (bytes[at] !== 0) return undefined;
  return values;
}

function placeOfKey(bytes: Uint8Array, from: number, to: number, keys: string[]): number {
  for (let place = 0; place < keys.length; place++) {
    const key = keys[place]!;
    if (key.length === to - from && spells(bytes, from, key)) return place;
  }
  return -1;
}

function readValue(bytes: Uint8Array, at: number, values: FlatValue[], place: number): number {
  const isList = bytes[at] === OPEN_LIST;
  const end = isList ? readList(bytes, at) : readItem(bytes, at, 0);
  if (end === GIVE_UP) return end;
  if (isList) values[place] = listRead();
  else values[place] = Number.isNaN(numbers[0]) ? null : numbers[0];
  return end;
}

function listRead(): Float64Array {
  const list = doubles(listLength);
  for (let at = 0; at < list.length; at++) list[at] = numbers[at]!;
  return list;
}

function skipValue(bytes: Uint8Array, at: number): number {
  if (bytes[at] === QUOTE) return skipText(bytes, at);
  if (bytes[at] === OPEN_LIST) return readList(bytes, at);
  if (spells(bytes, at, "true")) return at + 4;
  return spells(bytes, at, "false") ? at + 5 : readItem(bytes, at, 0);
}

function readList(bytes: Uint8Array, start: number): number {
  let at = start;
  let count = 0;
  do {
    if (count === numbers.length) return GIVE_UP;
    at = readItem(bytes, skipSpace(bytes, at + 1), count++);
    if (at === GIVE_UP) return at;
    at = skipSpace(bytes, at);
  } while (bytes[at] === COMMA);
  listLength = count;
  return bytes[at] === CLOSE_LIST ? at + 1 : GIVE_UP;
}

/** Puts a number, or NaN for null, at this place in `numbers`, and gives the position after it. */
function readItem(bytes: Uint8Array, start: number, place: number): number {
  const isNegative = bytes[start] === MINUS;
  const first = isNegative ? start + 1 : start;
  let at = first;
  let digits = 0;
  let byte = bytes[at]!;
  for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]!) digits = digits * 10 + (byte - ZERO);
  if (at === first) return readNull(bytes, start, place);
  if (at > first + 1 && bytes[first] === ZERO) return GIVE_UP;
  let places = 0;
  if (byte === POINT) {
    const pointAt = at;
    for (byte = bytes[++at]!; byte >= ZERO && byte <= NINE; byte = bytes[++at]!) digits = digits * 10 + (byte - ZERO);
    places = at - pointAt - 1;
    if (places === 0) return GIVE_UP;
  }
  if (at - first > EXACT_DIGITS || (byte | CASE_BIT) === SMALL_E)
    return readLongNumber(bytes, start, at, places, place);
  // Both are exact, so their quotient is the nearest double.
  const size = digits / POWERS_OF_TEN[places]!;
  numbers[place] = isNegative ? -size : size;
  return at;
}

function readNull(bytes: Uint8Array, at: number, place: number): number {
  numbers[place] = Number.NaN;
  return spells(bytes, at, "null") ? at + 4 : GIVE_UP;
}

/** One with an exponent, or with all the digits of a double. Its digits are known to be in order up to `digitsEnd`. */
function readLongNumber(bytes: Uint8Array, start: number, digitsEnd: number, decimals: number, place: number): number {
  let head = 0;
  let tail = 0;
  let count = 0;
  for (let at = start; at < digitsEnd; at++) {
    const digit = bytes[at]! - ZERO;
    if (digit < 0 || (digit === 0 && count === 0)) continue;
    if (++count <= EXACT_DIGITS) head = head * 10 + digit;
    else tail = tail * 10 + digit;
  }
  let end = digitsEnd;
  let places = decimals;
  if ((bytes[end]! | CASE_BIT) === SMALL_E) {
    const sign = bytes[end + 1];
    const exponentAt = end + (sign === MINUS || sign === PLUS ? 2 : 1);
    let exponent = 0;
    for (end = exponentAt; bytes[end]! >= ZERO && bytes[end]! <= NINE; end++)
      exponent = exponent * 10 + bytes[end]! - ZERO;
    if (end === exponentAt) return GIVE_UP;
    places += sign === MINUS ? exponent : -exponent;
  }
  let size = Number.NaN;
  if (count <= EXACT_DIGITS && Math.abs(places) < POWERS_OF_TEN.length) {
    size = places < 0 ? head * POWERS_OF_TEN[-places]! : head / POWERS_OF_TEN[places]!;
  } else if (count <= MOST_DIGITS && places >= 0 && places < POWERS_OF_TEN.length) {
    size = longDecimal(head, tail, count - EXACT_DIGITS, places);
  }
  if (Number.isNaN(size)) return GIVE_UP;
  numbers[place] = bytes[start] === MINUS ? -size : size;
  return end;
}

/** Only printable ASCII without escapes, which is the same in every encoding. */
function skipText(bytes: Uint8Array, start: number): number {
  if (bytes[start] !== QUOTE) return GIVE_UP;
  for (let at = start + 1; at < bytes.length; at++) {
    const byte = bytes[at]!;
    if (byte === QUOTE) return at + 1;
    if (byte < SPACE || byte > TILDE || byte === BACKSLASH) break;
  }
  return GIVE_UP;
}

function skipSpace(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && isSpace(bytes[at]!)) at++;
  return at;
}

function isSpace(byte: number): boolean {
  return byte <= SPACE && (byte === SPACE || byte === 0x0a || byte === 0x0d || byte === 0x09);
}

function spells(bytes: Uint8Array, start: number, word: string): boolean {
  for (let at = 0; at < word.length; at++) if (bytes[start + at] !== word.charCodeAt(at)) return false;
  return true;
}
