#!/usr/bin/env node
import { CommanderError } from "commander";
import { messageOf, ScopsError } from "../../support/errors.js";
import { InconsistencyError } from "../../engine/answering/inconsistency-error.js";
import { withoutPasswords } from "../../support/text.js";
import { EXIT, type ExitStatus, UsageError } from "./exit.js";
import { say } from "./messages.js";
import { buildProgram } from "./program.js";

try {
  await buildProgram().parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}

function reportFailure(error: unknown): ExitStatus {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  if (process.env.SCOPS_DEBUG !== undefined) console.error(error);
  if (error instanceof ScopsError) {
    say(...withoutPasswords(`error: ${error.message}`).split("\n"));
    if (error instanceof InconsistencyError) return EXIT.inconsistent;
    return error instanceof UsageError ? EXIT.usage : EXIT.failure;
  }
  if (error instanceof RangeError && /allocation failed|invalid (typed )?array/i.test(error.message)) {
    say("error: out of memory");
  } else {
    say(
      `internal error: ${withoutPasswords(messageOf(error))}`,
      "Please report it. SCOPS_DEBUG=1 shows where it arose.",
    );
  }
  return EXIT.failure;
}
