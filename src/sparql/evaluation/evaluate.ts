import type { Gap } from "../../engine/answering/completeness.js";
import type { Graph, PatternTerm } from "../../engine/answering/graph.js";
import type { Knowledge } from "../../engine/answering/knowledge.js";
import { DONE, MATCH, type PAUSE } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import { isBlankNode, isVariable, type RdfTerm } from "../../rdf/term.js";
import { RowTable } from "../../store/row-table.js";
import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { DatasetDescription, Operation, Query, VariableOrTerm } from "../algebra.js";
import type { Results } from "../results/results.js";

/** Writes one solution after another into the registers. */
type Operator = (registers: Int32Array) => Generator<typeof MATCH | typeof PAUSE, void, void>;

export interface EvaluationOptions {
  readonly defaultGraph?: "union" | "own";
  readonly dataset?: DatasetDescription;
  readonly maxBytes?: number;
}

export function evaluate(query: Query, knowledge: Knowledge, _options: EvaluationOptions = {}): { results: Results; gaps: readonly Gap[] } {
  const compiler = new Compiler(knowledge.graph);
  const operator = compiler.compile(query.operation);
  const columns = query.form === "select" ? query.variables.map((name) => compiler.register(name)) : [];
  const registers = new Int32Array(compiler.registers.size);

  function* answer(): Task<boolean> {
    for (const outcome of operator(registers)) {
      if (outcome === MATCH) return true;
      yield;
    }
    return false;
  }
  const termIn = (column: Register) =>
    registers[column] === NO_TERM ? undefined : (knowledge.terms.dictionary.term(registers[column]) as RdfTerm);
  function* rows() {
    for (const outcome of operator(registers)) yield outcome === MATCH ? columns.map(termIn) : undefined;
  }
  const results: Results =
    query.form === "ask"
      ? { kind: "boolean", answer: answer() }
      : {
          kind: "solutions",
          variables: (query.form === "select" ? query.variables : []).map((name) => name.slice(1)),
          rows: rows(),
        };
  return { results, gaps: compiler.gaps };
}

class Compiler {
  readonly registers = new Map<string, Register>();
  readonly gaps: Gap[] = [];

  constructor(private readonly graph: Graph) {}

  register(name: string): Register {
    return getOrCreate(this.registers, name, () => this.registers.size);
  }

  compile(operation: Operation): Operator {
    switch (operation.kind) {
      case "bgp": {
        const term = (source: VariableOrTerm): PatternTerm =>
          isVariable(source) || isBlankNode(source) ? this.register(source) : source;
        const blankNodes = operation.triples.flat().filter(isBlankNode);
        const answers = this.graph.answers({
          triples: operation.triples.map(([s, p, o]) => [term(s), term(p), term(o)]),
          existential: new Set(blankNodes.map((name) => this.register(name))),
        });
        this.gaps.push(...answers.gaps);
        return function* (registers) {
          const matcher = answers.matcher(new Set());
          matcher.start(registers);
          for (let outcome = matcher.advance(registers); outcome !== DONE; outcome = matcher.advance(registers)) {
            yield outcome;
          }
        };
      }
      case "project":
        return this.compile(operation.input);
      case "distinct": {
        const input = this.compile(operation.input);
        const names = operation.input.kind === "project" ? operation.input.variables : [];
        const columns = Int32Array.from(names, (name) => this.register(name));
        return function* (registers) {
          const seen = new RowTable(columns.length);
          for (const outcome of input(registers)) {
            if (outcome !== MATCH || seen.addIfNew(columns.map((column) => registers[column]))) yield outcome;
          }
        };
      }
      case "slice": {
        const input = this.compile(operation.input);
        const { offset, limit } = operation;
        return function* (registers) {
          if (limit === 0) return;
          let seen = 0;
          for (const outcome of input(registers)) {
            if (outcome !== MATCH || ++seen > offset) yield outcome;
            if (seen === offset + limit) return;
          }
        };
      }
      default:
        throw new Error(`${operation.kind} is not supported`);
    }
  }
}
