export interface PlantTime {
  day: (instant: string) => string;
  date: (instant: string) => string;
  dayAndTime: (instant: string) => string;
  window: (from: string, to: string) => string;
  week: (from: string, to: string) => string;
}

/** Dates as the plant's clocks show them, wherever the browser is. */
export function plantTime(timeZone: string): PlantTime {
  const format = (options: Intl.DateTimeFormatOptions): ((instant: string | number) => string) => {
    const formatter = new Intl.DateTimeFormat("en-GB", { ...options, timeZone });
    // A date never parts at the end of a line.
    return (instant) => formatter.format(new Date(instant)).replaceAll(" ", "\u00a0");
  };
  const day = format({ weekday: "short", day: "numeric", month: "short" });
  const longDay = format({ weekday: "long", day: "numeric", month: "long" });
  const weekday = format({ weekday: "long" });
  const dayAndMonth = format({ day: "numeric", month: "short" });
  const date = format({ dateStyle: "medium" });
  const time = format({ hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
  return {
    day,
    date,
    dayAndTime: (instant) => `${day(instant)}, ${time(instant)}`,
    window: (from, to) =>
      `${longDay(from)}, ${time(from)} to ${day(to) === day(from) ? "" : `${weekday(to)} `}${time(to)}`,
    week: (from, to) => `${dayAndMonth(from)} to ${date(Date.parse(to) - 1)}`,
  };
}
