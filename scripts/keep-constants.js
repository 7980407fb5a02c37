import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

/** The comment with which esbuild begins each module's code. */
const MODULE_START = /^(?=\/\/ \S+\.[cm]?[jt]sx?$)/m;
const OWN_MODULE = /^\/\/ (?!.*node_modules)(\S+\.tsx?)$/m;
/** It has no name where it is a pattern. */
const VARIABLE = /^(?:export )?(?:let|var) ([\w$]+)?/gm;

/**
 * esbuild writes every top-level `const` as `var`, which V8 must load and check at each use, also in the loops over
 * samples. This gives `const` back in our own modules. V8 does not fold what a chunk exports either, so it exports copies.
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
        const constants = new Set();
        const code = modules.map((module) => withConstants(module, root, constants)).join("");
        writeFileSync(path, withExportedCopies(code, constants));
      }
    });
  },
};

function withConstants(code, root, constants) {
  const source = OWN_MODULE.exec(code.slice(0, code.indexOf("\n")))?.[1];
  if (!source) return code;
  const variables = [...readFileSync(resolve(root, source), "utf8").matchAll(VARIABLE)].map(([, name]) => name);
  if (variables.includes(undefined)) return code;
  return code.replace(/^var ([\w$]+) = /gm, (declaration, name) => {
    // esbuild tells equal names apart by a number.
    if (variables.some((variable) => name.startsWith(variable))) return declaration;
    constants.add(name);
    return `const ${name} = `;
  });
}

function withExportedCopies(code, constants) {
  const start = code.lastIndexOf("\nexport {\n");
  if (start < 0) return code;
  const end = code.indexOf("};", start);
  const copies = new Set();
  const list = code.slice(start, end).replace(/^ {2}([\w$]+)( as [\w$]+)?/gm, (entry, name, alias) => {
    if (!constants.has(name)) return entry;
    copies.add(`\nconst ${name}$exported = ${name};`);
    return `  ${name}$exported${alias ?? ` as ${name}`}`;
  });
  return code.slice(0, start) + [...copies].join("") + list + code.slice(end);
}
