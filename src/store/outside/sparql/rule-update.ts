/** Rules as SPARQL Update. */
import { type Iri, isLiteral, isVariable } from "../../../rdf/term.js";
import { unique } from "../../../support/collections.js";
import type { Test, TripleRule } from "../selection.js";
import { mayBeLiteral, PatternWriter, type View } from "./pattern-writer.js";
import { subquery } from "./select-rows.js";
import type { Session } from "./session.js";

interface Target {
  readonly graph: Iri;
  /** Whether to pass over the instances that are there already. */
  readonly isRepeat: boolean;
}

/**
 * Puts the instances of the head that are not in `all` into the target. It has one solution for each, so a server's
 * cap on solutions is reached only if as many triples are written. Nothing, if the rule plainly has no instance.
 */
export function ruleUpdate(
  session: Session,
  view: View,
  { head, body }: TripleRule,
  target: Target,
): string | undefined {
  const [subject, predicate] = head;
  if (isLiteral(subject) || isLiteral(predicate)) return undefined;
  const guards = unique([subject, predicate].filter(isVariable)).filter((variable) =>
    mayBeLiteral(variable, body.atoms),
  );
  const tests = [...body.tests, ...guards.map((variable): Test => ({ kind: "sort", variable, sort: "resource" }))];

  const variables = unique(head.filter(isVariable));
  const writer = new PatternWriter(session.connection.dialect, session.codec, view, variables);
  const pattern = writer.conjunction({ atoms: body.atoms, tests });
  if (pattern === undefined) return undefined;
  const instances = subquery({ pattern, width: variables.length });
  const quad = `GRAPH ${target.graph} { ${head.map((operand) => writer.operand(operand)).join(" ")} }`;
  const isNew = writer.absent(head, "all") + (target.isRepeat ? ` FILTER NOT EXISTS { ${quad} }` : "");
  return `INSERT { ${quad} } WHERE { { ${instances} } ${isNew} }`;
}
