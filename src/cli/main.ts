#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { messageOf } from "../answers/wording";
import { ROLES } from "../api/roles";
// The command's grammar. Each command's own file is loaded only when it runs, so that `run` never loads SQLite.
import { storageFault } from "../server/database/storage-fault";
import { VERSION } from "../server/package-info";
import { tell } from "./output";
import { withReadingFlags } from "./reading-flags";

const program = new Command("formula-lab")
  .description("Write, test and calculate Wikirate-style metric formulas.")
  .version(VERSION)
  .showHelpAfterError("(add --help for usage)")
  .exitOverride()
  .addHelpText(
    "after",
    `
Examples:
  formula-lab serve --demo
  formula-lab web site
  formula-lab import answers.csv --db team.db
  formula-lab run "My team+Share.coffee" --data answers.csv --format csv

Exit status: 0 fine; 1 a formula or a row has an error; 2 unusable arguments or data.`,
  );

/** SQLite takes these for a database that is gone when the command ends. Its driver drops spaces around a name. */
function parseDatabase(path: string): string {
  if (["", ":memory:"].includes(path.trim())) throw new InvalidArgumentError("Name a file, or nothing would be kept.");
  return path.trim();
}

const database = (): Option =>
  new Option("--db <file>", "the SQLite database").argParser(parseDatabase).default("formula-lab.db");
const format = (...choices: string[]): Option =>
  new Option("--format <format>", "the form of the output").choices(choices).default(choices[0]);
const data = (): Option =>
  new Option("--data <file>", "a data file or folder; repeat it to merge several")
    .argParser((path, earlier: string[] = []) => [...earlier, path])
    .makeOptionMandatory();

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("Give a number from 0 to 65535.");
  return Number(text);
}

async function exitWith(status: Promise<number>): Promise<void> {
  process.exitCode = await status;
}

program
  .command("serve")
  .description("serve the app and its API")
  .addOption(database())
  .option("--port <number>", "0 takes any free port", parsePort, 4180)
  .option("--host <address>", "any but loopback needs accounts", "127.0.0.1")
  .option("--demo", "fill an empty database with invented data")
  .option("--public-url <url>", "the address that people use, behind a proxy")
  .action(async (flags) => (await import("./serve")).serve(flags));

program
  .command("web")
  .description("write the whole app as static files, for any web host; its data stays in each visitor's browser")
  .argument("<folder>", "a new folder, or that of an earlier run")
  .action(async (folder) => (await import("./web")).web(folder));

withReadingFlags(
  program
    .command("import")
    .description("add files to the database, all or nothing")
    .argument("<file...>", "CSV, TSV, .xlsx, JSON or .coffee files, or folders of them")
    .addOption(database())
    .option("--dry-run", "tell what would change, and change nothing")
    .addOption(
      new Option(
        "--corrections <choice>",
        "for answers that were corrected by hand with a reason, where the files disagree (default: replace)",
      ).choices(["keep", "replace"]),
    ),
).action(async (paths, flags) => exitWith((await import("./import")).importFiles(paths, flags)));

withReadingFlags(
  program
    .command("run")
    .description("calculate formulas on data files, with no database")
    .argument("<formula|folder>", "a file Designer+Title.coffee, or a folder of them")
    .addOption(data())
    .addOption(format("table", "csv", "json")),
).action(async (path, flags) => exitWith((await import("./run")).run(path, flags)));

withReadingFlags(
  program
    .command("check")
    .description("list the editor's diagnostics, failing tests and broken rules")
    .argument("<formula|folder>", "a file Designer+Title.coffee, or a folder of them")
    .addOption(data())
    .addOption(format("text", "json")),
).action(async (path, flags) => exitWith((await import("./check")).check(path, flags)));

program
  .command("export")
  .description("write the data set and a folder of formulas, which import reads back")
  .argument("<folder>", "a new folder, or that of an earlier export")
  .addOption(database())
  .action(async (folder, flags) => (await import("./export")).exportFolder(folder, flags));

program
  .command("backup")
  .description("make a consistent copy of the database, also while it is served")
  .argument("<file>", "the copy; it must not exist yet")
  .addOption(database())
  .action(async (file, flags) => (await import("./backup")).backup(file, flags));

const user = program.command("user").description("manage accounts; once one exists, everyone must sign in");
const PASSWORD = "The password is asked for, or read from standard input.";
user
  .command("add")
  .description(`create an account. ${PASSWORD}`)
  .argument("<name>")
  .addOption(
    new Option("--role <role>", "the first account is an admin, later ones are authors, unless you say").choices(ROLES),
  )
  .addOption(database())
  .action(async (name, flags) => (await import("./user")).addUser(name, flags));
user
  .command("list")
  .description("list the accounts")
  .addOption(database())
  .action(async (flags) => (await import("./user")).listUsers(flags));
user
  .command("remove")
  .description("remove an account, with its sessions and tokens")
  .argument("<name>")
  .addOption(database())
  .action(async (name, flags) => (await import("./user")).removeUser(name, flags));
user
  .command("password")
  .description(`set a new password, and end the account's sessions. ${PASSWORD}`)
  .argument("<name>")
  .addOption(database())
  .action(async (name, flags) => (await import("./user")).changePassword(name, flags));

// A reader such as `head` may stop early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 2));

try {
  await program.parseAsync();
} catch (thrown) {
  if (!(thrown instanceof CommanderError))
    tell(thrown instanceof TypeError ? String(thrown.stack) : (storageFault(thrown) ?? messageOf(thrown)));
  process.exitCode = thrown instanceof CommanderError && thrown.exitCode === 0 ? 0 : 2;
}
