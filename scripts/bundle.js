import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { keepConstants } from "./keep-constants.js";

const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
const fromTwin = createRequire(new URL("../packages/twin/package.json", import.meta.url));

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
  // zod is installed for the library's types. Loading its hundred files would add 0.15 s to every start.
  external: Object.keys(manifest.dependencies).filter((name) => name !== "zod"),
  // For Node, RxJS offers only CommonJS, from which the operators that nobody uses cannot be left out.
  alias: { rxjs: join(dirname(fromTwin.resolve("rxjs/package.json")), "dist/esm/index.js") },
  // Bundled CommonJS packages still call require() for Node's own modules.
  banner: {
    js: 'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);',
  },
  plugins: [keepConstants],
  logLevel: "warning",
};
