/** Conjunctions as group graph patterns. */
import { type Iri, isHidden, isIri, isLiteral, isVariable, type Term, type Variable } from "../../../rdf/term.js";
import { getOrCreate, unique } from "../../../support/collections.js";
import type { Conjunction, Operand, Part, Sort, Test, TripleAtom, TripleTemplate } from "../selection.js";
import type { SparqlDialect } from "./connection.js";
import {
  GRAPH_NAMESPACE,
  HELPER_GRAPH,
  HIDDEN_NAMESPACE,
  inNamespace,
  isIn,
  NOTE,
  UNNAMED_NAMESPACE,
} from "./own-names.js";
import type { TermCodec } from "./term-codec.js";
import type { NamedSource, GraphSource, UserGraphs } from "./user-graphs.js";
import { isOneOfInVirtuoso, isSameInVirtuoso, isZeroOrOne } from "./virtuoso.js";

/** The graphs that make up each part. */
export interface View {
  readonly user: UserGraphs;
  readonly inferred: readonly Iri[];
  readonly delta: readonly Iri[];
}

/** Writes one conjunction. Its variables are renamed, so that no text of a query reaches the store. */
export class PatternWriter {
  private readonly names = new Map<Variable, string>();
  private auxiliaries = 0;

  /** The `selected` variables become `?v0`, `?v1` and so on. */
  constructor(
    private readonly dialect: SparqlDialect,
    private readonly codec: TermCodec,
    private readonly view: View,
    selected: readonly Variable[] = [],
  ) {
    for (const variable of selected) this.operand(variable);
  }

  operand(operand: Operand): string {
    if (!isVariable(operand)) return this.codec.write(operand);
    return getOrCreate(this.names, operand, () => `?v${this.names.size}`);
  }

  /** Nothing, if it plainly has no match. A match may come once for each graph that has its triples. */
  conjunction({ atoms, tests }: Conjunction): string | undefined {
    if (tests.some((test) => isNeverPassed(test, atoms))) return undefined;
    const steps: string[] = [];
    const filters = new Set(tests.filter((test) => !isAlwaysPassed(test)));
    for (const atom of atoms) {
      const branches = this.exactBranches(atom);
      if (branches.length === 0) return undefined;
      const lists: string[] = [];
      for (const test of filters) {
        if (test.kind !== "oneOf" || this.dialect.name === "virtuoso" || !atom.triple.includes(test.variable)) continue;
        if (test.terms.some((term) => this.codec.needsTextTest(term))) continue;
        const terms = unique(test.terms).map((term) => this.operand(term));
        lists.push(`VALUES ${this.operand(test.variable)} { ${terms.join(" ")} }`);
        filters.delete(test);
      }
      // A list feeds the first atom. Before a later one, it would multiply the matches so far.
      const isFirst = steps.length === 0;
      const step = this.step(unionOf(branches), isFirst && lists.length === 0);
      steps.push(...(isFirst ? [...lists, step] : [step, ...lists]));
    }
    return [...steps, ...[...filters].map((test) => `FILTER(${this.test(test)})`)].join(" ");
  }

  /** Filters that pass if the triple is not in the part. */
  absent(triple: TripleTemplate, part: Part): string {
    const branches = this.branches({ triple, part });
    return branches.map((branch) => `FILTER NOT EXISTS { ${branch} }`).join(" ");
  }

  /** Oxigraph has no statistics, and would read both sides of a join in full. LATERAL makes it use our order. */
  private step(pattern: string, isFirst: boolean): string {
    return this.dialect.name === "oxigraph" && !isFirst ? `LATERAL { ${pattern} }` : pattern;
  }

  /**
   * Virtuoso's indexes take `true` for 1 and `false` for 0, and in a join it forgets that a variable occurs twice in a
   * triple. No request may spell an invalid IRI. A new variable takes such an operand's place, and a filter compares them.
   */
  private exactBranches({ triple, part }: TripleAtom): string[] {
    const filters: string[] = [];
    const [subject, predicate, object] = triple.map((operand, position): Operand => {
      const isRepeated = isVariable(operand) && triple.indexOf(operand) < position;
      const isMistaken = this.dialect.name === "virtuoso" && (isRepeated || (position === 2 && isZeroOrOne(operand)));
      if (!isMistaken && !this.codec.needsTextTest(operand)) return operand;
      const standIn: Variable = `? ${this.auxiliaries++}`;
      const test = isVariable(operand)
        ? isSameInVirtuoso(this.operand(standIn), this.operand(operand))
        : this.isOneOf(standIn, [operand]);
      filters.push(`FILTER(${test})`);
      return standIn;
    });
    const branches = this.branches({ triple: [subject, predicate, object], part });
    return branches.map((branch) => [branch, ...filters].join(" "));
  }

  private branches({ triple, part }: TripleAtom): string[] {
    const [subject, predicate, object] = triple;
    if (isLiteral(subject) || isLiteral(predicate)) return [];
    const start = `${this.operand(subject)} ${this.operand(predicate)}`;
    const objects = isVariable(object) ? [this.operand(object)] : this.codec.spellings(object);
    return objects.flatMap((written) => {
      const pattern = `${start} ${written}`;
      if (typeof part !== "string") return this.inUserGraph(pattern, part.graph);
      const sources = sourcesOf(this.view, part, triple.some(isHidden));
      const branches = sources.flatMap((source) => this.inSource(pattern, source));
      const mayMatchNote = isVariable(subject) && isVariable(predicate) && lists(sources, HELPER_GRAPH);
      if (!mayMatchNote) return branches;
      return branches.map((branch) => `${branch} FILTER(${this.operand(predicate)} != ${NOTE})`);
    });
  }

  private inSource(pattern: string, source: GraphSource): string[] {
    if (source.kind === "default") return [`${pattern} .`];
    if (source.kind === "listed" && (source.graphs.length <= 1 || this.dialect.name !== "virtuoso")) {
      return source.graphs.map((graph) => `GRAPH ${graph} { ${pattern} }`);
    }
    const graph = `?g${this.auxiliaries++}`;
    if (source.kind === "defaultOnly") return [`${pattern} FILTER NOT EXISTS { GRAPH ${graph} { ${pattern} } }`];
    return [`GRAPH ${graph} { ${pattern} } FILTER(${isAmong(source, graph)})`];
  }

  private inUserGraph(pattern: string, graph: Operand): string[] {
    const { named } = this.view.user;
    if (isLiteral(graph) || (named.kind === "listed" && named.graphs.length === 0)) return [];
    if (isIri(graph) && this.codec.needsTextTest(graph)) {
      const standIn = `?g${this.auxiliaries++}`;
      return [
        `GRAPH ${standIn} { ${pattern} } FILTER(${isAmong(named, standIn)} && ${this.codec.textTest(standIn, graph)})`,
      ];
    }
    const name = this.operand(graph);
    if (isVariable(graph)) return [`GRAPH ${name} { ${pattern} } FILTER(${isAmong(named, name)})`];
    const isUsers =
      named.kind === "listed"
        ? named.graphs.some((listed) => listed === name)
        : !isIn(GRAPH_NAMESPACE, name) && !named.except.some((excepted) => excepted === name);
    return isUsers ? [`GRAPH ${name} { ${pattern} }`] : [];
  }

  private test(test: Test): string {
    switch (test.kind) {
      case "sort":
        return hasSort(this.operand(test.variable), test.sort);
      case "oneOf":
        return this.isOneOf(test.variable, test.terms);
      case "noneOf":
        return `!(${this.isOneOf(test.variable, test.terms)})`;
      case "different": {
        const [left, right] = test.operands;
        if (isVariable(left) && !isVariable(right)) return `!(${this.isOneOf(left, [right])})`;
        if (isVariable(right) && !isVariable(left)) return `!(${this.isOneOf(right, [left])})`;
        const [one, other] = [this.operand(left), this.operand(right)];
        return this.dialect.name === "virtuoso" ? `${one} != ${other}` : `!sameTerm(${one}, ${other})`;
      }
    }
  }

  private isOneOf(variable: Variable, terms: readonly Term[]): string {
    const { codec } = this;
    const name = this.operand(variable);
    const byText = unique(terms).filter((term) => codec.needsTextTest(term));
    const others = unique(terms).filter((term) => !codec.needsTextTest(term));
    const isOther =
      this.dialect.name === "virtuoso" ? isOneOfInVirtuoso(name, others, codec) : isOneOf(name, others, codec);
    return [...(others.length > 0 ? [isOther] : []), ...byText.map((term) => codec.textTest(name, term))].join(" || ");
  }
}

/** IN compares literals by value, so it is for IRIs only. */
function isOneOf(variable: string, terms: readonly Term[], codec: TermCodec): string {
  const written = terms.map((term) => codec.write(term));
  const iris = written.filter(isIri);
  const comparisons = written.filter(isLiteral).map((term) => `sameTerm(${variable}, ${term})`);
  return [...(iris.length > 0 ? [`${variable} IN (${iris.join(", ")})`] : []), ...comparisons].join(" || ");
}

export function unionOf(patterns: readonly string[]): string {
  return patterns.map((pattern) => `{ ${pattern} }`).join(" UNION ");
}

export function mayBeLiteral(variable: Variable, atoms: readonly TripleAtom[]): boolean {
  return !atoms.some(({ triple: [subject, predicate] }) => subject === variable || predicate === variable);
}

/** For a conjunction without atoms, whose tests have no variables. */
export function holdsOutright({ tests }: Conjunction): boolean {
  return !tests.some((test) => isNeverPassed(test, []));
}

/** No triple of the user's has a hidden term, and none of those that the user is shown. */
function sourcesOf({ user, inferred, delta }: View, part: Part, hasHiddenTerm: boolean): readonly GraphSource[] {
  const ours = (graphs: readonly Iri[]): GraphSource => ({ kind: "listed", graphs });
  switch (part) {
    case "asserted":
    case "default":
      return hasHiddenTerm ? [] : user[part];
    case "inferred":
      return [ours(inferred)];
    case "delta":
      return [ours(delta)];
    case "all": {
      if (hasHiddenTerm) return [ours(inferred)];
      const listed = user.asserted.flatMap((source) => (source.kind === "listed" ? source.graphs : []));
      return [...user.asserted.filter((source) => source.kind !== "listed"), ours([...listed, ...inferred])];
    }
  }
}

function lists(sources: readonly GraphSource[], graph: Iri): boolean {
  return sources.some((source) => source.kind === "listed" && source.graphs.includes(graph));
}

function isAmong(source: NamedSource, variable: string): string {
  if (source.kind === "listed") return `${variable} IN (${source.graphs.join(", ")})`;
  const exceptions = source.except.map((graph) => `${variable} != ${graph}`);
  return [...exceptions, `!${inNamespace(GRAPH_NAMESPACE, variable)}`].join(" && ");
}

function hasSort(variable: string, sort: Sort): string {
  switch (sort) {
    case "literal":
      return `isLiteral(${variable})`;
    case "resource":
      return `!isLiteral(${variable})`;
    case "iri":
      return `isIRI(${variable}) && !isBlank(${variable}) && !STRSTARTS(STR(${variable}), "${UNNAMED_NAMESPACE}")`;
    case "visible":
      return `!${inNamespace(HIDDEN_NAMESPACE, variable)}`;
  }
}

function isNeverPassed(test: Test, atoms: readonly TripleAtom[]): boolean {
  // Virtuoso drops a filter that asks whether a subject is a literal.
  if (test.kind === "sort") return test.sort === "literal" && !mayBeLiteral(test.variable, atoms);
  if (test.kind === "different") return test.operands[0] === test.operands[1];
  return test.kind === "oneOf" && test.terms.length === 0;
}

function isAlwaysPassed(test: Test): boolean {
  if (test.kind === "different") return !test.operands.some(isVariable);
  return test.kind === "noneOf" && test.terms.length === 0;
}
