/** The algebra evaluated bottom-up on lists of solutions, as section 18 of the specification defines it. */
import { isBlankNode, isIri, isLiteral, isVariable, literal } from "../../../src/rdf/term.js";
import { XSD } from "../../../src/rdf/vocabulary.js";
import { compileValue } from "../../../src/sparql/expressions/compile-expression.js";
import { compareSortKeys, sortKey } from "../../../src/sparql/expressions/order.js";
import { QueryTerms } from "../../../src/sparql/query-terms.js";
import { Dictionary } from "../../../src/store/dictionary.js";
import { reachable, unique } from "../../../src/support/collections.js";

const TRUE = literal("true", XSD.boolean);
const integer = (number) => literal(String(number), XSD.integer);
const isName = (term) => isVariable(term) || isBlankNode(term);
const pick = (solution, names) =>
  Object.fromEntries(names.filter((name) => solution[name] !== undefined).map((name) => [name, solution[name]]));
const withoutRepeats = (items, key = JSON.stringify) => [...new Map(items.map((item) => [key(item), item])).values()];
const compatible = (a, b) => Object.keys(a).every((name) => (b[name] ?? a[name]) === a[name]);
const join = (left, right) => left.flatMap((a) => right.filter((b) => compatible(a, b)).map((b) => ({ ...a, ...b })));
const compare = (a, b) => compareSortKeys(sortKey(a), sortKey(b));

/** `graphs` has the triples of each graph by its name, and those of the default graph under "". */
export function byDefinition(query, graphs) {
  const { defaultGraphs = [""], namedGraphs = Object.keys(graphs).filter(isIri) } = query.dataset ?? {};
  const triples = withoutRepeats(defaultGraphs.flatMap((name) => graphs[name]));
  const named = Object.fromEntries(namedGraphs.map((name) => [name, graphs[name]]));
  const all = solutions(query.operation, { triples, named, fixed: {}, terms: new QueryTerms(new Dictionary()) });
  if (query.form === "ask") return all.length > 0;
  if (query.form === "select") return all.map((row) => query.variables.map((name) => row[name]).join(" ")).sort();
  const made = all.flatMap((row) =>
    query.template.map((triple) => triple.map((term) => (isName(term) ? row[term] : term))),
  );
  const legal = made.filter(([s, p, o]) => s && p && o && !isLiteral(s) && isIri(p));
  return unique(legal.map((triple) => triple.join(" "))).sort();
}

/** `context.fixed` has what EXISTS substitutes. */
function solutions(operation, context) {
  const { fixed } = context;
  const of = (part, changes = {}) => solutions(part, { ...context, ...changes });
  const holds = (row) => operation.condition === undefined || valueOf(operation.condition, row, context) === TRUE;
  const match = (pattern, terms) =>
    pattern.reduce(
      (rows, term, at) => {
        if (isName(term) && !(term in fixed))
          return join(rows, terms[at] === undefined ? [{}] : [{ [term]: terms[at] }]);
        return terms[at] === undefined || (fixed[term] ?? term) === terms[at] ? rows : [];
      },
      [{}],
    );
  const matches = (pattern, rows) => rows.flatMap((terms) => match(pattern, terms));

  switch (operation.kind) {
    case "bgp":
      return operation.triples.map((triple) => matches(triple, context.triples)).reduce(join, [{}]);
    case "path": {
      const ends = [operation.subject, operation.object];
      const [from, to] = ends.map((term) => (isName(term) ? fixed[term] : term));
      return matches(ends, pairs(operation.path, from, to, context.triples));
    }
    case "values":
      return matches(operation.variables, operation.rows);
    case "join":
      return operation.operands.map((part) => of(part)).reduce(join, [{}]);
    case "union":
      return operation.operands.flatMap((part) => of(part));
    case "leftJoin": {
      const right = of(operation.right);
      return of(operation.left).flatMap((row) => {
        const extended = join([row], right).filter(holds);
        return extended.length > 0 ? extended : [row];
      });
    }
    case "minus": {
      const right = of(operation.right);
      const removes = (a, b) => compatible(a, b) && Object.keys(a).some((name) => name in b);
      return of(operation.left).filter((row) => !right.some((other) => removes(row, other)));
    }
    case "filter":
      return of(operation.input).filter(holds);
    case "extend":
      return of(operation.input).flatMap((row) =>
        join([row], match([operation.variable], [valueOf(operation.expression, row, context)])),
      );
    case "graph":
      return Object.entries(context.named).flatMap(([name, triples]) =>
        join(match([operation.name], [name]), of(operation.input, { triples })),
      );
    case "project": {
      const rows = of(operation.input, { fixed: pick(fixed, operation.variables) });
      return rows.map((row) => pick(row, operation.variables));
    }
    case "distinct":
      return withoutRepeats(of(operation.input));
    case "slice":
      return of(operation.input).slice(operation.offset, operation.offset + operation.limit);
    case "orderBy":
      return operation.conditions.reduceRight((rows, { expression, descending }) => {
        const key = (row) => valueOf(expression, row, context);
        return rows.toSorted((a, b) => compare(key(a), key(b)) * (descending ? -1 : 1));
      }, of(operation.input));
    case "group": {
      const rows = of(operation.input);
      const keyOf = (row) => pick(row, operation.keys);
      return (operation.keys.length === 0 ? [{}] : withoutRepeats(rows.map(keyOf))).map((key) => {
        const members = rows.filter((row) => JSON.stringify(keyOf(row)) === JSON.stringify(key));
        const results = operation.aggregates.map((call) => [call.variable, aggregated(call, members, context)]);
        return { ...key, ...Object.fromEntries(results.filter(([, term]) => term !== undefined)) };
      });
    }
  }
  throw new Error(`no definition of ${operation.kind}`);
}

function aggregated({ name, distinct, expression }, rows, context) {
  const all = rows.map((row) => (expression ? valueOf(expression, row, context) : TRUE)).filter(Boolean);
  const terms = distinct ? unique(all) : all;
  if (name === "count") return integer(terms.length);
  if (name === "sum") return integer(terms.reduce((sum, term) => sum + parseInt(term.slice(1)), 0));
  return terms.sort(compare).at(name === "min" ? 0 : -1);
}

/** `from` and `to` are undefined for a variable. */
function pairs(path, from, to, triples) {
  const fitting = (all) => all.filter(([s, o]) => (from ?? s) === s && (to ?? o) === o);
  const edges = (isWanted) => fitting(triples.filter(([, p]) => isWanted(p)).map(([s, , o]) => [s, o]));
  const swap = ([s, o]) => [o, s];
  switch (path.kind) {
    case "link":
      return edges((p) => p === path.iri);
    case "negated":
      return edges((p) => !path.iris.includes(p));
    case "inverse":
      return pairs(path.path, to, from, triples).map(swap);
    case "alternative":
      return path.paths.flatMap((part) => pairs(part, from, to, triples));
    case "sequence": {
      const [first, ...paths] = path.paths;
      const rest = pairs(paths.length === 1 ? paths[0] : { kind: "sequence", paths }, undefined, to, triples);
      const onwards = ([s, middle]) => rest.filter(([start]) => start === middle).map(([, o]) => [s, o]);
      return pairs(first, from, undefined, triples).flatMap(onwards);
    }
  }
  if (from === undefined && to !== undefined) {
    return pairs({ ...path, path: { kind: "inverse", path: path.path } }, to, from, triples).map(swap);
  }
  const next = (term) => pairs(path.path, term, undefined, triples).map(([, o]) => o);
  const starts = from === undefined ? unique(triples.flatMap(([s, , o]) => [s, o])) : [from];
  const reached = (start) => {
    if (path.kind === "zeroOrOne") return unique([start, ...next(start)]);
    return [...reachable(path.kind === "oneOrMore" ? next(start) : [start], next)];
  };
  return fitting(starts.flatMap((start) => reached(start).map((end) => [start, end])));
}

function valueOf(expression, row, context) {
  const { terms } = context;
  const fixed = { ...context.fixed, ...row };
  const answered = (part) => {
    if (part.kind !== "exists") return part.args ? { ...part, args: part.args.map(answered) } : part;
    const exists = solutions(part.pattern, { ...context, fixed }).length > 0;
    return { kind: "term", term: literal(String(exists), XSD.boolean) };
  };
  const names = Object.keys(fixed);
  const register = (name) => names.indexOf(name) + 1;
  const registers = Int32Array.of(0, ...names.map((name) => terms.id(fixed[name])));
  const id = compileValue(answered(expression), { terms, register, now: new Date(0) })(registers);
  return id === 0 ? undefined : terms.term(id);
}
