// Bundles the workspace into dist/: the command, the library with its types, the schema and the dashboard.
// Arguments name the steps to run: `node scripts/build.js code`.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { BUNDLE } from "./bundle.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

function runTool(name, command, from, args) {
  const location = createRequire(join(from, "package.json")).resolve(`${name}/package.json`);
  const bin = JSON.parse(readFileSync(location, "utf8")).bin[command];
  execFileSync(process.execPath, [join(dirname(location), bin), ...args], { cwd: from, stdio: ["ignore", 2, 2] });
}

const steps = {
  async code() {
    await build({
      ...BUNDLE,
      absWorkingDir: root,
      entryPoints: { cli: "services/cli/src/main.ts", library: "services/cli/src/library.ts" },
      outdir: dist,
      splitting: true,
    });
  },

  async schema() {
    const { configJsonSchema } = await import(pathToFileURL(join(dist, "library.js")).href);
    writeFileSync(join(dist, "config.schema.json"), `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
  },

  types() {
    runTool("typescript", "tsc", root, ["-p", "services/cli/tsconfig.library.json"]);
    // The workspace's packages are not published, so their names become relative paths.
    const types = join(dist, "types");
    for (const name of readdirSync(types, { recursive: true }).filter((file) => file.endsWith(".d.ts"))) {
      const file = join(types, name);
      const packages = relative(dirname(file), join(types, "packages")).replaceAll("\\", "/");
      const text = readFileSync(file, "utf8")
        .replace(
          /"@raceway\/(\w+)\/?(\w*)"/g,
          (_, folder, entry) => `"./${packages}/${folder}/src/${entry || "index"}.js"`,
        )
        .replace(/"(\.[^"]*)\.ts"/g, '"$1.js"');
      writeFileSync(file, text);
    }
  },

  dashboard() {
    const args = ["build", "--outDir", join(dist, "dashboard"), "--emptyOutDir", "--logLevel", "warn"];
    runTool("vite", "vite", join(root, "dashboards/web"), args);
  },
};

const chosen = process.argv.slice(2);
if (chosen.length === 0) rmSync(dist, { recursive: true, force: true });
for (const name of chosen.length > 0 ? chosen : Object.keys(steps)) await steps[name]();
