export const SECOND_US = 1e6;
export const HOUR_US = 3600 * SECOND_US;
export const DAY_US = 24 * HOUR_US;

/** A sample closes the stretch before it, so one that falls on the hour belongs to the hour that ends there. */
export function startOfPeriod(timeUs: number, lengthUs: number): number {
  return (Math.ceil(timeUs / lengthUs) - 1) * lengthUs;
}

export function isoTime(timeUs: number): string {
  return new Date(timeUs / 1000).toISOString();
}

export function isoTimeOrNull(timeUs: number | undefined): string | null {
  return timeUs === undefined ? null : isoTime(timeUs);
}
