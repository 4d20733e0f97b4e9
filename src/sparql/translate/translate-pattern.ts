import type { Variable } from "../../rdf/term.js";
import type { Expression, Operation } from "../algebra.js";
import type * as Tree from "./tree.js";
import { inScope } from "./in-scope.js";
import { conjunction, type ExpressionScope, translateExpression } from "./translate-expression.js";
import { filtered, joined, translateSolutions } from "./translate-solutions.js";
import { translateTriples } from "./translate-triples.js";
import type { Translation } from "./translation.js";

type Element = Exclude<Tree.Pattern, { type: "filter" }>;

/** Translates a group graph pattern (SPARQL 1.1 Query, section 18.2.2.6). */
export function translateGroup(patterns: readonly Tree.Pattern[], translation: Translation): Operation {
  const { operation, condition } = translateUnfiltered(patterns, translation);
  return filtered(operation, condition);
}

export function scopeOf(translation: Translation): ExpressionScope {
  // The grammar takes the braces off a group of one pattern in UNION and EXISTS. This puts them back.
  return { translation, pattern: (pattern) => translateGroup([pattern], translation) };
}

/** The group's filters are kept apart, as those of an OPTIONAL also see the variables to its left. */
function translateUnfiltered(
  patterns: readonly Tree.Pattern[],
  translation: Translation,
): { operation: Operation; condition?: Expression } {
  const chained = patterns.filter(({ type }) => type === "optional" || type === "minus" || type === "bind");
  return translation.below(1 + chained.length, () => {
    const operation = translateElements(elementsOf(patterns), translation);
    const filters = patterns.filter((pattern) => pattern.type === "filter");
    const conditions = filters.map(({ expression }) => translateExpression(expression, scopeOf(translation)));
    return { operation, condition: conjunction(conditions) };
  });
}

/** The patterns without the filters, and with the triples that are then adjacent in one block. */
function elementsOf(patterns: readonly Tree.Pattern[]): Element[] {
  const elements: Element[] = [];
  let block: Tree.Triple[] | undefined;
  for (const pattern of patterns) {
    if (pattern.type === "bgp") {
      if (block === undefined) elements.push({ type: "bgp", triples: (block = []) });
      for (const triple of pattern.triples) block.push(triple);
    } else if (pattern.type !== "filter") {
      elements.push(pattern);
      block = undefined;
    }
  }
  return elements;
}

function translateElements(elements: readonly Element[], translation: Translation): Operation {
  const scope = new Set<Variable>();
  let operands: Operation[] = [];
  for (const element of elements) {
    if (element.type === "optional") {
      const { operation: right, condition } = translateUnfiltered(element.patterns, translation);
      operands = [{ kind: "leftJoin", left: joined(operands), right, condition }];
      inScope(right, scope);
    } else if (element.type === "minus") {
      operands = [{ kind: "minus", left: joined(operands), right: translateGroup(element.patterns, translation) }];
    } else if (element.type === "bind") {
      const expression = translateExpression(element.expression, scopeOf(translation));
      const variable = translation.variable(element.variable);
      if (scope.has(variable)) throw translation.error(`BIND cannot assign ${variable}, which is already in scope`);
      operands = [{ kind: "extend", input: joined(operands), variable, expression }];
      scope.add(variable);
    } else {
      const operand = translateOperand(element, translation);
      operands.push(operand);
      inScope(operand, scope);
    }
  }
  return joined(operands);
}

function translateOperand(
  element: Exclude<Element, { type: "optional" | "minus" | "bind" }>,
  translation: Translation,
): Operation {
  switch (element.type) {
    case "bgp":
      return joined(translateTriples(element.triples, translation));
    case "group":
      return translateGroup(element.patterns, translation);
    case "union":
      return { kind: "union", operands: element.patterns.map(scopeOf(translation).pattern) };
    case "graph": {
      const name = translation.variableOrIri(element.name);
      return { kind: "graph", name, input: translateGroup(element.patterns, translation) };
    }
    case "service": {
      const endpoint = translation.variableOrIri(element.name);
      const variables = translation.visible(inScope(translateGroup(element.patterns, translation)));
      const query = `SELECT * WHERE ${translation.textAfter(element.name)}`;
      return { kind: "service", endpoint, silent: element.silent, query, variables };
    }
    case "values":
      return translation.values(element.values);
    case "query":
      return translateSolutions(element, scopeOf(translation)).operation;
  }
}
