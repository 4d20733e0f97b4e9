import type { Gap } from "../answering/completeness.js";
import type { Reasoning } from "../answering/maintenance.js";

/** Raise it whenever the note changes its form, or the same rules would leave other triples in a store. */
const NOTE_VERSION = 1;

/** What a run leaves in the store, in the same step as its inferences. */
export interface RunNote {
  /** No two runs have the same. */
  readonly id: string;
  readonly reasoning: Reasoning;
  /** That of the last run that loaded triples. */
  readonly loadedUnder?: Reasoning;
  readonly budgetSeconds: number;
  /** Of the rules. Absent without reasoning. */
  readonly fingerprint?: string;
  readonly prefixes: Readonly<Record<string, string>>;
  /** Those that compiling the ontology does not show. */
  readonly gaps: readonly Gap[];
}

/** The mode for whoever names none. A run that only serves a query does not change it. */
export function usualReasoning(note: RunNote | undefined): Reasoning {
  return note?.loadedUnder ?? "auto";
}

export function printNote(note: RunNote): string {
  return JSON.stringify({ version: NOTE_VERSION, ...note });
}

/** Undefined for a text that this version did not write. The store is then reasoned over afresh. */
export function parseNote(text: string | undefined): RunNote | undefined {
  if (text === undefined) return undefined;
  try {
    const note = JSON.parse(text) as (RunNote & { readonly version?: unknown }) | null;
    return note?.version === NOTE_VERSION && Array.isArray(note.gaps) ? note : undefined;
  } catch {
    return undefined;
  }
}
