import { type NormalAxiom, rolesOf } from "../../../ontology/normal-form/normal-axiom.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import { isLiteral, isVariable, type RdfTerm, type Term } from "../../../rdf/term.js";
import { RDF } from "../../../rdf/vocabulary.js";
import { type ConjunctiveQuery, type QueryTerm, substitute } from "../../../rewriter/ucq/conjunctive-query.js";
import { getOrCreate } from "../../../support/collections.js";
import type { Task } from "../../../support/task.js";
import type { Model } from "../../tableau/model.js";
import { type Assumption, Tableau, type Verdict } from "../../tableau/tableau.js";
import type { CompiledOntology } from "../compiled-ontology.js";
import { atomOfTriple } from "../pattern-query.js";
import type { KnownFacts } from "./known-facts.js";
import { markings, type Question, rollUp } from "./roll-up.js";

/** The value of each answer variable. */
export type Binding = (term: QueryTerm) => RdfTerm;

/** A tableau over a part of the data. */
interface Loaded {
  readonly axioms: string;
  /** Absent for all of the data. */
  readonly part?: ReadonlySet<TermId>;
  readonly tableau: Tableau;
  /** The model of the last test, if that found one, and the markings that it has. */
  last?: { readonly markings: string; readonly model: Model };
}

/** A tableau holds far more for each fact than the store does. */
const MAX_FACTS = 1_000_000;
const TABLEAUX_KEPT = 4;
const FACTS_BETWEEN_PAUSES = 4096;

/** Decides with the tableau whether a component of a query holds for given values, and remembers the verdicts. */
export class Prover {
  private readonly verdicts = new Map<string, boolean>();
  private readonly questions = new Map<string, Question | undefined>();
  private loaded: Loaded[] = [];

  constructor(
    private readonly ontology: CompiledOntology,
    private readonly facts: KnownFacts,
  ) {}

  *consistency(deadline: number): Task<Verdict> {
    const loaded = yield* this.load([], [], new Set());
    if (loaded === undefined) return { kind: "unknown", reason: "the data is too large for the tableau" };
    loaded.last = undefined;
    return yield* loaded.tableau.test([], deadline);
  }

  /** Undefined if it could not be decided. */
  *allHold(components: readonly ConjunctiveQuery[], valueOf: Binding, deadline: number): Task<boolean | undefined> {
    let isDecided = true;
    for (const component of components) {
      const verdict = yield* this.holds(component, valueOf, deadline);
      if (verdict === false) return false;
      if (verdict === undefined) isDecided = false;
    }
    return isDecided ? true : undefined;
  }

  private *holds(component: ConjunctiveQuery, valueOf: Binding, deadline: number): Task<boolean | undefined> {
    const key = JSON.stringify([component, component.map(({ terms }) => terms.filter(isVariable).map(valueOf))]);
    if (this.verdicts.has(key) || performance.now() > deadline) return this.verdicts.get(key);
    const verdict = yield* this.decide(component, valueOf, deadline);
    if (verdict !== undefined) this.verdicts.set(key, verdict);
    return verdict;
  }

  private *decide(given: ConjunctiveQuery, valueOf: Binding, deadline: number): Task<boolean | undefined> {
    const component = this.withImpliedValues(withVocabulary(given, valueOf), valueOf);
    const isValue = (term: QueryTerm) => isLiteral(valueOf(term));
    if (component.some(({ terms: [subject] }) => isValue(subject))) return false;

    const values = component.flatMap(({ terms }) => terms.filter(isValue));
    const question = getOrCreate(this.questions, JSON.stringify([component, values]), () =>
      rollUp(component, values, this.ontology.signature.dataProperties),
    );
    if (question === undefined) return undefined;

    const root = question.root && valueOf(question.root);
    const named = [question.root ?? [], ...question.markers.keys()].flat();
    const individuals = named.filter((term) => !isValue(term)).map(valueOf);
    const asked = new Set(component.flatMap((atom) => ("name" in atom ? atom.name : [])));
    const loaded = yield* this.load(question.axioms, individuals, asked);
    return loaded && (yield* this.ask(loaded, question, root, markings(question, valueOf), deadline));
  }

  private *ask(loaded: Loaded, { goal }: Question, root: Term | undefined, marked: Assumption[], deadline: number) {
    const key = JSON.stringify(marked);
    if (root !== undefined && loaded.last?.markings === key) {
      const classes = loaded.last.model.classesOf(root);
      if (classes.length > 0 && !classes.some(({ item }) => item === goal)) return false;
    }
    const denial: Assumption[] = root === undefined ? [] : [{ kind: "nonMember", class: goal, individual: root }];
    loaded.last = undefined;
    const verdict = yield* loaded.tableau.test([...marked, ...denial], deadline);
    if (verdict.kind === "satisfiable") loaded.last = { markings: key, model: verdict.model };
    return verdict.kind === "unknown" ? undefined : verdict.kind === "unsatisfiable";
  }

  /** A marker finds only the values that are stated. Where a value can be implied, it is asked for as a range. */
  private withImpliedValues(component: ConjunctiveQuery, valueOf: Binding): ConjunctiveQuery {
    const { rolesToUnnamed } = this.ontology.rewriting;
    const values = component.flatMap((atom) =>
      atom.kind === "property" && rolesToUnnamed.has(atom.name) ? atom.terms[1] : [],
    );
    const isValue = (term: QueryTerm) => isVariable(term) && values.includes(term) && isLiteral(valueOf(term));
    return substitute(component, (term) => (isValue(term) ? valueOf(term) : term));
  }

  private find(axioms: readonly NormalAxiom[], individuals: readonly Term[]): Loaded | undefined {
    const key = JSON.stringify(axioms);
    const ids = individuals.map((individual) => this.facts.idOf(individual));
    const covers = ({ part }: Loaded) => part === undefined || (ids.length > 0 && ids.every((id) => part.has(id)));
    return this.loaded.find((loaded) => loaded.axioms === key && covers(loaded));
  }

  private *load(
    axioms: readonly NormalAxiom[],
    individuals: readonly Term[],
    asked: ReadonlySet<string>,
  ): Task<Loaded | undefined> {
    const found = this.find(axioms, individuals);
    if (found !== undefined) return found;

    // A query's own properties connect individuals too.
    const part = this.facts.partAround(individuals, axioms.flatMap(rolesOf));
    const all = [...this.ontology.rewriting.normalForm, ...axioms];
    for (const axiom of this.facts.axiomsFor(part, asked)) {
      if (all.push(axiom) > MAX_FACTS) return undefined;
      if (all.length % FACTS_BETWEEN_PAUSES === 0) yield;
    }
    const loaded = { axioms: JSON.stringify(axioms), part, tableau: new Tableau(all) };
    this.loaded = [loaded, ...this.loaded.slice(0, TABLEAUX_KEPT - 1)];
    return loaded;
  }
}

/** The component with its variables for classes and properties replaced by their values. */
function withVocabulary(component: ConjunctiveQuery, valueOf: Binding): ConjunctiveQuery {
  return component.map((atom) => {
    if (atom.kind !== "triple") return atom;
    const [subject, predicate, object] = atom.terms;
    const property = valueOf(predicate);
    return atomOfTriple(subject, property, property === RDF.type ? valueOf(object) : object);
  });
}
