/**
 * Where a property with an inverse has a literal value, rules derive a fact whose subject is a literal. No result shows
 * it, but more can follow from it. A store holds no such triple, so it is kept backwards, under a hidden name.
 */
import { type Hidden, isLiteral, isVariable, type Term, type Variable } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import type { Operand, TripleTemplate } from "../../store/outside/selection.js";
import { predicatesWrittenBy } from "./computations.js";
import { type Body, member, ofSort, type StoreRule, variablesIn } from "./store-rule.js";
import type { StoreProgram } from "./translate-rules.js";

/** This class has a member once a fact was lost: one between two literals, or one that too many variables depend on. */
export const LOST: Hidden = "!lost";

/** A body has a variant for each set of its variables that can be literal subjects. */
const MAX_VARIABLES = 6;

export function withLiteralSubjects(program: StoreProgram, withLiteralValues: Iterable<Term>): StoreProgram {
  const places = new LiteralPlaces(program, withLiteralValues);
  if (places.subjects.size === 0) return program;
  const losses: StoreRule[] = [];
  const variantsOf = <Own extends Body>(body: Own) => places.variantsOf(body, losses);
  const rules = program.rules.flatMap((rule) => [rule, ...places.reversedHeads(rule)]).flatMap(variantsOf);
  const computations = program.computations.flatMap(variantsOf);
  const constraints = program.constraints.flatMap(variantsOf);
  return { rules: [...rules, ...losses], computations, constraints };
}

function reversed([subject, predicate, object]: TripleTemplate): TripleTemplate {
  return [object, `!reversed ${predicate}`, subject];
}

/** The predicates whose facts can have a literal at either end. */
class LiteralPlaces {
  readonly subjects = new Set<Operand>();
  private readonly objects: Set<Operand>;

  constructor({ rules, computations }: StoreProgram, withLiteralValues: Iterable<Term>) {
    this.objects = new Set([...withLiteralValues, ...computations.flatMap(predicatesWrittenBy)]);
    const withEdges = rules.filter(({ head }) => head.some(([, predicate]) => predicate !== RDF.type));
    for (let known = -1; known < this.subjects.size + this.objects.size;) {
      known = this.subjects.size + this.objects.size;
      for (const rule of withEdges) {
        for (const [subject, predicate, object] of rule.head.filter(([, predicate]) => predicate !== RDF.type)) {
          if (this.canBeLiteral(subject, rule)) this.subjects.add(predicate);
          if (this.canBeLiteral(object, rule)) this.objects.add(predicate);
        }
      }
    }
  }

  reversedHeads(rule: StoreRule): StoreRule[] {
    return rule.head.flatMap((triple) => {
      const [subject, predicate, object] = triple;
      if (predicate === RDF.type || !this.canBeLiteral(subject, rule)) return [];
      const given = (...ends: Operand[]) => [
        ...rule.tests,
        ...variablesIn([ends]).map((end) => ofSort(end, "literal")),
      ];
      const kept = { ...rule, tests: given(subject), head: [reversed(triple)] };
      const lost = { ...rule, tests: given(subject, object), head: [member(LOST, LOST)] };
      return this.canBeLiteral(object, rule) ? [kept, lost] : [kept];
    });
  }

  variantsOf<Own extends Body>(body: Own, losses: StoreRule[]): Own[] {
    const subjects = variablesIn(body.atoms.map(([subject]) => [subject]));
    const open = subjects.filter((variable) => this.canBeLiteral(variable, body));
    if (open.length > MAX_VARIABLES) {
      for (const atom of body.atoms.filter(([subject]) => open.includes(subject as Variable))) {
        losses.push({ atoms: [reversed(atom)], tests: [], head: [member(LOST, LOST)] });
      }
      return [body];
    }
    let choices: Operand[][] = [[]];
    for (const variable of open) choices = choices.flatMap((chosen) => [chosen, [...chosen, variable]]);
    return choices.map((literals) => ({
      ...body,
      atoms: body.atoms.map((atom) => (literals.includes(atom[0]) ? reversed(atom) : atom)),
    }));
  }

  private canBeLiteral(operand: Operand, { atoms, tests }: Body): boolean {
    if (!isVariable(operand)) return isLiteral(operand);
    const isRuledOut = tests.some(
      (test) => test.kind === "sort" && test.variable === operand && ["resource", "iri"].includes(test.sort),
    );
    const allowsIt = ([subject, predicate, object]: TripleTemplate) =>
      (subject !== operand || this.subjects.has(predicate)) && (object !== operand || this.objects.has(predicate));
    return !isRuledOut && atoms.every(allowsIt);
  }
}
