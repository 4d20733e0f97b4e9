import { createHash } from "node:crypto";
import { isReserved } from "../../ontology/from-rdf/reserved-names.js";
import { printAxiom } from "../../ontology/functional/print.js";
import type { Axiom } from "../../ontology/model.js";
import { isHorn, SOME_INDIVIDUAL } from "../../ontology/normal-form/normal-axiom.js";
import { atom, type Rule } from "../../ontology/rule.js";
import { isSchemaClass } from "../../ontology/schema-vocabulary.js";
import type { Signature } from "../../ontology/signature.js";
import { type Iri, isIri, type RdfTerm, type Resource } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import { type Method, rewriteOntology, type Rewriting } from "../../rewriter/rewrite-ontology.js";
import { isClassAtom } from "../../rewriter/rule-set.js";
import type { Relations } from "../../store/dataset.js";
import type { Footprint } from "../../store/footprint.js";
import { Run } from "../../store/run.js";
import type { Terms } from "../../store/terms.js";
import type { TripleLookup } from "../../store/triple-lookup.js";
import { append, unique } from "../../support/collections.js";
import { lazy } from "../../support/lazy.js";
import type { Task } from "../../support/task.js";
import type { Warning } from "../../support/warnings.js";
import { AbstractionRefinement } from "../abstraction/abstraction-refinement.js";
import { type Terminology, terminologyOf } from "../abstraction/terminology.js";
import { Program } from "../datalog/program.js";
import { AssertedFacts } from "./asserted-facts.js";
import { DEFAULT_BUDGET_SECONDS } from "./budget.js";
import { Builtins } from "./builtins.js";
import type { Gap } from "./completeness.js";
import { HierarchyCache } from "./hierarchies.js";
import { mappedOntology } from "./mapped-ontology.js";
import { QueryRewriter } from "./query-rewriter.js";

/** All that is worked out from an ontology before any fact is looked at. */
export interface CompiledOntology {
  readonly method: Rewriting["method"];
  /** Whether the tableau may decide what the rules and the rewritings of queries leave open. */
  readonly mayUseTableau: boolean;
  /** The time that one search may take. */
  readonly budgetSeconds: number;
  readonly axioms: readonly Axiom[];
  readonly signature: Signature;
  readonly rewriting: Rewriting;
  readonly queryRewriter: QueryRewriter;
  readonly program: Program;
  /** For a rewriting that `needsAbstraction`. It keeps what is known of types. */
  readonly abstraction: () => AbstractionRefinement;
  /** Equal for two compilations if the facts that one has materialised serve the other. */
  readonly fingerprint: () => string;
  readonly builtins: Builtins;
  readonly assertedFacts: AssertedFacts;
  /** The triples that it was compiled from. A change that leaves them alone leaves it as it is. */
  readonly footprint: Footprint;
  /** The individuals that axioms mention. */
  readonly nominals: Run;
  /** Whether owl:Thing must be filled, because a rule or the method ranges over all individuals. */
  readonly needsIndividuals: boolean;
  /** Whether a model can have individuals or values without a name that a query could notice. */
  readonly impliesUnnamed: boolean;
  readonly hierarchies: Readonly<Record<"classes" | "properties", HierarchyCache>>;
  readonly gaps: readonly Gap[];
  readonly warnings: readonly Warning[];
}

/** triples ─► axioms ─► normal form ─► rules ─► program */
export function* compileOntology(
  terms: Terms,
  triples: Relations,
  choice: Method | "auto",
  budgetSeconds = DEFAULT_BUDGET_SECONDS,
): Task<CompiledOntology> {
  const { dictionary, values } = terms;
  const { axioms, signature, lookup, gaps, warnings } = yield* mappedOntology(terms, triples);
  const rewriting = yield* rewriteOntology(axioms, choice);
  const rangesOverAll = ({ body }: Rule) => body.some((other) => isClassAtom(other, OWL.Thing));
  const needsIndividuals = ["bounds", "abstraction"].includes(rewriting.method) || rewriting.rules.some(rangesOverAll);
  const rules = needsIndividuals ? [...rewriting.rules, individualsRule(signature)] : rewriting.rules;
  const builtins = new Builtins(dictionary, values, rewriting.dataRanges);
  const program = new Program(rules, dictionary, (builtin) => builtins.resolve(builtin));

  // One long axiom can be the origin of as many that are uncovered, and is printed once.
  const uncovered = new Map<string, (readonly Axiom[])[]>();
  for (const { reason, origin } of rewriting.uncovered) append(uncovered, reason, origin);
  for (const [reason, origins] of uncovered) {
    gaps.add("uncovered-axiom", reason, describeAxioms(unique(origins.flat()), terms));
  }

  const idsOf = (names: Iterable<Resource>) => Int32Array.from(names, (name) => dictionary.intern(name));
  const entities = new Set(idsOf(entitiesOf(signature, lookup)));
  const vocabulary = withNamesInData(signature, lookup);
  const describe = (origin: readonly Axiom[]) => describeAxioms(origin, terms);
  const hierarchyOf = (kind: "classes" | "properties") =>
    new HierarchyCache(kind, rewriting.normalForm, vocabulary, terms, budgetSeconds, describe);
  return {
    method: rewriting.method,
    mayUseTableau: choice === "auto",
    budgetSeconds,
    axioms,
    signature,
    rewriting,
    queryRewriter: new QueryRewriter(rewriting),
    program,
    abstraction: lazy(() => new AbstractionRefinement(terminologyFor(rewriting), program)),
    fingerprint: lazy(() => fingerprintOf(rules, rewriting)),
    builtins,
    assertedFacts: new AssertedFacts(dictionary, signature, entities, needsIndividuals),
    footprint: lookup.footprint,
    nominals: Run.sorting(1, idsOf(signature.individuals)),
    needsIndividuals,
    impliesUnnamed: needsIndividuals || rewriting.rolesToUnnamed.size > 0,
    hierarchies: { classes: hierarchyOf("classes"), properties: hierarchyOf("properties") },
    gaps: gaps.list(),
    warnings,
  };
}

/** The ontology's gaps, but for the axioms that the rules leave to the bounds. */
export function lastingGaps({ gaps, method }: CompiledOntology): Gap[] {
  return gaps.filter(({ kind }) => method !== "bounds" || kind !== "uncovered-axiom");
}

/** In functional syntax, with the input's prefixes. */
export function describeAxioms(axioms: readonly Axiom[], { prefixes }: Terms): string[] {
  return axioms.map((axiom) => printAxiom({ ...axiom, annotations: [] }, (term) => prefixes.abbreviate(term)));
}

/** A lower bound takes only the Horn axioms, so that the tableau does not search. Disjunctions reach it as rules. */
function terminologyFor({ index, method }: Rewriting): Terminology {
  const terminology = terminologyOf(index);
  return method === "bounds" ? { ...terminology, axioms: terminology.axioms.filter(isHorn) } : terminology;
}

/** Raise it whenever the same rules and triples would give other facts. Stored inferences are then made afresh. */
const INFERENCE_VERSION = 1;

function fingerprintOf(rules: readonly Rule[], { needsAbstraction, normalForm }: Rewriting): string {
  const hash = createHash("sha256").update(`${INFERENCE_VERSION}`);
  for (const { head, body } of rules) hash.update(JSON.stringify([head, body]));
  for (const axiom of normalForm) {
    if (axiom.kind === "datatypeDefinition") hash.update(JSON.stringify([axiom.datatype, axiom.range]));
    // The rules do not say all that abstraction refinement takes from the axioms.
    if (needsAbstraction) hash.update(JSON.stringify({ ...axiom, origin: [] }));
  }
  return hash.digest("hex");
}

function individualsRule({ individuals }: Signature): Rule {
  const head = [SOME_INDIVIDUAL, ...individuals] as const;
  return { body: [], head: head.map((individual) => atom(OWL.Thing, individual)), origin: [] };
}

/** A class or property that only the data uses has its place in the hierarchy too. */
export function withNamesInData(signature: Signature, triples: TripleLookup): Signature {
  const isOwn = (name: RdfTerm): name is Iri => isIri(name) && !isReserved(name);
  return {
    ...signature,
    classes: new Set([...signature.classes, ...triples.distinctObjects(RDF.type).filter(isOwn)]),
    annotationProperties: new Set([...signature.annotationProperties, ...triples.predicates().filter(isOwn)]),
  };
}

function entitiesOf(signature: Signature, triples: TripleLookup): Resource[] {
  const { classes, datatypes, objectProperties, dataProperties, annotationProperties } = signature;
  const schemaClasses = triples.distinctObjects(RDF.type).filter(isSchemaClass);
  return [
    ...[classes, datatypes, objectProperties, dataProperties, annotationProperties].flatMap((names) => [...names]),
    ...schemaClasses.flatMap((name) => triples.subjects(RDF.type, name)),
  ];
}
