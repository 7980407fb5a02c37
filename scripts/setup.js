// Installs and builds whatever is missing or out of date, so that a fresh clone needs only Node and npm.
// It writes to standard error alone: `npm pack` and `npm start` own standard output.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PNPM = "pnpm@12.29.0";
const SOURCE_FOLDERS = ["packages", "services", "simulators", "dashboards", "scripts"];
const root = fileURLToPath(new URL("..", import.meta.url));

function* filesUnder(folder) {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    if (entry.name === "node_modules" || /\.test\.tsx?$/.test(entry.name)) continue;
    if (entry.isDirectory()) yield* filesUnder(join(folder, entry.name));
    else yield join(folder, entry.name);
  }
}

function fingerprint(files) {
  const hash = createHash("sha256");
  for (const file of files.toSorted()) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest("hex");
}

function run(command, args) {
  // npm hands its own settings (--global, --prefix, --omit) to scripts, and they would redirect the install.
  const inherited = /^npm_(config_(global|prefix|local_prefix|location|omit|dry_run|json)|package_.*|lifecycle_.*)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const shell = process.platform === "win32" && command === "npx";
  const { status, error } = spawnSync(command, args, { cwd: root, env, stdio: ["ignore", 2, 2], shell });
  if (status === 0) return;
  console.error(`Set-up stopped: "${command} ${args.join(" ")}" failed. ${error?.message ?? "Its output is above."}`);
  process.exit(1);
}

function whenChanged(stampFile, inputs, step) {
  const stamp = join(root, stampFile);
  const wanted = fingerprint(inputs);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  step();
  writeFileSync(stamp, wanted);
}

// pnpm runs `prepare` too, in the middle of the install that this script started.
const insidePnpmInstall =
  process.env.npm_config_user_agent?.startsWith("pnpm") && process.env.npm_lifecycle_event === "prepare";

if (!insidePnpmInstall) {
  const manifests = ["package.json", "pnpm-lock.yaml", "pnpm-workspace.yaml"];
  whenChanged("node_modules/.raceway-installed", manifests, () =>
    run("npx", ["--yes", PNPM, "install", "--frozen-lockfile", "--config.confirm-modules-purge=false"]),
  );
  const sources = [...manifests, ...SOURCE_FOLDERS.flatMap((folder) => [...filesUnder(folder)])];
  whenChanged("dist/.built", sources, () => run(process.execPath, ["scripts/build.js"]));
}
