import type { Hidden } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { reachable } from "../../support/collections.js";
import { watchMemory } from "../../support/memory.js";
import { fitted } from "../../support/short-lists.js";
import { complementOf } from "../expressions.js";
import type { Axiom } from "../model.js";
import type { Concept, Concepts } from "./concepts.js";
import { type ClassName, type NormalAxiom, type NormalForm, withOrigin } from "./normal-axiom.js";

/** What a normal axiom is made for: a source axiom, or the definition of a helper class. */
interface Purpose {
  readonly origin: Axiom[];
  readonly helpers: Helper[];
}

interface Helper extends Purpose {
  readonly name: Hidden;
}

/** ⊓ left ⊑ ⊔ right. */
interface Inclusion {
  readonly left: readonly Concept[];
  readonly right: readonly Concept[];
  readonly purpose: Purpose;
}

/** An inclusion whose parts are sorted by whether they belong in a rule's body or in its head. */
interface Clause {
  readonly conditions: Concept[];
  readonly conclusions: Concept[];
}

/** More conditions than this are named once, not copied for each operand of a conjunction. */
const CONDITIONS_COPIED = 3;

/**
 * Flattens inclusions between concepts by giving helper names to their parts (Υ of Definition 3). A part is named
 * in the direction that its polarity calls for, so the output is Horn if the input is.
 */
export class StructuralTransformation {
  readonly output: NormalAxiom[] = [];
  private readonly namesAbove = new Map<Concept, Helper>();
  private readonly namesBelow = new Map<Concept, Helper>();
  private pending: Inclusion[] = [];
  private purpose: Purpose = { origin: [], helpers: [] };

  constructor(private readonly concepts: Concepts) {}

  /** Runs `translate`, attributing to `axiom` all that it includes, names and emits. */
  forAxiom(axiom: Axiom, translate: () => void): void {
    const source: Purpose = { origin: [axiom], helpers: [] };
    this.purpose = source;
    translate();
    // A queue, not recursion, so that deep nesting costs no stack.
    for (const inclusion of this.pending) this.flatten(inclusion);
    this.pending = [];
    if (source.helpers.length === 0) return;
    for (const helper of reachable(source.helpers, ({ helpers }) => helpers)) helper.origin.push(axiom);
  }

  emit(form: NormalForm): void {
    watchMemory();
    this.output.push(withOrigin(form, this.purpose.origin));
  }

  include(left: readonly Concept[], right: readonly Concept[], purpose = this.purpose): void {
    this.pending.push({ left, right, purpose });
  }

  /** A name X with C ⊑ X, to stand for C where C is a condition. */
  above(concept: Concept): ClassName {
    return this.name(concept, this.namesAbove, (name, helper) => this.include([concept], [name], helper));
  }

  /** A name X with X ⊑ C, to stand for C where C is a conclusion. */
  below(concept: Concept): ClassName {
    return this.name(concept, this.namesBelow, (name, helper) => this.include([name], [concept], helper));
  }

  private name(
    concept: Concept,
    helpers: Map<Concept, Helper>,
    define: (name: Concept, helper: Helper) => void,
  ): ClassName {
    if (concept.kind === "class") return concept.name;
    if (concept === this.concepts.top) return OWL.Thing;
    if (concept === this.concepts.bottom) return OWL.Nothing;

    let helper = helpers.get(concept);
    if (helper === undefined) {
      helper = { name: `!class${this.namesAbove.size + this.namesBelow.size}`, origin: [], helpers: [] };
      helpers.set(concept, helper);
      define(this.concepts.named(helper.name), helper);
    }
    this.purpose.helpers.push(helper);
    return helper.name;
  }

  private flatten(inclusion: Inclusion): void {
    this.purpose = inclusion.purpose;
    if (isClause(inclusion))
      return this.emitClause({ conditions: [...inclusion.left], conclusions: [...inclusion.right] });
    const { left, right } = splitConnectives(inclusion);
    if (right.has(this.concepts.top) || [...right].some((concept) => left.has(concept))) return;

    const conjunction = [...right].find((concept) => concept.kind === "and");
    if (conjunction === undefined) {
      this.emitClause(this.sortByPolarity(left, right));
    } else {
      right.delete(conjunction);
      this.distribute(this.sortByPolarity(left, right), conjunction.operands);
    }
  }

  private sortByPolarity(left: Iterable<Concept>, right: Iterable<Concept>): Clause {
    const clause: Clause = { conditions: [], conclusions: [] };
    for (const concept of left) {
      if (concept.concludesOnLeft) clause.conclusions.push(this.concepts.not(concept));
      else clause.conditions.push(concept);
    }
    for (const concept of right) {
      if (concept.concludesOnRight) clause.conclusions.push(concept);
      else clause.conditions.push(this.concepts.not(concept));
    }
    return clause;
  }

  /** C ⊑ D ⊔ (E₁ ⊓ … ⊓ Eₙ) becomes C ⊑ D ⊔ Eᵢ for each i. A union on the left arrives here as well. */
  private distribute({ conditions, conclusions }: Clause, operands: readonly Concept[]): void {
    const { concepts } = this;
    const toCopy = conditions.length > CONDITIONS_COPIED ? [concepts.and(conditions)] : conditions;
    const left = toCopy.map((condition) => concepts.named(this.above(condition)));
    const right = concepts.named(this.below(concepts.or(conclusions)));
    for (const operand of operands) this.include(left, [right, operand]);
  }

  private emitClause({ conditions, conclusions }: Clause): void {
    const isRestriction = (concept: Concept) => concept.kind !== "class" && concept.kind !== "oneOf";
    if (conclusions.length === 1 && isRestriction(conclusions[0])) {
      this.emit(this.restrictionOnRight(this.above(this.concepts.and(conditions)), conclusions[0]));
      return;
    }

    const [complex, ...moreComplex] = conditions.filter(({ kind }) => kind !== "class");
    if (complex !== undefined && moreComplex.length === 0) {
      if (conclusions.length === 0 && complex.kind === "dataAtLeast") {
        const sub = this.above(this.concepts.and(conditions.filter((condition) => condition !== complex)));
        this.emit({ kind: "dataAllValues", sub, property: complex.property, range: complementOf(complex.range) });
        return;
      }
      if (conditions.length === 1) {
        this.emit(this.restrictionOnLeft(complex, this.below(this.concepts.or(conclusions))));
        return;
      }
    }

    const nominals = conclusions.filter((conclusion) => conclusion.kind === "oneOf");
    this.emit({
      kind: "subsumption",
      conjuncts: conditions.map((condition) => this.above(condition)),
      disjuncts: conclusions.filter(({ kind }) => kind !== "oneOf").map((conclusion) => this.below(conclusion)),
      nominals: fitted(nominals.flatMap(({ individuals }) => individuals)),
    });
  }

  private restrictionOnLeft(concept: Concept, sup: ClassName): NormalForm {
    switch (concept.kind) {
      case "oneOf":
        return { kind: "classFacts", class: sup, individuals: concept.individuals };
      case "self":
        return { kind: "someSelf", role: concept.role, sup };
      case "atLeast":
        return { kind: "someValues", role: concept.role, filler: this.above(concept.filler), sup };
      case "dataAtLeast":
        return { kind: "dataSomeValues", property: concept.property, range: concept.range, sup };
      default:
        throw new Error(`a condition of kind ${concept.kind} was not flattened`);
    }
  }

  private restrictionOnRight(sub: ClassName, concept: Concept): NormalForm {
    switch (concept.kind) {
      case "self":
        return { kind: "hasSelf", sub, role: concept.role };
      case "atLeast": {
        const { count, role, filler } = concept;
        if (count === 1 && filler.kind === "oneOf" && filler.individuals.length === 1) {
          return { kind: "hasValue", sub, role, value: filler.individuals[0] };
        }
        return { kind: "atLeast", sub, count, role, filler: this.below(filler) };
      }
      case "dataAtLeast": {
        const { count, property, range } = concept;
        if (count === 1 && typeof range !== "string" && range.kind === "DataOneOf" && range.literals.length === 1) {
          return { kind: "dataHasValue", sub, property, value: range.literals[0] };
        }
        return { kind: "dataAtLeast", sub, count, property, range };
      }
      case "not":
        return this.upperBound(sub, concept.operand);
      default:
        throw new Error(`a conclusion of kind ${concept.kind} was not flattened`);
    }
  }

  /** sub ⊑ ¬≥n R.C. */
  private upperBound(sub: ClassName, denied: Concept): NormalForm {
    if (denied.kind === "dataAtLeast") {
      return { kind: "dataAtMost", sub, count: denied.count - 1, property: denied.property, range: denied.range };
    }
    if (denied.kind !== "atLeast") throw new Error(`a negated conclusion of kind ${denied.kind} was not flattened`);
    const { count, role, filler } = denied;
    if (count === 1) return { kind: "allValues", sub, role, filler: this.below(this.concepts.not(filler)) };
    return { kind: "atMost", sub, count: count - 1, role, filler: this.above(filler) };
  }
}

/** A ⊑ B or A ⊑ ≥n R.C, as most of a large terminology is. */
function isClause({ left, right }: Inclusion): boolean {
  if (left.length !== 1 || right.length !== 1 || left[0].kind !== "class") return false;
  return right[0].kind === "atLeast" || (right[0].kind === "class" && right[0] !== left[0]);
}

/** Moves negations to the other side and opens conjunctions on the left, and so unions on the right. */
function splitConnectives(inclusion: Inclusion): { left: Set<Concept>; right: Set<Concept> } {
  const left = new Set<Concept>();
  const right = new Set<Concept>();
  const todo = [
    ...inclusion.left.map((concept) => ({ concept, side: left })),
    ...inclusion.right.map((concept) => ({ concept, side: right })),
  ];
  for (const { concept, side } of todo) {
    if (concept.kind === "not") {
      todo.push({ concept: concept.operand, side: side === left ? right : left });
    } else if (concept.kind === "and" && side === left) {
      for (const operand of concept.operands) todo.push({ concept: operand, side });
    } else {
      side.add(concept);
    }
  }
  return { left, right };
}
