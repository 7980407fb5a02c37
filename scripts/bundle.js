import { readFileSync } from "node:fs";

const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** How esbuild makes the workspace into something that Node runs. */
export const BUNDLE = {
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  // For the duty report: React's production build, and its stylesheets as text.
  jsx: "automatic",
  define: { "process.env.NODE_ENV": '"production"' },
  loader: { ".css": "text" },
  external: Object.keys(manifest.dependencies),
  // Bundled CommonJS packages still call require() for Node's own modules.
  banner: {
    js: 'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);',
  },
  logLevel: "warning",
};
