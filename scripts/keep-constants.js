import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

/** The comment with which esbuild begins each module's code. */
const MODULE_START = /^(?=\/\/ \S+\.[cm]?[jt]sx?$)/m;
const OWN_MODULE = /^\/\/ (?!.*node_modules)(\S+\.tsx?)$/m;

/**
 * esbuild writes every top-level `const` as `var`, which V8 must load and check at each use, also in the loops over
 * samples. This gives `const` back to those of our own modules that have no top-level variables.
 */
export const keepConstants = {
  name: "keep-constants",
  setup(build) {
    const root = build.initialOptions.absWorkingDir ?? process.cwd();
    build.initialOptions.metafile = true;
    build.onEnd(({ metafile }) => {
      for (const output of Object.keys(metafile?.outputs ?? {}).filter((name) => /\.m?js$/.test(name))) {
        const path = resolve(root, output);
        const modules = readFileSync(path, "utf8").split(MODULE_START);
        writeFileSync(path, modules.map((code) => withConstants(code, root)).join(""));
      }
    });
  },
};

function withConstants(code, root) {
  const source = OWN_MODULE.exec(code.slice(0, code.indexOf("\n")))?.[1];
  if (!source || /^(export )?(let|var) /m.test(readFileSync(resolve(root, source), "utf8"))) return code;
  return code.replace(/^var (?=[\w$]+ = )/gm, "const ");
}
