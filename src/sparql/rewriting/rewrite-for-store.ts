/** A query for another store, which holds the materialised facts: each basic graph pattern gives way to its UCQ. */
import type { CompiledOntology } from "../../engine/answering/compiled-ontology.js";
import { type Gap, Gaps } from "../../engine/answering/completeness.js";
import type { BasicGraphPattern, PatternTerm } from "../../engine/answering/graph.js";
import { fewChoicesGaps, mayMatchUnnamed, vocabularyGaps } from "../../engine/answering/pattern-gaps.js";
import { queryOfPattern } from "../../engine/answering/pattern-query.js";
import { isBlankNode, isVariable, type Variable } from "../../rdf/term.js";
import { OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import { type ConjunctiveQuery, substitute } from "../../rewriter/ucq/conjunctive-query.js";
import { getOrCreate, unique } from "../../support/collections.js";
import { Numbering } from "../../support/numbering.js";
import type { Task } from "../../support/task.js";
import type { Expression, Operation, Query, TriplePattern, VariableOrTerm } from "../algebra.js";
import { isName, linkingBlankNodes, type Name } from "../evaluation/mentions.js";
import { PATH_END_GAP } from "../evaluation/scope.js";
import { operationsOfKind, renamedPattern, replaceOperations } from "../translate/replace-operations.js";
import { filtered, joined } from "../translate/translate-solutions.js";
import { allOf, anyOf, UcqPatterns } from "./ucq-patterns.js";

export interface StoreQuery {
  readonly query: Query;
  /** The members of the UCQs of all its basic graph patterns. */
  readonly conjunctiveQueries: number;
  /** Beyond those of the ontology. */
  readonly gaps: readonly Gap[];
}

/** Scops answers these from more than it writes as facts. */
const NOT_MATERIALISED: ReadonlySet<string> = new Set([
  ...[RDFS.subClassOf, RDFS.subPropertyOf, OWL.equivalentClass, OWL.equivalentProperty],
  ...[OWL.sameAs, OWL.Thing],
]);

export function* rewriteForStore(query: Query, ontology: CompiledOntology): Task<StoreQuery> {
  const rewriter = new PatternRewriter(ontology);
  const root = withLinksAsVariables(query.operation, rewriter.patterns);
  const entailed = (operation: Operation) => {
    // GRAPH and FROM see asserted triples only.
    const asserted = query.dataset === undefined ? operationsOfKind(operation, "graph") : [operation];
    const leaves = (part: Operation) => [...operationsOfKind(part, "bgp"), ...operationsOfKind(part, "path")];
    const excluded = new Set(asserted.flatMap(leaves));
    return leaves(operation).filter((leaf) => !excluded.has(leaf));
  };

  const hasBlankEnd = (leaf: Operation) => leaf.kind === "path" && [leaf.subject, leaf.object].some(isBlankNode);
  if (ontology.impliesUnnamed && entailed(query.operation).some(hasBlankEnd)) rewriter.gaps.addAll([PATH_END_GAP]);

  const replacements = new Map<Operation, Operation>();
  for (const leaf of entailed(root)) {
    if (leaf.kind === "bgp" && leaf.triples.length > 0) replacements.set(leaf, yield* rewriter.rewrite(leaf.triples));
  }
  const operation = replaceOperations(root, (part) => replacements.get(part) ?? part);
  return { query: { ...query, operation }, conjunctiveQueries: rewriter.members, gaps: rewriter.gaps.list() };
}

function withLinksAsVariables(root: Operation, patterns: UcqPatterns): Operation {
  const links = [...linkingBlankNodes(root)];
  const variables = new Map<VariableOrTerm, Variable>(links.map((link) => [link, patterns.newVariable()]));
  const renamed = (term: VariableOrTerm) => variables.get(term) ?? term;
  return replaceOperations(root, (part) => {
    if (part.kind === "path") return { ...part, subject: renamed(part.subject), object: renamed(part.object) };
    return part.kind === "bgp" ? renamedPattern(part.triples, renamed) : part;
  });
}

class PatternRewriter {
  readonly gaps = new Gaps();
  readonly patterns: UcqPatterns;
  members = 0;

  constructor(private readonly ontology: CompiledOntology) {
    this.patterns = new UcqPatterns(ontology, this.gaps);
  }

  /** The pattern's own matches, and one row for each other answer of its UCQ. */
  *rewrite(triples: readonly TriplePattern[]): Task<Operation> {
    const original: Operation = { kind: "bgp", triples };
    const components = yield* this.componentsOf(triples);
    this.members += components.reduce((product, { size }) => product * size, 1);
    const unions = components.map(({ rewritten }) => this.patterns.union(rewritten));
    if (unions.every((union) => union === undefined)) return original;

    // If only one component is rewritten, its own matches give nothing that the pattern does not.
    const isOnlyOne = unions.filter((union) => union !== undefined).length === 1;
    const parts = components.map(({ atoms }, at) =>
      isOnlyOne && unions[at] !== undefined ? unions[at] : anyOf([this.patterns.union([atoms]), unions[at]]),
    );
    const ucq = allOf(parts);
    if (ucq === undefined) return original;

    const variables = unique(triples.flat().filter(isVariable));
    const answers: Operation =
      variables.length === 0
        ? filtered(joined([]), { kind: "exists", pattern: ucq })
        : { kind: "distinct", input: { kind: "project", input: ucq, variables } };
    const labels = new Map<VariableOrTerm, Variable>();
    const copy = renamedPattern(triples, (term) =>
      isBlankNode(term) ? getOrCreate(labels, term, () => this.patterns.newVariable()) : term,
    );
    const isNew: Expression = { kind: "call", name: "!", args: [{ kind: "exists", pattern: copy }] };
    return { kind: "union", operands: [original, filtered(answers, isNew)] };
  }

  /** None if no blank node can match an unnamed individual. */
  private *componentsOf(triples: readonly TriplePattern[]) {
    const names = new Numbering<Name>();
    const numbered = (term: VariableOrTerm): PatternTerm => (isName(term) ? names.of(term) : term);
    const pattern: BasicGraphPattern = {
      triples: triples.map(([subject, predicate, object]) => [
        numbered(subject),
        numbered(predicate),
        numbered(object),
      ]),
      existential: new Set(names.items.filter(isBlankNode).map((name) => names.of(name))),
    };
    const { impliesUnnamed, rewriting, queryRewriter } = this.ontology;
    this.gaps.addAll([...vocabularyGaps(pattern), ...fewChoicesGaps(pattern, rewriting.rolesToUnnamed)]);
    const lacking = triples
      .map(([, predicate, object]) => (predicate === RDF.type ? object : predicate))
      .filter((name) => NOT_MATERIALISED.has(name));
    if (lacking.length > 0) this.gaps.add("pattern", "the materialised facts lack entailments with this name", lacking);
    if (!impliesUnnamed || !mayMatchUnnamed(pattern, rewriting.rolesToUnnamed)) return [];

    const { components, shortfalls } = yield* queryRewriter.rewrite(queryOfPattern(pattern));
    if (shortfalls.length > 0) {
      this.gaps.add("pattern", "the UCQ may miss matches with unnamed individuals", shortfalls);
    }
    const named = (member: ConjunctiveQuery) =>
      substitute(member, (term) => (isVariable(term) ? names.items[Number(term.slice(1))] : term));
    return components.map(({ atoms, ucq }) => ({
      atoms: named(atoms),
      rewritten: ucq.rewritten.map(named),
      size: ucq.members.length,
    }));
  }
}
