import type { Prefixes } from "../rdf/prefixes.js";
import { isIri, isVariable, type Term } from "../rdf/term.js";
import { printDataRange } from "./functional/print.js";
import type { Argument, BodyAtom, Builtin, HeadAtom, Rule } from "./rule.js";

/** A rule on one line: `head :- body .` */
export function printRule({ head, body }: Rule, prefixes: Prefixes): string {
  const abbreviate = (term: Term) => prefixes.abbreviate(term);
  const argument = (term: Argument): string => {
    if (!isVariable(term)) return abbreviate(term);
    const name = term.slice(1);
    return isIri(name) ? `?${abbreviate(name)}` : term;
  };
  const builtinName = (builtin: Builtin): string => {
    if (builtin.name === "swrl") return abbreviate(builtin.iri);
    return builtin.name === "inRange" ? printDataRange(builtin.range, abbreviate) : builtin.name;
  };
  const atom = (printed: HeadAtom | BodyAtom): string => {
    const args = printed.args.map(argument);
    if (printed.kind === "equality") return args.join(" = ");
    const name = printed.kind === "builtin" ? builtinName(printed.builtin) : abbreviate(printed.predicate);
    return `${name}(${args.join(", ")})`;
  };

  const conclusion = head.length === 0 ? "false" : head.map(atom).join(", ");
  return body.length === 0 ? `${conclusion} .` : `${conclusion} :- ${body.map(atom).join(", ")} .`;
}
