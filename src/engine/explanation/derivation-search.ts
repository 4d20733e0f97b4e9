/**
 * Finds how a materialised fact was derived. It goes backwards through the store, breadth first, which keeps proofs
 * short, and hands the matches and given facts that it meets to a replay, until that reaches the fact.
 */
import type { Triple } from "../../ontology/from-rdf/not-understood.js";
import { atom, type BodyAtom, builtin } from "../../ontology/rule.js";
import type { TermId } from "../../rdf/quad-sink.js";
import { type Iri, isLiteral } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import { relationOf } from "../../store/dataset.js";
import { neighbours } from "../../store/relation.js";
import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import { Builtins } from "../answering/builtins.js";
import type { Inference, Knowledge } from "../answering/knowledge.js";
import { type CompiledAtom, type CompiledRule, compileRule } from "../datalog/compiled-rule.js";
import type { GivenFacts } from "../datalog/given-facts.js";
import { instantiate } from "../datalog/match-rule.js";
import { EQUALITY, nameOf, type Predicate } from "../datalog/predicate.js";
import type { Writer } from "../datalog/program.js";
import { isTransitivity } from "../datalog/rule-shapes.js";
import { type Derivation, given } from "./derivation.js";
import { type Goal, Replay } from "./replay.js";
import { FALSE, RuleIndex } from "./rule-index.js";
import { TransitivePaths } from "./transitive-path.js";

/** One source of derivations for a goal. It yields `true` after each find, and nothing where a pause is safe. */
interface Lead {
  readonly goal: Goal;
  readonly work: Iterator<unknown, void>;
}

/** A lead then waits for its next turn, so that a hub does not hold up the search. */
const FINDS_PER_TURN = 4;
const MAX_MATCHES = 1_000_000;

export class DerivationSearch {
  private readonly builtins: Builtins;
  private readonly rules: RuleIndex;
  private readonly paths: TransitivePaths;
  private readonly replay: Replay;
  private readonly givenFacts: GivenFacts;
  private readonly goals = new Map<string, Goal>();
  private readonly wanted = new Set<Goal>();
  private readonly leads: Lead[] = [];
  /** Transitivity by any midpoint, for a path whose edges turn out to rest on the fact itself. */
  private readonly lastResorts: Lead[] = [];
  private readonly root = this.goal(FALSE.predicate, new Int32Array(0));
  private matches = 0;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly inference: Inference,
  ) {
    const { terms, dataset } = knowledge;
    const { ontology, store } = inference;
    this.builtins = new Builtins(terms.dictionary, terms.values, ontology.rewriting.dataRanges);
    this.builtins.reset(dataset.tripleCount);
    this.rules = new RuleIndex(ontology.program, store, (called) => this.builtins.resolve(called));
    this.paths = new TransitivePaths(this.rules, store, (...probe) => this.assertedAcross(...probe));
    this.givenFacts = ontology.assertedFacts.givenBy(dataset.union);
    this.replay = new Replay(terms.dictionary, store.equalities, (term) =>
      this.want(this.goal(EQUALITY, Int32Array.of(term, term))),
    );
  }

  /** The derivation of a clash. */
  clash(): Task<Derivation | undefined> {
    this.want(this.root);
    return this.search();
  }

  /** The derivation of a clash with a constraint that denies the fact. Undefined if the rules do not give the fact. */
  fact([subject, property, object]: Triple): Task<Derivation | undefined> {
    const { dictionary, values } = this.knowledge.terms;
    const { store } = this.inference;
    if (property === OWL.sameAs) {
      const [first, second] = [subject, object].map((term) => store.equalities.representative(dictionary.intern(term)));
      if (first === second) this.deny(builtin("sameValue", subject, object));
    } else if (property === RDF.type) {
      this.deny(atom(object as Iri, subject));
    } else {
      const spellings = isLiteral(object) ? values.spellingsOf(object).map((id) => dictionary.term(id)) : [];
      for (const spelling of new Set([object, ...spellings])) this.deny(atom(property, subject, spelling));
    }
    return this.search();
  }

  /** With the equalities that the rule relied on. */
  premisesOf({ premises, equated }: Derivation): Derivation[] {
    return [...premises, ...equated.map((pair) => this.replay.forest.between(...pair))];
  }

  private deny(condition: BodyAtom): void {
    const constraint = { head: [], body: [condition], origin: [] };
    const rule = compileRule(constraint, this.knowledge.terms.dictionary, (called) => this.builtins.resolve(called));
    const registers = new Int32Array(0);
    const holds = (premise: CompiledAtom) =>
      this.inference.store.get(premise.predicate).has(this.rowOf(premise, registers));
    if (rule.body.every(holds)) this.addMatch({ rule, head: FALSE }, registers, this.root);
  }

  private *search(): Task<Derivation | undefined> {
    for (let turns: Lead[] = []; ; turns = this.leads.splice(0)) {
      yield* this.replay.run();
      for (const lead of turns) {
        if (this.root.derivations !== undefined || this.matches > MAX_MATCHES) break;
        if (!this.isSettled(lead.goal) && (yield* takeTurn(lead))) this.leads.push(lead);
        yield* this.replay.run();
      }
      if (this.root.derivations !== undefined) return [...this.root.derivations.values()][0];
      if (this.leads.length === 0) for (const lead of this.lastResorts.splice(0)) this.leads.push(lead);
      if (this.leads.length === 0 || this.matches > MAX_MATCHES) return undefined;
    }
  }

  /** A fact about merged terms may have to be derived under several names before they are proved equal. */
  private isSettled({ derivations, row }: Goal): boolean {
    return derivations !== undefined && row.every((term) => this.inference.store.equalities.isAlone(term));
  }

  private goal(predicate: Predicate, row: Int32Array): Goal {
    const create = (): Goal => ({ predicate, row, derivations: undefined, merges: 0, uses: [] });
    return getOrCreate(this.goals, `${predicate} ${row.join()}`, create);
  }

  private want(goal: Goal): void {
    if (this.wanted.has(goal)) return;
    this.wanted.add(goal);
    const { predicate, row } = goal;
    if (row.every((term) => this.inference.store.equalities.isAlone(term))) {
      if (this.givenFacts.has(predicate, row)) return this.replay.addDerivation(goal, given(predicate, row));
    } else {
      this.leads.push({
        goal,
        work: predicate === EQUALITY ? this.givenEqualities(goal) : this.givenUnderAnyName(goal),
      });
    }
    for (const writer of this.rules.writersOf(predicate)) {
      const isClosed = isTransitivity(writer.rule);
      if (isClosed) this.leads.push({ goal, work: this.alongPath(writer, goal) });
      (isClosed ? this.lastResorts : this.leads).push({ goal, work: this.byRule(writer, goal) });
    }
  }

  private *givenEqualities(goal: Goal): Task<void> {
    const { store, ontology } = this.inference;
    for (const name of store.equalities.members(goal.row[0])) {
      for (const other of this.assertedAcross(ontology.assertedFacts.sameAs, 0, name)) {
        const isMerged = store.equalities.representative(other) === goal.row[0];
        if (isMerged) this.replay.addDerivation(goal, given(EQUALITY, Int32Array.of(name, other)));
      }
      yield;
    }
  }

  private *givenUnderAnyName(goal: Goal): Lead["work"] {
    const { predicate, row } = goal;
    const { equalities } = this.inference.store;
    if (row.length > 2) return;
    const column = row.length === 2 && equalities.classSize(row[1]) < equalities.classSize(row[0]) ? 1 : 0;
    const rowsWith = (name: TermId) => {
      if (row.length === 1) return [Int32Array.of(name)];
      return this.assertedAcross(nameOf(predicate), column, name)
        .filter((other) => equalities.representative(other) === row[1 - column])
        .map((other) => Int32Array.of(other, other).with(column, name));
    };
    for (const name of equalities.members(row[column])) {
      for (const named of rowsWith(name).filter((candidate) => this.givenFacts.has(predicate, candidate))) {
        this.replay.addDerivation(goal, given(predicate, named));
        yield true;
      }
      yield;
    }
  }

  private *byRule(writer: Writer, goal: Goal): Lead["work"] {
    for (const registers of this.rules.matches(writer, goal.row)) {
      if (registers !== undefined) this.addMatch(writer, registers, goal);
      yield registers === undefined ? undefined : true;
    }
  }

  /** Halves the path again and again. Only its edges are searched for. */
  private *alongPath(writer: Writer, goal: Goal): Task<void> {
    const path = yield* this.paths.between(goal.predicate, goal.row[0], goal.row[1]);
    const goalOf = (from: number, to: number) => this.goal(goal.predicate, Int32Array.of(path[from], path[to]));
    const spans = path.length > 2 ? [[0, path.length - 1]] : [];
    for (const [from, to] of spans) {
      const middle = (from + to) >> 1;
      if (middle === from) {
        this.want(goalOf(from, to));
      } else {
        this.link(writer, transitivityMatch(writer.rule, path[from], path[middle], path[to]), goalOf(from, to));
        spans.push([from, middle], [middle, to]);
      }
      yield;
    }
  }

  private addMatch(writer: Writer, registers: Int32Array, conclusion: Goal): void {
    for (const premise of this.link(writer, registers, conclusion)) this.want(premise);
  }

  /** Returns the premises. */
  private link(writer: Writer, registers: Int32Array, conclusion: Goal): Goal[] {
    const premises = writer.rule.body.map((premise) => this.goal(premise.predicate, this.rowOf(premise, registers)));
    this.replay.addMatch({ ...writer, registers, premises, conclusion });
    this.matches++;
    return premises;
  }

  private rowOf(premise: CompiledAtom, registers: Int32Array): Int32Array {
    const row = instantiate(premise, registers, new Int32Array(premise.operands.length));
    return row.map((term) => this.inference.store.equalities.representative(term));
  }

  private assertedAcross(property: TermId, column: number, term: TermId): TermId[] {
    return neighbours(relationOf(this.knowledge.dataset.union, property), column)(term);
  }
}

/** Returns whether the lead has more to give. */
function* takeTurn({ work }: Lead): Task<boolean> {
  for (let finds = 0; finds < FINDS_PER_TURN;) {
    const { done, value } = work.next();
    if (done === true) return false;
    if (value === true) finds++;
    yield;
  }
  return true;
}

/** The register that the head lacks holds the midpoint. */
function transitivityMatch({ head: [{ operands }] }: CompiledRule, from: TermId, middle: TermId, to: TermId) {
  return Int32Array.of(middle, middle, middle).with(~operands[0], from).with(~operands[1], to);
}
