import { type Role, role } from "@raceway/api";
import { Argument, type Command, Option } from "commander";
import type * as Actions from "./actions.ts";
import { dataFolderOf } from "./data-folder.ts";

const NAME = "the account's name";
const PASSWORD_HELP = "\nThe password is asked for, or read from standard input. It is never an argument.";

interface Options {
  data?: string;
  role?: Role;
  json?: boolean;
  force?: boolean;
  yes?: boolean;
  password?: unknown;
}

type Action = (actions: typeof Actions, folder: string, given: [string, string], options: Options) => unknown;

/** Every command ends with the same way of finding the data folder. */
function finish(command: Command, action: Action): void {
  command
    .argument("[config]", "the configuration file, beside which raceway-data lies")
    .option("--data <dir>", "the data folder, if raceway serve is given one")
    // Known, so that commander's own refusal does not repeat the value.
    .addOption(new Option("-p, --password [text]").hideHelp())
    .action(async () => {
      const options = command.opts<Options>();
      if (options.password !== undefined) command.error(`error: other programs can read arguments.${PASSWORD_HELP}`);
      const folder = dataFolderOf(command.processedArgs.at(-1), options.data);
      await action(await import("./actions.ts"), folder, command.processedArgs as [string, string], options);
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
    (actions, folder, [name], { role }) => actions.add(folder, name, role),
  );
  finish(
    user.command("list").description("list the accounts").option("--json", "as JSON"),
    (actions, folder, _, { json }) => actions.list(folder, json),
  );
  finish(
    about("remove", "remove an account, with its sessions and tokens").option("--force", "even the last admin"),
    (actions, folder, [name], { force }) => actions.remove(folder, name, force),
  );
  finish(
    about("password", "set a password, which ends the account's sessions").addHelpText("after", PASSWORD_HELP),
    (actions, folder, [name]) => actions.setPassword(folder, name),
  );
  finish(
    about("role", "give an account another role")
      .addArgument(new Argument("<role>", "the new role").choices(role.options))
      .option("--force", "even the last admin"),
    (actions, folder, [name, role], { force }) => actions.setRole(folder, name, role as Role, force),
  );

  const token = user.command("token").description("make, list and revoke API tokens");
  finish(
    about("add", "make a token, and print it this once", token)
      .argument("<label>", "what will use it, such as prometheus")
      .addOption(roleOption("viewer")),
    (actions, folder, [name, label], { role = "viewer" }) => actions.addToken(folder, name, label, role),
  );
  finish(
    token.command("list").description("list the tokens").option("--json", "as JSON"),
    (actions, folder, _, { json }) => actions.listTokens(folder, json),
  );
  finish(
    token.command("revoke").description("revoke a token").argument("<id>", "its id, from token list"),
    (actions, folder, [id]) => actions.revokeToken(folder, id),
  );

  finish(
    user
      .command("reset")
      .description("delete every account, and do without login on loopback")
      .option("--yes", "do it"),
    (actions, folder, _, { yes }) => actions.reset(folder, yes),
  );
}
