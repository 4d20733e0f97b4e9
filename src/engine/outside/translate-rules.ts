/** From the one rule type to rules over triples. */
import {
  type Argument,
  type BodyAtom,
  type BuiltinAtom,
  type HeadAtom,
  type Rule,
  variablesOf,
} from "../../ontology/rule.js";
import { isSchemaClass } from "../../ontology/schema-vocabulary.js";
import { type Hidden, isLiteral, isVariable, type Variable } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { isDependencyHelper } from "../../rewriter/datalog-part.js";
import type { Uncovered } from "../../rewriter/rule-set.js";
import type { Operand, Test, TripleTemplate } from "../../store/outside/selection.js";
import { type Computation, resultAtoms, SPELLING, valueNode } from "./computations.js";
import { MAX_ATOMS, shortened } from "./long-bodies.js";
import { type Body, different, member, ofSort, type StoreRule, variablesIn } from "./store-rule.js";
import type { Vocabulary } from "./vocabulary.js";

/** A body that must have no match. */
export interface Constraint extends Body {
  readonly source: Rule;
}

export interface StoreProgram {
  readonly rules: readonly StoreRule[];
  readonly computations: readonly Computation[];
  readonly constraints: readonly Constraint[];
}

const SORTS = { visible: "visible", named: "iri", resource: "resource" } as const;

const TOO_WIDE = "a rule joins more triples than a store can";
const VALUES_NOT_KEPT = "a rule compares literals whose values the store rounds, or does not tell apart";

export interface Respelling {
  /** The properties whose values the store is known not to keep. */
  readonly distrusted: ReadonlySet<Operand>;
}

/** With `respelling`, each literal that a built-in sees gets its value, so that the store can be checked. */
export function translateRules(
  rules: readonly Rule[],
  vocabulary: Vocabulary,
  respelling?: Respelling,
): StoreProgram & { readonly leftOut: readonly Uncovered[] } {
  const translation = new Translation(vocabulary, respelling);
  for (const rule of withoutDependencyHelpers(rules)) translation.add(rule);
  return translation;
}

/** B → F(x̄, y) and F(x̄, y) ∧ F(x̄, z) → y ≈ z become one rule, since F can be wider than a triple. */
function withoutDependencyHelpers(rules: readonly Rule[]): Rule[] {
  const isRow = (atom: BodyAtom | HeadAtom) => atom.kind === "relation" && isDependencyHelper(atom.predicate);
  return rules.flatMap((rule): Rule[] => {
    if (rule.body.some(isRow)) return [];
    const row = rule.head.find(isRow);
    if (row === undefined) return [rule];
    const [key, dependent] = [row.args.slice(0, -1), row.args[row.args.length - 1]];
    const twin = (argument: Argument): Argument =>
      isVariable(argument) && !key.includes(argument) ? `${argument}Twin` : argument;
    const twins = rule.body.filter(({ args }) => args.some((argument) => twin(argument) !== argument));
    const body = [...rule.body, ...twins.map((atom) => ({ ...atom, args: atom.args.map(twin) }))];
    return [{ body, head: [{ kind: "equality", args: [dependent, twin(dependent)] }], origin: rule.origin }];
  });
}

class Translation implements StoreProgram {
  readonly rules: StoreRule[] = [];
  readonly computations: Computation[] = [];
  readonly constraints: Constraint[] = [];
  readonly leftOut: Uncovered[] = [];
  private readonly spelt = new Set<string>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly respelling?: Respelling,
  ) {}

  add(source: Rule): void {
    const { vocabulary } = this;
    const leaveOut = (reason: string) => void this.leftOut.push({ reason, origin: source.origin });
    const hasOtherArity = (atom: BodyAtom | HeadAtom) =>
      atom.kind === "relation" && atom.args.length !== 1 && atom.args.length !== 2;
    if ([...source.body, ...source.head].some(hasOtherArity)) return leaveOut(TOO_WIDE);
    if (this.comparesDistrusted(source)) return leaveOut(VALUES_NOT_KEPT);
    const body = this.bodyOf(source);
    if (body.atoms.length > MAX_ATOMS) return leaveOut(TOO_WIDE);
    if (source.head.length === 0) return void this.constraints.push({ ...body, source });

    const facts = source.head.filter((atom) => atom.kind === "relation");
    const head = facts.flatMap((atom) => {
      const isRenamed = atom.args.length === 1 && isSchemaClass(atom.predicate);
      const triple = vocabulary.triple(atom);
      return isRenamed ? [triple, member(triple[0], atom.predicate)] : [triple];
    });
    if (head.length > 0) this.rules.push({ ...body, head });
    for (const { args } of source.head.filter((atom) => atom.kind === "equality")) {
      this.addEquality(body, vocabulary.argument(args[0]), vocabulary.argument(args[1]));
    }
  }

  private comparesDistrusted({ body }: Rule): boolean {
    const isDistrusted = (atom: BodyAtom) =>
      atom.kind === "relation" && this.respelling?.distrusted.has(this.vocabulary.triple(atom)[1]) === true;
    return (
      body.some((atom) => atom.kind === "builtin" && !Object.hasOwn(SORTS, atom.builtin.name)) &&
      body.some(isDistrusted)
    );
  }

  private addEquality({ atoms, tests }: Body, first: Operand, second: Operand): void {
    if (first === second || isLiteral(first) || isLiteral(second)) return;
    const variables = variablesIn([[first, second]]);
    const guards = variables.map((variable) => ofSort(variable, "resource"));
    if (variables.length > 0) guards.push(different(first, second));
    this.rules.push({ atoms, tests: [...tests, ...guards], head: [[first, OWL.sameAs, second]] });
  }

  private bodyOf({ body }: Rule): Body {
    const relations = body.filter((atom) => atom.kind === "relation").map((atom) => this.vocabulary.triple(atom));
    const atoms = [...relations];
    const tests: Test[] = [];
    const evaluated: BuiltinAtom[] = [];
    const spelling = (value: Operand, term: Argument) => {
      if (!isVariable(term)) return;
      this.spell(term, relations);
      atoms.push([value, SPELLING, term]);
    };

    for (const [position, atom] of body.entries()) {
      if (atom.kind === "relation") continue;
      const { name } = atom.builtin;
      const [first, second] = atom.args;
      if (name === "visible" || name === "named" || name === "resource") {
        if (!isVariable(first)) throw new Error(`${name} is asked of a constant`);
        tests.push(ofSort(first, SORTS[name]));
      } else if (name === "valueOf") {
        spelling(first, second);
      } else if (name === "sameValue") {
        const constant = atom.args.find(isLiteral);
        for (const term of atom.args) spelling(constant === undefined ? `?same${position}` : valueNode(constant), term);
      } else {
        if (name === "differentValue") tests.push(different(first, second));
        evaluated.push(atom);
      }
    }

    const short = shortened({ atoms, tests }, this.rules);
    if (evaluated.length === 0 || short.atoms.length > MAX_ATOMS) return short;
    return { atoms: [...short.atoms, ...this.evaluate(evaluated, short, relations)], tests };
  }

  /** Gives the atoms that stand for the built-ins. */
  private evaluate(builtins: readonly BuiltinAtom[], body: Body, relations: readonly TripleTemplate[]) {
    const variables = variablesOf(builtins);
    const columns = variables.filter((variable) => relations.some((triple) => triple.includes(variable)));
    const name: Hidden = `!holds${this.computations.length}`;
    const tests = [...body.tests, ...columns.map((variable) => ofSort(variable, "literal"))];
    this.computations.push({ kind: "builtins", name, builtins, columns, atoms: body.atoms, tests });
    for (const variable of this.respelling ? columns : []) this.spell(variable, relations);
    return resultAtoms(name, () => "?row", variables);
  }

  /** Sees to it that whatever the variable can match has its `SPELLING` triple. */
  private spell(variable: Variable, relations: readonly TripleTemplate[]): void {
    const binding = relations.find((triple) => triple[2] === variable) ?? relations.find(([one]) => one === variable);
    if (binding === undefined) throw new Error(`no atom binds ${variable}`);
    const [, predicate, object] = binding;
    const other = isVariable(object) ? "?other" : object;
    const atom: TripleTemplate = object === variable ? ["?other", predicate, "?term"] : ["?term", predicate, other];
    if (this.spelt.has(atom.join(" "))) return;
    this.spelt.add(atom.join(" "));
    this.computations.push({
      kind: "values",
      property: predicate,
      atoms: [atom],
      tests: [ofSort("?term", "literal")],
      columns: ["?term"],
    });
    this.rules.push({ atoms: [atom], tests: [ofSort("?term", "resource")], head: [["?term", SPELLING, "?term"]] });
  }
}
