// Runs a TypeScript file of the workspace, which Node 20 cannot do by itself.
import { runnable } from "./runnable.js";

const [entry] = process.argv.splice(2, 1);
await import((await runnable(entry)).href);
