// Prints the help of every command and subcommand, as JSON. A process for each would take half a minute.
const print = process.stdout.write.bind(process.stdout);
const texts = {};

async function readHelp(words) {
  const name = ["raceway", ...words].join(" ");
  texts[name] = "";
  process.stdout.write = (text) => {
    texts[name] += text;
    return true;
  };
  process.argv.splice(2, Infinity, ...words, "--help");
  await import(`../../dist/cli.js?${words.join("-")}`);
  const listed = /^Commands:\n((?: .*\n)*)/m.exec(texts[name])?.[1] ?? "";
  for (const [, word] of listed.matchAll(/^ {2}([\w-]+)/gm)) if (word !== "help") await readHelp([...words, word]);
}

process.stdout.setMaxListeners(0);
await readHelp([]);
print(JSON.stringify(texts));
