/** From the algebra back to SPARQL 1.1. Grouping is written as a subquery, and SELECT expressions as BIND. */
import type { Prefixes } from "../../rdf/prefixes.js";
import { isBlankNode, isVariable, literal, type Variable } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import { Numbering } from "../../support/numbering.js";
import type { Aggregate, Expression, Operation, Query, TriplePattern, VariableOrTerm } from "../algebra.js";
import { printPath } from "./print-path.js";

type Lines = readonly string[];

const LINE_WIDTH = 100;
/** In a group, these would take in what stands before them. */
const REACHING_BACK = new Set<Operation["kind"]>(["leftJoin", "minus", "filter", "extend"]);

export function printQuery(query: Query, prefixes: Prefixes): string {
  const printer = new Printer(prefixes, unusedStem(query));
  const body = printer.query(query).join("\n");
  const base = printer.needsBase && query.baseIri !== undefined ? [`BASE <${query.baseIri}>`] : [];
  const declarations = prefixes
    .entries()
    .filter(([name]) => printer.usedPrefixes.has(name))
    .map(([name, namespace]) => `PREFIX ${name}: <${namespace}>`);
  return `${[...base, ...declarations, body].join("\n")}\n`;
}

/** How the names of made-up variables start, and no other. */
function unusedStem(query: Query): string {
  const text = JSON.stringify(query);
  let stem = "?_";
  while (text.includes(stem)) stem += "_";
  return stem;
}

function block(opening: string, lines: Lines, closing = "}"): Lines {
  const fits = lines.length <= 1 && lines.every((line) => line.length < LINE_WIDTH);
  return fits ? [[opening, ...lines, closing].join(" ")] : [opening, ...lines.map((line) => `  ${line}`), closing];
}

class Printer {
  readonly usedPrefixes = new Set<string>();
  needsBase = false;
  private readonly madeUp = new Numbering<string>();

  constructor(
    private readonly prefixes: Prefixes,
    private readonly stem: string,
  ) {}

  query(query: Query): Lines {
    const dataset = [
      ...(query.dataset?.defaultGraphs ?? []).map((name) => `FROM ${this.term(name)}`),
      ...(query.dataset?.namedGraphs ?? []).map((name) => `FROM NAMED ${this.term(name)}`),
    ];
    const { select, rest } = this.clauses(query.operation);
    switch (query.form) {
      case "select":
        return [select, ...dataset, ...rest];
      case "ask":
        return ["ASK", ...dataset, ...rest];
      case "construct":
        return [...block("CONSTRUCT {", this.triples(query.template)), ...dataset, ...rest];
      case "describe":
        return [`DESCRIBE ${this.terms(query.targets) || "*"}`, ...dataset, ...rest];
    }
  }

  /** The SELECT clause, and the pattern with the solution modifiers that follow it. */
  private clauses(operation: Operation): { select: string; rest: Lines } {
    const unsliced = operation.kind === "slice" ? operation.input : operation;
    const isDistinct = unsliced.kind === "distinct" || unsliced.kind === "reduced";
    const projection = isDistinct ? unsliced.input : unsliced;
    const ordered = projection.kind === "project" ? projection.input : projection;

    const rest = [...block("WHERE {", this.group(ordered.kind === "orderBy" ? ordered.input : ordered))];
    if (ordered.kind === "orderBy") {
      const keys = ordered.conditions.map(
        ({ expression, descending }) => `${descending ? "DESC" : "ASC"}(${this.expression(expression)})`,
      );
      rest.push(`ORDER BY ${keys.join(" ")}`);
    }
    if (operation.kind === "slice" && operation.offset > 0) rest.push(`OFFSET ${operation.offset}`);
    if (operation.kind === "slice" && operation.limit <= Number.MAX_SAFE_INTEGER) rest.push(`LIMIT ${operation.limit}`);

    const variables = projection.kind === "project" ? this.terms(projection.variables) : "";
    return { select: `SELECT ${isDistinct ? `${unsliced.kind.toUpperCase()} ` : ""}${variables || "*"}`, rest };
  }

  /** What stands between the braces of a group that means the operation. */
  private group(operation: Operation): Lines {
    switch (operation.kind) {
      case "bgp":
        return this.triples(operation.triples);
      case "path": {
        const path = printPath(operation.path, (iri) => this.term(iri));
        return [`${this.term(operation.subject)} ${path} ${this.term(operation.object)} .`];
      }
      case "join":
        return operation.operands.flatMap((operand) =>
          REACHING_BACK.has(operand.kind) ? block("{", this.group(operand)) : this.group(operand),
        );
      case "union":
        return operation.operands.flatMap((operand, at) => block(at === 0 ? "{" : "UNION {", this.group(operand)));
      case "leftJoin": {
        const left = this.continued(operation.left);
        const right = this.continued(operation.right);
        const condition = operation.condition === undefined ? [] : this.filter(operation.condition);
        return [...left, ...block("OPTIONAL {", [...right, ...condition])];
      }
      case "minus":
        return [...this.continued(operation.left), ...block("MINUS {", this.group(operation.right))];
      case "filter":
        return [...this.group(operation.input), ...this.filter(operation.condition)];
      case "extend": {
        const { input, expression, variable } = operation;
        return [...this.continued(input), `BIND (${this.expression(expression)} AS ${this.term(variable)})`];
      }
      case "graph":
        return block(`GRAPH ${this.term(operation.name)} {`, this.group(operation.input));
      case "values": {
        const cell = (term: VariableOrTerm | undefined) => (term === undefined ? "UNDEF" : this.term(term));
        const rows = operation.rows.map((row) => `(${row.map(cell).join(" ")})`);
        return block(`VALUES (${this.terms(operation.variables)}) {`, rows);
      }
      case "service":
        return block(`SERVICE ${operation.silent ? "SILENT " : ""}${this.term(operation.endpoint)} {`, [
          operation.query,
        ]);
      case "group":
        return block("{", this.grouping(operation.input, operation.keys, operation.aggregates));
      case "orderBy":
      case "project":
      case "distinct":
      case "reduced":
      case "slice": {
        const { select, rest } = this.clauses(operation);
        return block("{", [select, ...rest]);
      }
    }
  }

  /** The start of a group that goes on. A filter would reach to its end. */
  private continued(operation: Operation): Lines {
    return operation.kind === "filter" ? block("{", this.group(operation)) : this.group(operation);
  }

  private grouping(input: Operation, keys: readonly Variable[], aggregates: readonly Aggregate[]): Lines {
    const columns = aggregates.map(({ name, distinct, expression, separator, variable }) => {
      const argument = (distinct ? "DISTINCT " : "") + (expression === undefined ? "*" : this.expression(expression));
      const option = separator === undefined ? "" : `; SEPARATOR = ${literal(separator)}`;
      return `(${name.toUpperCase()}(${argument}${option}) AS ${this.term(variable)})`;
    });
    return [
      ["SELECT", ...keys.map((key) => this.term(key)), ...columns].join(" "),
      ...block("WHERE {", this.group(input)),
      ...(keys.length === 0 ? [] : [`GROUP BY ${this.terms(keys)}`]),
    ];
  }

  private filter(condition: Expression): Lines {
    const isNegation = condition.kind === "call" && condition.name === "!";
    const tested = isNegation ? condition.args[0] : condition;
    if (tested.kind !== "exists") return [`FILTER (${this.expression(condition)})`];
    return block(`FILTER ${isNegation ? "NOT " : ""}EXISTS {`, this.group(tested.pattern));
  }

  private expression(expression: Expression): string {
    switch (expression.kind) {
      case "term":
        return this.term(expression.term);
      case "variable":
        return this.term(expression.name);
      case "exists": {
        const lines = this.group(expression.pattern).map((line) => line.trim());
        return `EXISTS { ${lines.join(" ")} }`;
      }
      case "function":
        return `${this.term(expression.iri)}(${expression.args.map((arg) => this.expression(arg)).join(", ")})`;
      case "call":
        return this.call(expression.name, expression.args);
    }
  }

  private call(name: string, args: readonly Expression[]): string {
    this.needsBase ||= name === "iri";
    const printed = args.map((arg) => this.expression(arg));
    const [first, ...others] = printed;
    if (name === "in" || name === "notin") {
      return `(${first} ${name === "in" ? "IN" : "NOT IN"} (${others.join(", ")}))`;
    }
    if (/^[a-z]/.test(name)) return `${name.toUpperCase()}(${printed.join(", ")})`;
    return others.length === 0 ? `(${name} ${first})` : `(${printed.join(` ${name} `)})`;
  }

  private triples(triples: readonly TriplePattern[]): Lines {
    return triples.map(([subject, predicate, object]) =>
      [this.term(subject), predicate === RDF.type ? "a" : this.term(predicate), this.term(object), "."].join(" "),
    );
  }

  private terms(terms: readonly VariableOrTerm[]): string {
    return terms.map((term) => this.term(term)).join(" ");
  }

  private term(term: VariableOrTerm): string {
    if (isBlankNode(term)) return `_:b${this.madeUp.of(term)}`;
    if (isVariable(term)) return term.startsWith("?#") ? `${this.stem}${this.madeUp.of(term)}` : term;
    const short = this.prefixes.abbreviate(term);
    if (short !== term) this.usedPrefixes.add(short.slice(short.lastIndexOf("^") + 1, short.lastIndexOf(":")));
    return short;
  }
}
