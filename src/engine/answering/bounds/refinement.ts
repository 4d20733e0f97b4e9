/**
 * Closes the gap between two bounds. The lower bound is the materialisation, and any model is an upper bound. What lies
 * between them, the candidates, is put to the tableau: first in each one's neighbourhood, then in all the data that can
 * bear on it. Nothing is done until a pattern needs it.
 */
import { isSchemaClass, isSchemaProperty } from "../../../ontology/schema-vocabulary.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import { type Iri, isIri, isLiteral, isVariable, type RdfTerm } from "../../../rdf/term.js";
import { OWL, RDF } from "../../../rdf/vocabulary.js";
import { componentsOf, type QueryAtom } from "../../../rewriter/ucq/conjunctive-query.js";
import { scan } from "../../../store/composed-sources.js";
import { Run } from "../../../store/run.js";
import type { Terms } from "../../../store/terms.js";
import { range, unique } from "../../../support/collections.js";
import { lazy } from "../../../support/lazy.js";
import { SharedTask, type Task } from "../../../support/task.js";
import type { FactStore } from "../../datalog/fact-store.js";
import { Fixpoint } from "../../datalog/fixpoint.js";
import { arityOf, EQUALITY, nameOf, predicate } from "../../datalog/predicate.js";
import { Tableau, type Verdict } from "../../tableau/tableau.js";
import type { Clash } from "../clashes.js";
import type { CompiledOntology } from "../compiled-ontology.js";
import type { EntailedGraph } from "../entailed-graph.js";
import type { BasicGraphPattern, TriplePattern } from "../graph.js";
import type { IndividualsView } from "../names.js";
import { queryOfPattern } from "../pattern-query.js";
import { type Candidate, Candidates, domainsOf } from "./candidates.js";
import { explainInconsistency } from "./explain-inconsistency.js";
import { KnownFacts } from "./known-facts.js";
import { LocalProofs } from "./local-proofs.js";
import { Prover } from "./prover.js";
import { UpperBounds, VARIANTS } from "./upper-bounds.js";

/** A pattern's answers beyond its lower bound. */
export interface Decision {
  readonly certain: readonly Candidate[];
  readonly undecided: readonly Candidate[];
  /** False if the candidates could not even be listed. */
  readonly isCounted: boolean;
}

/** All the facts of one class or property, or all equalities, as a pattern over registers 0 and 1. */
export type Topic = TriplePattern;

/** The graph of a store, with or without its unnamed individuals. */
export type GraphOf = Readonly<Record<IndividualsView, (store: FactStore) => EntailedGraph>>;

const EQUALITIES: Topic = [0, OWL.sameAs, 1];
const PATTERNS_KEPT = 500;

export class Refinement {
  /** The lower bound with the facts proved so far. */
  store: FactStore;
  private readonly decisions = new Map<string, Decision>();
  private readonly upperBounds: UpperBounds;
  private readonly facts = lazy(() => new KnownFacts(this.terms.dictionary, this.ontology, this.lowerBound));
  private readonly prover = lazy(() => new Prover(this.ontology, this.facts()));
  private readonly localProofs = lazy(
    () =>
      new LocalProofs(
        lazy(() => new Tableau(this.ontology.rewriting.normalForm)),
        this.facts(),
      ),
  );
  /** A tableau runs one test at a time, so one piece of work goes at a time. */
  private current: SharedTask<true> | undefined;

  constructor(
    private readonly terms: Terms,
    private readonly ontology: CompiledOntology,
    private readonly lowerBound: FactStore,
    private readonly graphOf: GraphOf,
  ) {
    this.store = lowerBound;
    this.upperBounds = new UpperBounds(terms, ontology, lowerBound);
  }

  /** Whether the rules are complete for facts, so that only a pattern that cannot be rewritten needs deciding. */
  get areFactsExact(): boolean {
    return this.ontology.method !== "bounds";
  }

  /** To be called once, before anything else. */
  *consistency(): Task<Verdict | { readonly kind: "satisfiable" }> {
    const deadline = this.newDeadline();
    if ((yield* this.firstModel(deadline)) !== undefined) return { kind: "satisfiable" };
    return yield* this.prover().consistency(deadline);
  }

  /** Why there is no model, once `consistency` has found that there is none. */
  *clashes(): Task<Clash[]> {
    const facts = [...this.facts().axiomsFor(undefined, new Set())];
    return [
      yield* explainInconsistency([...this.ontology.rewriting.normalForm, ...facts], this.terms, this.newDeadline()),
    ];
  }

  /** The facts that a pattern's answers depend on. */
  topicsOf({ triples }: BasicGraphPattern): Topic[] {
    if (this.areFactsExact) return [];
    const { classes, objectProperties, dataProperties, annotationProperties } = this.ontology.signature;
    const inData = (arity: number) =>
      [...this.lowerBound.relations.keys()].flatMap((key) =>
        arityOf(key) === arity ? this.terms.dictionary.term(nameOf(key)) : [],
      );
    const allClasses = () => [...classes, ...inData(1)];
    const allProperties = () => [...objectProperties, ...dataProperties, ...annotationProperties, ...inData(2)];

    const classNames = triples.flatMap(([, property, object]): readonly (string | number)[] => {
      if (property !== RDF.type && typeof property !== "number") return [];
      return typeof object === "number" ? allClasses() : [object];
    });
    const propertyNames = triples.flatMap(([, property]) =>
      typeof property === "number" ? allProperties() : property,
    );
    const own = (names: readonly (string | number)[]) =>
      unique(names).filter((name): name is Iri => typeof name === "string" && isIri(name));
    const isFactClass = (name: Iri) => name !== OWL.Thing && !isSchemaClass(name);
    const isFactProperty = (name: Iri) =>
      ![RDF.type, OWL.sameAs, OWL.differentFrom].includes(name) && !isSchemaProperty(name);
    return [
      EQUALITIES,
      ...own(classNames)
        .filter(isFactClass)
        .map((name): Topic => [0, RDF.type, name]),
      ...own(propertyNames)
        .filter(isFactProperty)
        .map((name): Topic => [0, name, 1]),
    ];
  }

  /** Whether exact facts are not enough: the pattern can hold by cases, or of a value that is only implied. */
  needsOwnDecision({ triples, existential }: BasicGraphPattern): boolean {
    const asksForImpliedValue = ([, property, object]: TriplePattern) =>
      typeof object === "string" && isLiteral(object) && this.impliesValues(property);
    return existential.size > 0 || triples.some(asksForImpliedValue);
  }

  decisionOn(subject: Topic | BasicGraphPattern): Decision | undefined {
    return this.decisions.get(keyOf(subject));
  }

  /** Decides what the pattern needs, as far as one budget goes. Asked again, it goes on from there. */
  *settle(pattern: BasicGraphPattern): Task<void> {
    while (this.current !== undefined && this.current.result === undefined) yield* this.current.run();
    this.current = new SharedTask(this.settleAlone(pattern));
    yield* this.current.run();
  }

  private *settleAlone(pattern: BasicGraphPattern): Task<true> {
    const deadline = this.newDeadline();
    for (const topic of this.topicsOf(pattern)) {
      if (isSettled(this.decisionOn(topic))) continue;
      const decision = yield* this.decideTopic(topic, deadline);
      this.store = yield* this.withFacts(this.store, topic, decision.certain);
      this.decisions.set(keyOf(topic), decision);
    }
    if (this.needsOwnDecision(pattern) && !isSettled(this.decisionOn(pattern))) {
      const patterns = [...this.decisions.keys()].filter((key) => key.startsWith("{"));
      if (patterns.length >= PATTERNS_KEPT) this.decisions.delete(patterns[0]);
      this.decisions.set(keyOf(pattern), yield* this.decidePattern(pattern, deadline));
    }
    return true;
  }

  /** A store with a topic's facts and what the rules make of them. */
  *withFacts(store: FactStore, [, property, object]: Topic, facts: readonly Candidate[]): Task<FactStore> {
    if (facts.length === 0) return store;
    const { dictionary } = this.terms;
    const isClass = property === RDF.type;
    const name = dictionary.intern((isClass ? object : property) as Iri);
    const key = property === OWL.sameAs ? EQUALITY : predicate(name, isClass ? 1 : 2);
    const rows = Run.sorting(isClass ? 1 : 2, Int32Array.from(facts.flatMap((fact) => [...fact])));
    const extended = store.fork();
    this.ontology.builtins.reset(facts.length);
    yield* new Fixpoint(this.ontology.program, extended).extend(new Map([[key, rows]]));
    return extended;
  }

  private *decideTopic(topic: Topic, deadline: number): Task<Decision> {
    const [, property, object] = topic;
    const { classes, objectProperties, dataProperties, annotationProperties } = this.ontology.signature;
    const name = (property === RDF.type ? object : property) as Iri;
    const isInOntology = [classes, objectProperties, dataProperties, annotationProperties].some((names) =>
      names.has(name),
    );
    if (!isInOntology && !this.facts().mayMerge) return { certain: [], undecided: [], isCounted: true };

    const pattern = { triples: [topic], existential: new Set<number>() };
    const candidates = yield* this.candidatesFor(pattern, [], deadline);
    if (candidates === undefined) return { certain: [], undecided: [], isCounted: false };
    if (property !== RDF.type) {
      const terms = ["?0", "?1"] as const;
      const atom: QueryAtom = topic === EQUALITIES ? { kind: "same", terms } : { kind: "property", name, terms };
      // Candidates with one object share their assumptions, so one model can refute many.
      return yield* this.prove(
        [[atom]],
        [0, 1],
        candidates.sort((a, b) => a[1] - b[1]),
        deadline,
      );
    }

    const [proved, open]: Candidate[][] = [[], []];
    const hasModel = (yield* this.firstModel(deadline)) !== undefined;
    for (const candidate of candidates) {
      const individual = this.terms.dictionary.term(candidate[0]);
      const isProved =
        hasModel && performance.now() < deadline && (yield* this.localProofs().proves(individual, name, deadline));
      (isProved ? proved : open).push(candidate);
      yield;
    }
    const rest = yield* this.prove([[{ kind: "class", name, terms: ["?0"] }]], [0], open, deadline);
    return { ...rest, certain: [...proved, ...rest.certain] };
  }

  private *decidePattern(pattern: BasicGraphPattern, deadline: number): Task<Decision> {
    const isOpen = (triple: TriplePattern) =>
      this.needsOwnDecision({
        triples: [triple],
        existential: new Set(triple.filter((term) => pattern.existential.has(term as number)) as number[]),
      });
    const candidates = yield* this.candidatesFor(
      pattern,
      pattern.triples.filter((triple) => !isOpen(triple)),
      deadline,
    );
    if (candidates === undefined) return { certain: [], undecided: [], isCounted: false };
    const { columns } = new Candidates(this.terms.dictionary, pattern, deadline);
    const open = { ...pattern, triples: pattern.triples.filter(isOpen) };
    const exact = this.graphOf.named(this.store);
    const known = { triples: pattern.triples.filter((triple) => !isOpen(triple)), existential: new Set<number>() };
    const fitting = yield* new Candidates(this.terms.dictionary, pattern, deadline).thatMatch(
      exact.answers(known),
      candidates,
    );
    return yield* this.prove(componentsOf(queryOfPattern(open)), columns, fitting, deadline);
  }

  /** `known` are triple patterns whose matches are exact already. */
  private *candidatesFor(
    pattern: BasicGraphPattern,
    known: readonly TriplePattern[],
    deadline: number,
  ): Task<Candidate[] | undefined> {
    const graph = this.graphOf.named(this.store);
    yield* graph.answers(pattern).preparation ?? [];
    const lower = graph.answers(pattern);
    const finder = new Candidates(this.terms.dictionary, pattern, deadline);

    // The models have no implied data values, so they bound only what does not ask for those.
    const asksForValues = this.needsOwnDecision(pattern);
    const isBounded = !(
      asksForValues && pattern.triples.some((triple) => !known.includes(triple) && this.impliesValues(triple[1]))
    );
    let candidates: Candidate[] | undefined;
    for (const variant of isBounded ? range(VARIANTS) : []) {
      const model = candidates?.length === 0 ? undefined : yield* this.upperBounds.model(variant, deadline);
      if (model === undefined) continue;
      const modelGraph = this.graphOf.all(model);
      candidates = yield* candidates === undefined
        ? finder.inModel(modelGraph, lower)
        : finder.thatMatch(finder.plainly(modelGraph), candidates);
      if (candidates === undefined) return undefined;
    }
    if (candidates !== undefined) return candidates;

    const bound = finder.columns.filter((register) => known.some((triple) => triple.includes(register)));
    const individuals = Array.from(scan(graph.individuals, 1), ([individual]) => individual);
    const domains = domainsOf(
      finder.columns.filter((register) => !bound.includes(register)),
      pattern,
      this.ontology,
      this.store,
      individuals,
    );
    const matches = known.length === 0 ? undefined : graph.answers({ triples: known, existential: new Set() });
    return domains && (yield* finder.blindly(matches, bound, domains, lower));
  }

  private *prove(
    components: readonly (readonly QueryAtom[])[],
    columns: readonly number[],
    candidates: readonly Candidate[],
    deadline: number,
  ): Task<Decision> {
    const [certain, undecided]: Candidate[][] = [[], []];
    for (const candidate of candidates) {
      const idOf = (variable: string): TermId => candidate[columns.indexOf(Number(variable.slice(1)))];
      const valueOf = (term: string) => (isVariable(term) ? this.terms.dictionary.term(idOf(term)) : term) as RdfTerm;
      const verdicts: (boolean | undefined)[] = [];
      for (const component of components) {
        if (!verdicts.includes(false)) verdicts.push(yield* this.prover().holds(component, valueOf, deadline));
      }
      if (!verdicts.includes(false)) (verdicts.includes(undefined) ? undecided : certain).push(candidate);
      yield;
    }
    return { certain, undecided, isCounted: true };
  }

  private impliesValues(property: TriplePattern[1]): boolean {
    const { index } = this.ontology.rewriting;
    const implied = index.hierarchy.fedBy(index.all("dataAtLeast").map((axiom) => axiom.property));
    return typeof property === "number" ? implied.size > 0 : implied.has(property as Iri);
  }

  private *firstModel(deadline: number): Task<FactStore | undefined> {
    for (const variant of range(VARIANTS)) {
      const model = yield* this.upperBounds.model(variant, deadline);
      if (model !== undefined) return model;
    }
    return undefined;
  }

  private newDeadline(): number {
    return performance.now() + this.ontology.budgetSeconds * 1000;
  }
}

export function isSettled(decision: Decision | undefined): boolean {
  return decision !== undefined && decision.isCounted && decision.undecided.length === 0;
}

function keyOf(subject: Topic | BasicGraphPattern): string {
  return JSON.stringify(
    "triples" in subject ? { triples: subject.triples, existential: [...subject.existential] } : subject,
  );
}
