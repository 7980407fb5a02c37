// The part of the twin that the package exports. Its types must not reach RxJS, which is bundled and not installed.
export { analyzeFrames } from "./analyze.ts";
export type { Frame } from "./frame.ts";
