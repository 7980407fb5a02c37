import type { ReactNode } from "react";

/** Each status has a shape of its own, so that none depends on colour. */
const SHAPES = {
  alarm: <path className="solid" d="M5 1h6l4 4v6l-4 4H5l-4-4V5zM7.1 4v5h1.8V4zm0 6.3V12h1.8v-1.7z" />,
  warning: <path className="solid" d="M8 .8 16 14.5H0zM7.2 5.7V10h1.6V5.7zm0 5.4v1.6h1.6v-1.6z" />,
  silent: <path d="M8 1.8a6.2 6.2 0 1 0 0 12.4A6.2 6.2 0 0 0 8 1.8M3.7 12.3l8.6-8.6" />,
  normal: <path d="m3 8.5 3.3 3.2L13 4.5" />,
  live: <path d="M1 8.5h3L6 3l3.5 10 2-4.5H15" />,
  back: <path d="M10 3 5 8l5 5" />,
  closed: <path d="m6 3 5 5-5 5" />,
  open: <path d="m3 6 5 5 5-5" />,
  theme: (
    <>
      <circle cx="8" cy="8" r="6.2" />
      <path className="solid" d="M8 2a6 6 0 0 1 0 12z" />
    </>
  ),
};

export function Icon({ name }: { name: keyof typeof SHAPES }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      {SHAPES[name]}
    </svg>
  );
}
