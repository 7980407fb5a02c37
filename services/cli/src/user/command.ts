import { type Role, role } from "@raceway/api";
import { InputError } from "@raceway/config";
import { Argument, type Command, Option } from "commander";
import type { AccountsHome } from "./accounts-home.ts";
import type * as Actions from "./actions.ts";
import { dataFolderOf, isOfCluster } from "./data-folder.ts";

const NAME = "the account's name";
const PASSWORD_HELP = "\nThe password is asked for, or read from standard input. It is never an argument.";

interface Options {
  data?: string;
  cluster?: string;
  role?: Role;
  json?: boolean;
  force?: boolean;
  yes?: boolean;
  password?: unknown;
}

type Action = (actions: typeof Actions, home: AccountsHome, given: [string, string], options: Options) => unknown;

async function homeOf(config: string | undefined, { data, cluster }: Options): Promise<AccountsHome> {
  if (cluster !== undefined) {
    // What was given is not repeated: it may be a password.
    if (config !== undefined) throw new InputError("There is an argument too many. A password is never an argument.");
    return (await import("./cluster-home.ts")).clusterHome(cluster);
  }
  const folder = dataFolderOf(config, data);
  if (isOfCluster(folder, data === undefined ? config : undefined)) {
    throw new InputError(
      `A cluster keeps its accounts in JetStream, and its workers read none from ${folder}. Give its configuration as --cluster ${config ?? "CONFIG"} instead. For a collector's own broker, give that collector's folder with --data.`,
    );
  }
  return (await import("./accounts-home.ts")).folderHome(folder);
}

/** Every command ends with the same way of finding the accounts. */
function finish(command: Command, action: Action): void {
  command
    .argument("[config]", "the configuration file, beside which raceway-data lies")
    .option("--data <dir>", "the data folder, if raceway serve is given one")
    .addOption(new Option("--cluster <config>", "a cluster's configuration file, for its accounts").conflicts("data"))
    // Known, so that commander's own refusal does not repeat the value.
    .addOption(new Option("-p, --password [text]").hideHelp())
    .action(async () => {
      const options = command.opts<Options>();
      if (options.password !== undefined) command.error(`error: other programs can read arguments.${PASSWORD_HELP}`);
      const home = await homeOf(command.processedArgs.at(-1), options);
      try {
        await action(await import("./actions.ts"), home, command.processedArgs as [string, string], options);
      } finally {
        await home.close();
      }
    });
}

export function addUser(program: Command): void {
  const user = program
    .command("user")
    .description("manage accounts and API tokens, also while the monitor runs")
    .addHelpText(
      "after",
      "\nA viewer sees everything. A maintainer also records service and handles alarms.\nAn admin also configures axes and manages accounts.",
    );
  const about = (name: string, description: string, parent = user): Command =>
    parent.command(name).description(description).argument("<name>", NAME);
  const roleOption = (fallback: string): Option =>
    new Option("--role <role>", `(default: ${fallback})`).choices(role.options);

  finish(
    about("add", "add an account; from the first on, everyone must sign in")
      .addOption(roleOption("admin for the first account, then viewer"))
      .addHelpText("after", PASSWORD_HELP),
    (actions, home, [name], { role }) => actions.add(home, name, role),
  );
  finish(
    user.command("list").description("list the accounts").option("--json", "as JSON"),
    (actions, home, _, { json }) => actions.list(home, json),
  );
  finish(
    about("remove", "remove an account, with its sessions and tokens").option("--force", "even the last admin"),
    (actions, home, [name], { force }) => actions.remove(home, name, force),
  );
  finish(
    about("password", "set a password, which ends the account's sessions").addHelpText("after", PASSWORD_HELP),
    (actions, home, [name]) => actions.setPassword(home, name),
  );
  finish(
    about("role", "give an account another role")
      .addArgument(new Argument("<role>", "the new role").choices(role.options))
      .option("--force", "even the last admin"),
    (actions, home, [name, role], { force }) => actions.setRole(home, name, role as Role, force),
  );

  const token = user.command("token").description("make, list and revoke API tokens");
  finish(
    about("add", "make a token, and print it this once", token)
      .argument("<label>", "what will use it, such as prometheus")
      .addOption(roleOption("viewer")),
    (actions, home, [name, label], { role = "viewer" }) => actions.addToken(home, name, label, role),
  );
  finish(
    token.command("list").description("list the tokens").option("--json", "as JSON"),
    (actions, home, _, { json }) => actions.listTokens(home, json),
  );
  finish(
    token.command("revoke").description("revoke a token").argument("<id>", "its id, from token list"),
    (actions, home, [id]) => actions.revokeToken(home, id),
  );

  finish(
    user
      .command("reset")
      .description("delete every account, and do without login on loopback")
      .option("--yes", "do it"),
    (actions, home, _, { yes }) => actions.reset(home, yes),
  );
}
