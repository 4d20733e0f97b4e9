/** `--existential unselected`: a variable that occurs in one basic graph pattern and nowhere else is a blank node. */
import { isVariable } from "../rdf/term.js";
import { RDF } from "../rdf/vocabulary.js";
import type { Operation, Query, UpdateOperation, VariableOrTerm } from "./algebra.js";
import { ownTerms, partsOf, subexpressions } from "./evaluation/mentions.js";
import { inScope } from "./translate/in-scope.js";
import { renamedPattern, replaceOperations } from "./translate/replace-operations.js";

export function queryWithUnselected(query: Query): Query {
  const template = query.form === "construct" ? query.template.flat() : [];
  const targets = query.form === "describe" ? query.targets : [];
  return { ...query, operation: withBlankNodes(query.operation, [...template, ...targets]) };
}

export function updateWithUnselected(update: UpdateOperation): UpdateOperation {
  if (update.kind !== "modify") return update;
  const templates = [...update.delete, ...update.insert].flatMap(({ triple, graph }) =>
    graph === undefined ? triple : [...triple, graph],
  );
  return { ...update, where: withBlankNodes(update.where, templates) };
}

function withBlankNodes(root: Operation, usedOutside: readonly string[]): Operation {
  const kept = new Set(usedOutside);
  const seen = new Set<string>();
  replaceOperations(root, (operation) => {
    for (const term of termsNeededBy(operation)) kept.add(term);
    if (operation.kind === "bgp") for (const term of ownTerms(operation)) (seen.has(term) ? kept : seen).add(term);
    return operation;
  });

  // No query can spell a label with a question mark.
  const renamed = (term: VariableOrTerm): VariableOrTerm => (isVariable(term) && !kept.has(term) ? `_:${term}` : term);
  return replaceOperations(root, (operation) =>
    operation.kind === "bgp" ? renamedPattern(operation.triples, renamed) : operation,
  );
}

function termsNeededBy(operation: Operation): readonly string[] {
  if (operation.kind === "bgp") {
    // Classes and properties are not individuals, so they always have names.
    return operation.triples.map(([, predicate, object]) => (predicate === RDF.type ? object : predicate));
  }
  const inExpressions = partsOf(operation)
    .expressions.flatMap(subexpressions)
    .flatMap((part) => (part.kind === "variable" ? part.name : []));
  const comparesSolutions =
    operation.kind === "group" &&
    operation.aggregates.some(({ distinct, expression }) => distinct && expression === undefined);
  return [
    ...ownTerms(operation),
    ...inExpressions,
    ...(comparesSolutions ? inScope(operation.input) : []),
    ...(operation.kind === "service" ? [operation.endpoint] : []),
  ];
}
