import { CommanderError } from "commander";
import { messageOf, ScopsError } from "../../support/errors.js";
import { InconsistencyError } from "../../engine/answering/inconsistency-error.js";
import { asLimitError } from "../../support/engine-limits.js";
import { withoutPasswords } from "../../support/text.js";
import { EXIT, type ExitStatus, UsageError } from "./exit.js";
import { say } from "./messages.js";
import { buildProgram } from "./program.js";

/** Runs one command, and sets the exit status of the process. */
export async function main(args: readonly string[]): Promise<void> {
  try {
    await buildProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = reportFailure(asLimitError(error));
  }
}

function reportFailure(error: unknown): ExitStatus {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  if (process.env.SCOPS_DEBUG !== undefined) console.error(error);
  if (error instanceof ScopsError) {
    say(...withoutPasswords(`error: ${error.message}`).split("\n"));
    if (error instanceof InconsistencyError) return EXIT.inconsistent;
    return error instanceof UsageError ? EXIT.usage : EXIT.failure;
  }
  say(`internal error: ${withoutPasswords(messageOf(error))}`, "Please report it. SCOPS_DEBUG=1 shows where it arose.");
  return EXIT.failure;
}
