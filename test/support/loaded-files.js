// Preloaded into the command. At its end, it lists every file of code that has been loaded.
import { Session } from "node:inspector";

process.on("exit", () => {
  const session = new Session();
  session.connect();
  session.on("Debugger.scriptParsed", ({ params: { url } }) => {
    if (url.startsWith("file:")) process.stdout.write(`Loaded ${url}\n`);
  });
  session.post("Debugger.enable");
});
