/** CONSTRUCT and DESCRIBE. Each plans at once, and returns what makes the triples from the registers. */
import { PAUSE } from "../../engine/datalog/join.js";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import {
  iri,
  type Iri,
  isBlankNode,
  isIri,
  isLiteral,
  isVariable,
  type RdfTerm,
  type Variable,
} from "../../rdf/term.js";
import { NAMESPACES } from "../../rdf/vocabulary.js";
import { RowTable } from "../../store/row-table.js";
import type { Operation, TriplePattern, VariableOrTerm } from "../algebra.js";
import type { Stream, Triple } from "../results/results.js";
import { basicPattern } from "./basic-pattern.js";
import { gather, NO_REGISTERS } from "./plan.js";
import { planSequence } from "./plan-operation.js";
import type { Scope } from "./scope.js";

type TripleMaker = (registers: Int32Array) => Stream<Triple>;

export function construct(operation: Operation, template: readonly TriplePattern[], scope: Scope): TripleMaker {
  const { terms, meter } = scope;
  const blankNodes = new Map([...new Set(template.flat().filter(isBlankNode))].map((label, at) => [label, at]));
  const plan = planSequence(
    operation,
    scope,
    blankNodes.size > 0 ? undefined : new Set(template.flat().filter(isVariable)),
  );

  /** A template's blank node is the complement of its number, which no term's id is. */
  const reader = (term: VariableOrTerm): ((registers: Int32Array) => TermId) => {
    if (isVariable(term)) {
      const register = scope.register(term);
      return (registers) => registers[register];
    }
    const id = isBlankNode(term) ? ~(blankNodes.get(term) ?? 0) : terms.id(term);
    return () => id;
  };
  const patterns = template.map((triple) => ({ readers: triple.map(reader), isFresh: triple.some(isBlankNode) }));

  return function* (registers) {
    const seen = meter.hold(new RowTable(3));
    const ids = new Int32Array(3);
    const label = Math.random().toString(36).slice(2);
    let solution = 0;
    const decode = (id: TermId): RdfTerm => (id < 0 ? `_:t${label}-${solution}-${~id}` : terms.term(id));
    for (const outcome of plan.run(registers)) {
      if (outcome === PAUSE) {
        yield undefined;
        continue;
      }
      solution++;
      // A triple with a new blank node can only repeat one from the same solution.
      let seenInSolution: RowTable | undefined;
      for (const { readers, isFresh } of patterns) {
        if (meter.step()) yield undefined;
        for (let at = 0; at < ids.length; at++) ids[at] = readers[at](registers);
        if (ids.includes(NO_TERM) || !(isFresh ? (seenInSolution ??= new RowTable(3)) : seen).addIfNew(ids)) continue;
        const subject = decode(ids[0]);
        const predicate = decode(ids[1]);
        if (!isLiteral(subject) && isIri(predicate)) yield [subject, predicate, decode(ids[2])];
      }
    }
  };
}

/** The concise bounded description: a resource's triples, and those of their blank objects and their reifications. */
export function describe(operation: Operation, targets: readonly (Iri | Variable)[], scope: Scope): TripleMaker {
  const { terms, meter } = scope;
  const variables = targets.filter(isVariable);
  const plan = planSequence(operation, scope, new Set(variables));
  const columns = scope.registers(variables);

  const [s, p, o, statement] = Array.from({ length: 4 }, () => scope.newVariable());
  const [subject, predicate, object, reification] = scope.registers([s, p, o, statement]);
  const triples = basicPattern([[s, p, o]], scope);
  const parts = Object.entries({ subject: s, predicate: p, object: o });
  const reifications = basicPattern(
    parts.map(([role, part]) => [statement, iri(NAMESPACES.rdf + role), part]),
    scope,
  );

  return function* (registers) {
    const resources = meter.hold(new RowTable(1));
    const cell = new Int32Array(1);
    const add = (id: TermId) => id !== NO_TERM && resources.add(cell.fill(id));
    for (const target of targets.filter(isIri)) add(terms.id(target));
    const row = new Int32Array(columns.length);
    for (const outcome of columns.length === 0 ? [] : plan.run(registers)) {
      if (outcome === PAUSE) yield undefined;
      else gather(registers, columns, row).forEach(add);
    }

    const hasReifications = reifications.estimate(NO_REGISTERS) > 0;
    for (let position = 0; position < resources.size; position++) {
      registers[subject] = resources.cell(position, 0);
      const resource = terms.term(registers[subject]);
      if (isLiteral(resource)) continue;
      for (const outcome of triples.run(registers)) {
        if (outcome === PAUSE) {
          yield undefined;
          continue;
        }
        const value = terms.term(registers[object]);
        yield [resource, terms.term(registers[predicate]) as Iri, value];
        if (isBlankNode(value)) add(registers[object]);
        for (const inner of hasReifications ? reifications.run(registers) : []) {
          if (inner === PAUSE) yield undefined;
          else add(registers[reification]);
        }
      }
    }
  };
}
