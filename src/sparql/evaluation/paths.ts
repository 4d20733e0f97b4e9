/** Property paths (SPARQL 1.1 Query, section 18.4). All but the closures are joins, unions and triple patterns. */
import { isBlankNode } from "../../rdf/term.js";
import type { Path, VariableOrTerm } from "../algebra.js";
import { inEachGraph } from "./active-graph.js";
import { basicPattern } from "./basic-pattern.js";
import { closure, type End } from "./closure.js";
import { filter, union } from "./combinators.js";
import { join } from "./join.js";
import { isName } from "./mentions.js";
import type { Plan } from "./plan.js";
import type { Scope } from "./scope.js";

export function pathPattern(subject: VariableOrTerm, path: Path, object: VariableOrTerm, scope: Scope): Plan {
  switch (path.kind) {
    case "link":
      return basicPattern([[subject, path.iri, object]], scope);
    case "inverse":
      return pathPattern(object, path.path, subject, scope);
    case "alternative":
      return union(path.paths.map((branch) => pathPattern(subject, branch, object, scope)));
    case "sequence": {
      const stops = [subject, ...path.paths.slice(1).map(() => scope.newVariable()), object];
      return join(path.paths.map((leg, at) => pathPattern(stops[at], leg, stops[at + 1], scope)));
    }
    case "negated": {
      const predicate = scope.newVariable();
      const register = scope.register(predicate);
      const excluded = new Set(path.iris.map((iri) => scope.terms.id(iri)));
      const edges = basicPattern([[subject, predicate, object]], scope);
      return filter(edges, (registers) => !excluded.has(registers[register]));
    }
    case "zeroOrMore":
    case "oneOrMore":
    case "zeroOrOne":
      return inEachGraph(closurePattern(subject, path, object, scope), scope);
  }
}

function closurePattern(subject: VariableOrTerm, path: Path, object: VariableOrTerm, scope: Scope): Plan {
  let step = path;
  let isReflexive = false;
  let isTransitive = false;
  while (step.kind === "zeroOrMore" || step.kind === "oneOrMore" || step.kind === "zeroOrOne") {
    isReflexive ||= step.kind !== "oneOrMore";
    isTransitive ||= step.kind !== "zeroOrOne";
    step = step.path;
  }

  const [from, to] = [scope.newVariable(), scope.newVariable()];
  const stepEnds = scope.registers([from, to]);
  // A step starts from a term, not from a variable's value, which matters to a path of length zero within it.
  const stepScope = scope.substituting(new Map(stepEnds.map((register) => [register, register])));
  if (isBlankNode(subject) || isBlankNode(object)) scope.notePathEnd();

  const end = (term: VariableOrTerm, inStep: number): End => {
    if (!isName(term)) return { kind: "term", id: scope.terms.id(term), inStep };
    const register = scope.register(term);
    return { kind: "variable", register, substitute: scope.substitute(register), inStep };
  };
  const needsNodes = isName(subject) && isName(object) && (isReflexive || canBeEmpty(step));
  return closure(
    {
      subject: end(subject, stepEnds[0]),
      object: end(object, stepEnds[1]),
      step: pathPattern(from, step, to, stepScope),
      nodes: needsNodes ? nodesOfGraph(from, scope) : undefined,
      isReflexive,
      isTransitive,
    },
    scope,
  );
}

function canBeEmpty(path: Path): boolean {
  switch (path.kind) {
    case "link":
    case "negated":
      return false;
    case "zeroOrMore":
    case "zeroOrOne":
      return true;
    case "inverse":
    case "oneOrMore":
      return canBeEmpty(path.path);
    case "sequence":
      return path.paths.every(canBeEmpty);
    case "alternative":
      return path.paths.some(canBeEmpty);
  }
}

/** Every subject and object, perhaps repeatedly. */
function nodesOfGraph(node: VariableOrTerm, scope: Scope): Plan {
  const [predicate, other] = [scope.newVariable(), scope.newVariable()];
  return union([basicPattern([[node, predicate, other]], scope), basicPattern([[other, predicate, node]], scope)]);
}
