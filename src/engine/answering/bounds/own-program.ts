import type { Rule } from "../../../ontology/rule.js";
import type { Terms } from "../../../store/terms.js";
import { Program } from "../../datalog/program.js";
import { Builtins } from "../builtins.js";
import type { CompiledOntology } from "../compiled-ontology.js";

/** The ontology's built-ins keep the troubles of an update, which may be under way. Work for a query has its own. */
export function ownProgram(rules: readonly Rule[], { dictionary, values }: Terms, { rewriting }: CompiledOntology) {
  const builtins = new Builtins(dictionary, values, rewriting.dataRanges);
  return { builtins, program: new Program(rules, dictionary, (builtin) => builtins.resolve(builtin)) };
}
