/** A stylesheet as text. Vite knows the suffix; esbuild drops it and has a loader in scripts/bundle.js. */
declare module "*.css?inline" {
  const text: string;
  export default text;
}
