import { NO_TERM } from "../../rdf/quad-sink.js";
import { append, getOrCreate } from "../../support/collections.js";
import { type BuiltinResolver, type CompiledAtom, type CompiledRule, compileRule } from "../datalog/compiled-rule.js";
import type { FactStore } from "../datalog/fact-store.js";
import { DONE, Join, MATCH } from "../datalog/join.js";
import { type JoinPlan, planJoin } from "../datalog/join-plan.js";
import { bodyOver } from "../datalog/match-rule.js";
import { type Predicate, predicate } from "../datalog/predicate.js";
import type { Program, Writer } from "../datalog/program.js";

/** The head of a constraint. */
export const FALSE: CompiledAtom = { predicate: predicate(NO_TERM, 0), operands: [] };

const writersByProgram = new WeakMap<Program, ReadonlyMap<Predicate, readonly Writer[]>>();

/** A program's rules read backwards, from a fact to the matches in a store that give it. */
export class RuleIndex {
  private readonly writers: ReadonlyMap<Predicate, readonly Writer[]>;
  private readonly plans = new Map<Writer, Map<string, JoinPlan>>();

  /** `resolve` gives built-ins that do not draw on the budget of the materialisation. */
  constructor(
    private readonly program: Program,
    private readonly store: FactStore,
    private readonly resolve: BuiltinResolver,
  ) {
    this.writers = getOrCreate(writersByProgram, program, () => allWriters(program));
  }

  /** The rules for a predicate that can have a match. Those that closures stand in for are among them. */
  writersOf(head: Predicate): Writer[] {
    const hasFacts = (atom: CompiledAtom) => this.store.relations.has(atom.predicate);
    return (this.writers.get(head) ?? []).filter(({ rule }) => rule.body.every(hasFacts));
  }

  /**
   * The matches whose head is the row of representatives, in which `NO_TERM` stands for any. An `undefined` among them
   * stands for work.
   */
  *matches(writer: Writer, row: Int32Array): Generator<Int32Array | undefined, void> {
    const registers = new Int32Array(writer.rule.variables.length);
    const agrees = (operand: number, column: number) => {
      if (row[column] === NO_TERM) return true;
      const value = operand < 0 ? (registers[~operand] ||= row[column]) : this.store.equalities.representative(operand);
      return value === row[column];
    };
    if (!writer.head.operands.every(agrees)) return;

    const join = new Join(this.planFor(writer, registers));
    join.start(registers);
    for (let outcome = join.advance(registers); outcome !== DONE; outcome = join.advance(registers)) {
      yield outcome === MATCH ? registers.slice() : undefined;
    }
  }

  private planFor(writer: Writer, registers: Int32Array): JoinPlan {
    const given = [...registers.keys()].filter((register) => registers[register] !== NO_TERM);
    const plans = getOrCreate(this.plans, writer, () => new Map<string, JoinPlan>());
    return getOrCreate(plans, given.join(), () => {
      const rule = compileRule(writer.rule.source, this.program.dictionary, this.resolve);
      const relations = rule.body.map((atom) => this.store.get(atom.predicate));
      return planJoin(bodyOver(rule, relations, this.store.equalities), new Set(given));
    });
  }
}

function allWriters({ rules }: Program): Map<Predicate, Writer[]> {
  const writers = new Map<Predicate, Writer[]>();
  const headsOf = (rule: CompiledRule) => (rule.head.length === 0 ? [FALSE] : rule.head);
  for (const rule of rules) {
    for (const head of headsOf(rule)) append(writers, head.predicate, { rule, head });
  }
  return writers;
}
