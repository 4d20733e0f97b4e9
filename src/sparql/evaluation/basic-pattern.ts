import type { PatternAnswers, PatternTerm, TriplePattern as Atom } from "../../engine/answering/graph.js";
import { DONE, MATCH, PAUSE } from "../../engine/datalog/join.js";
import { isBlankNode } from "../../rdf/term.js";
import { TEST_SELECTIVITY } from "../../store/composed-sources.js";
import { MAX_ARITY } from "../../store/source.js";
import { append, reachable } from "../../support/collections.js";
import type { TriplePattern, VariableOrTerm } from "../algebra.js";
import { ByGiven } from "./by-given.js";
import { isName, type Name, type Names } from "./mentions.js";
import { type Matches, NO_REGISTERS, outside, type Plan, type Registers, type Test, unbind, unionOf } from "./plan.js";
import type { Scope } from "./scope.js";

/** The pattern with one solution, which binds nothing. */
const UNIT: Plan = {
  certain: NO_REGISTERS,
  possible: NO_REGISTERS,
  estimate: () => 1,
  *run() {
    yield MATCH;
  },
};

/** With `wanted`, solutions that differ only in other names may be left out. */
export function basicPattern(triples: readonly TriplePattern[], scope: Scope, wanted?: Names): Plan {
  if (triples.length === 0) return UNIT;
  const term = (source: VariableOrTerm): PatternTerm => (isName(source) ? scope.register(source) : source);
  const atoms = triples.map(([subject, predicate, object]): Atom => [term(subject), term(predicate), term(object)]);
  const names = [...unionOf<VariableOrTerm>(triples)].filter(isName);
  const blankNodes = names.filter(isBlankNode);
  const existential = new Set(scope.registers(outside(blankNodes, scope.evaluation.linkingBlankNodes)));
  if (existential.size < blankNodes.length) scope.notePathEnd();

  const graph = scope.activeGraph === undefined ? [] : [scope.activeGraph];
  const withGraph = (some: readonly Name[]) => new Set([...scope.registers(some), ...graph]);
  const kept = wanted && withGraph(names.filter((name) => wanted.has(name)));
  return matching(scope.answers({ triples: atoms, existential }), withGraph(names), kept, [], scope);
}

function matching(
  answers: PatternAnswers,
  bound: Registers,
  wanted: Registers | undefined,
  tests: readonly Test[],
  scope: Scope,
): Plan {
  const { meter, dictionary } = scope.evaluation;
  const matchers = new ByGiven(bound, (given) => ({
    matcher: answers.matcher(given, wanted, tests),
    inputs: [...given],
    outputs: outside(bound, given),
  }));

  function* run(registers: Int32Array): Matches {
    if (meter.step()) yield PAUSE;
    const { matcher, inputs, outputs } = matchers.at(registers);
    for (const input of inputs) {
      // A term that only the query has made is in no graph.
      if (registers[input] > dictionary.size) return;
    }
    try {
      matcher.start(registers);
      for (let outcome = matcher.advance(registers); outcome !== DONE; outcome = matcher.advance(registers)) {
        yield outcome;
        if (meter.step()) yield PAUSE;
      }
    } finally {
      unbind(registers, outputs);
    }
  }

  return {
    run,
    certain: bound,
    possible: bound,
    estimate: new ByGiven(bound, (given) => answers.estimate(given) * TEST_SELECTIVITY ** tests.length).given,
    absorb: (test) =>
      test.isQuick && test.registers.size <= MAX_ARITY
        ? matching(answers, bound, wanted, [...tests, test], scope)
        : undefined,
  };
}

/**
 * Groups of triple patterns that share no name with each other, so that they can be answered apart. Those with blank
 * nodes stay together, because an answer that needs an unnamed individual is one row of the whole pattern.
 */
export function connectedParts(triples: readonly TriplePattern[]): TriplePattern[][] {
  const triplesByName = new Map<Name, TriplePattern[]>();
  for (const triple of triples) {
    for (const name of triple.filter(isName)) append(triplesByName, name, triple);
  }
  const takeNeighbours = (triple: TriplePattern) =>
    triple.filter(isName).flatMap((name) => {
      const neighbours = triplesByName.get(name) ?? [];
      triplesByName.delete(name);
      return neighbours;
    });

  const partOf = new Map<TriplePattern, TriplePattern>();
  const parts = new Map<TriplePattern, TriplePattern[]>();
  for (const triple of triples) {
    if (!partOf.has(triple)) for (const member of reachable([triple], takeNeighbours)) partOf.set(member, triple);
    append(parts, partOf.get(triple) ?? triple, triple);
  }
  const hasBlankNode = (part: readonly TriplePattern[]) => part.some((triple) => triple.some(isBlankNode));
  const existential = [...parts.values()].filter(hasBlankNode).flat();
  const others = [...parts.values()].filter((part) => !hasBlankNode(part));
  return existential.length === 0 ? others : [existential, ...others];
}
