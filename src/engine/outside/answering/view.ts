/** Relations that a store can compute, and their algebra. */
import { isHidden, isIri, isLiteral, isVariable, type Term, type Variable } from "../../../rdf/term.js";
import type { Conjunction, Operand, Sort, Test, TripleAtom } from "../../../store/outside/selection.js";
import { range, unique } from "../../../support/collections.js";
import { Numbering } from "../../../support/numbering.js";

/** The set of rows that its branches give to the variables `?0`, `?1` and so on. Any other variable is existential. */
export interface View {
  readonly arity: number;
  readonly branches: readonly Conjunction[];
}

/** A view with a variable or a constant for each column. */
export interface ViewAtom {
  readonly view: View;
  readonly operands: readonly Operand[];
}

const IS_OF_SORT: Readonly<Record<Sort, (term: Term) => boolean>> = {
  iri: isIri,
  literal: isLiteral,
  resource: (term) => !isLiteral(term),
  visible: (term) => !isHidden(term),
};

export function columnsOf({ arity }: Pick<View, "arity">): Variable[] {
  return range(arity).map((column): Variable => `?${column}`);
}

export function variablesOf({ triple, part }: TripleAtom): Variable[] {
  return [...triple, ...(typeof part === "string" ? [] : [part.graph])].filter(isVariable);
}

/** The join of the atoms, projected on `kept`. Views that differ only in the names of variables come out equal. */
export function joinOfViews(atoms: readonly ViewAtom[], kept: readonly Variable[]): View {
  let branches: Conjunction[] = [{ atoms: [], tests: [] }];
  for (const [position, { view, operands }] of atoms.entries()) {
    const given = new Map(columnsOf(view).map((column, at) => [column, operands[at]]));
    const alternatives = view.branches.flatMap((branch) =>
      substituted(branch, (name) => given.get(name) ?? `${name}.${position}`),
    );
    branches = branches.flatMap(({ atoms, tests }) =>
      alternatives.map((more) => ({ atoms: [...atoms, ...more.atoms], tests: [...tests, ...more.tests] })),
    );
  }
  const numbers = new Numbering<Variable>();
  for (const name of kept) numbers.of(name);
  const renamed = branches.flatMap((branch) => substituted(branch, (name) => `?${numbers.of(name)}`));
  return { arity: kept.length, branches: renamed.map(withoutRepeatedTests) };
}

/** Gives nothing if a test fails on a constant. */
function substituted({ atoms, tests }: Conjunction, replace: (name: Variable) => Operand): Conjunction[] {
  const operand = (given: Operand) => (isVariable(given) ? replace(given) : given);
  const newAtoms = atoms.map(({ triple: [subject, predicate, object], part }): TripleAtom => ({
    triple: [operand(subject), operand(predicate), operand(object)],
    part: typeof part === "string" ? part : { graph: operand(part.graph) },
  }));
  const outcomes = tests.map((test) => substitutedTest(test, operand));
  const isIllFormed = newAtoms.some(({ triple: [subject, predicate] }) => isLiteral(subject) || isLiteral(predicate));
  if (isIllFormed || outcomes.includes(false)) return [];
  return [{ atoms: newAtoms, tests: outcomes.filter((outcome) => typeof outcome !== "boolean") }];
}

function substitutedTest(test: Test, operand: (given: Operand) => Operand): Test | boolean {
  if (test.kind === "different") {
    const [one, other] = test.operands.map(operand);
    if (one === other) return false;
    return isVariable(one) || isVariable(other) ? { kind: "different", operands: [one, other] } : true;
  }
  const variable = operand(test.variable);
  if (isVariable(variable)) return { ...test, variable };
  return test.kind === "sort"
    ? IS_OF_SORT[test.sort](variable)
    : test.terms.includes(variable) === (test.kind === "oneOf");
}

function withoutRepeatedTests({ atoms, tests }: Conjunction): Conjunction {
  return { atoms, tests: unique(tests.map((test) => JSON.stringify(test))).map((text) => JSON.parse(text) as Test) };
}
