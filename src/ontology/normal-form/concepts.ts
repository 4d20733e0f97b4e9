import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { getOrCreate, unique } from "../../support/collections.js";
import { watchMemory } from "../../support/memory.js";
import { complementOf } from "../expressions.js";
import type { ClassExpression, DataRange, Individual } from "../model.js";
import type { ClassName } from "./normal-axiom.js";
import { type Role, roleOf } from "./role.js";

type Shape =
  | { readonly kind: "class"; readonly name: ClassName }
  | { readonly kind: "not"; readonly operand: Concept }
  | { readonly kind: "and"; readonly operands: readonly Concept[] }
  | { readonly kind: "oneOf"; readonly individuals: readonly Individual[] }
  | { readonly kind: "self"; readonly role: Role }
  | { readonly kind: "atLeast"; readonly count: number; readonly role: Role; readonly filler: Concept }
  | { readonly kind: "dataAtLeast"; readonly count: number; readonly property: Iri; readonly range: DataRange };

/**
 * Whether a concept, on that side of an inclusion, puts something into a rule's head. An inclusion is Horn if one
 * of its parts at most does so. This is the polarity test of Motik, Shearer and Horrocks's hypertableau.
 */
interface Polarity {
  readonly concludesOnLeft: boolean;
  readonly concludesOnRight: boolean;
}

/** A class expression over few constructors: C ⊔ D is ¬(¬C ⊓ ¬D), ∀R.C is ¬≥1 R.¬C, and ≤n R.C is ¬≥n+1 R.C. */
export type Concept = Shape & Polarity & { readonly id: number };

/** Builds concepts so that equal ones are the same object, and ⊤ and ⊥ are folded away. */
export class Concepts {
  /** The key of a negation is its operand. */
  private readonly byKey = new Map<string | Concept, Concept>();
  readonly top = this.intern("⊤", { kind: "and", operands: [] });
  readonly bottom = this.not(this.top);

  of(expression: ClassExpression): Concept {
    if (typeof expression === "string") return this.named(expression);
    switch (expression.kind) {
      case "ObjectIntersectionOf":
        return this.and(expression.operands.map((operand) => this.of(operand)));
      case "ObjectUnionOf":
        return this.or(expression.operands.map((operand) => this.of(operand)));
      case "ObjectComplementOf":
        return this.not(this.of(expression.operand));
      case "ObjectOneOf":
        return this.oneOf(expression.individuals);
      case "ObjectHasSelf":
        return this.self(roleOf(expression.property));
      case "ObjectHasValue":
        return this.atLeast(1, roleOf(expression.property), this.oneOf([expression.value]));
      case "ObjectSomeValuesFrom":
        return this.atLeast(1, roleOf(expression.property), this.of(expression.filler));
      case "ObjectAllValuesFrom":
        return this.not(this.atLeast(1, roleOf(expression.property), this.not(this.of(expression.filler))));
      case "ObjectMinCardinality":
      case "ObjectMaxCardinality":
      case "ObjectExactCardinality": {
        const filler = this.of(expression.filler);
        return this.cardinality(expression, (count) => this.atLeast(count, roleOf(expression.property), filler));
      }
      case "DataHasValue":
        return this.dataAtLeast(1, expression.property, { kind: "DataOneOf", literals: [expression.value] });
      case "DataSomeValuesFrom":
        return this.dataAtLeast(1, expression.property, expression.filler);
      case "DataAllValuesFrom":
        return this.not(this.dataAtLeast(1, expression.property, complementOf(expression.filler)));
      case "DataMinCardinality":
      case "DataMaxCardinality":
      case "DataExactCardinality":
        return this.cardinality(expression, (count) => this.dataAtLeast(count, expression.property, expression.filler));
    }
  }

  named(name: ClassName): Concept {
    if (name === OWL.Thing) return this.top;
    if (name === OWL.Nothing) return this.bottom;
    return this.intern(name, { kind: "class", name });
  }

  not(operand: Concept): Concept {
    return operand.kind === "not" ? operand.operand : this.intern(operand, { kind: "not", operand });
  }

  and(conjuncts: readonly Concept[]): Concept {
    if (conjuncts.length === 1) return conjuncts[0];
    const operands = unique(conjuncts.flatMap((conjunct) => (conjunct.kind === "and" ? conjunct.operands : conjunct)));
    if (operands.includes(this.bottom)) return this.bottom;
    if (operands.length <= 1) return operands[0] ?? this.top;
    const ids = operands.map(({ id }) => id).sort((a, b) => a - b);
    return this.intern(ids.join("⊓"), { kind: "and", operands });
  }

  or(disjuncts: readonly Concept[]): Concept {
    return this.not(this.and(disjuncts.map((disjunct) => this.not(disjunct))));
  }

  self(role: Role): Concept {
    return this.intern(`self ${role}`, { kind: "self", role });
  }

  atLeast(count: number, role: Role, filler: Concept): Concept {
    if (count === 0) return this.top;
    if (filler === this.bottom) return this.bottom;
    return this.intern(`≥${count} ${role} ${filler.id}`, { kind: "atLeast", count, role, filler });
  }

  dataAtLeast(count: number, property: Iri, range: DataRange): Concept {
    if (count === 0) return this.top;
    const key = `data ≥${count} ${property} ${JSON.stringify(range)}`;
    return this.intern(key, { kind: "dataAtLeast", count, property, range });
  }

  private oneOf(members: readonly Individual[]): Concept {
    const individuals = unique(members);
    if (individuals.length === 0) return this.bottom;
    return this.intern(`{${individuals.toSorted().join(" ")}}`, { kind: "oneOf", individuals });
  }

  private cardinality(
    { kind, cardinality }: { readonly kind: `${string}Cardinality`; readonly cardinality: number },
    atLeast: (count: number) => Concept,
  ): Concept {
    const lower = kind.endsWith("MaxCardinality") ? this.top : atLeast(cardinality);
    const upper = kind.endsWith("MinCardinality") ? this.top : this.not(atLeast(cardinality + 1));
    return this.and([lower, upper]);
  }

  /** It extends the shape in place, for the reason that `withOrigin` gives. */
  private intern(key: string | Concept, shape: Shape): Concept {
    watchMemory();
    return getOrCreate(this.byKey, key, () => Object.assign(shape, polarityOf(shape), { id: this.byKey.size }));
  }
}

function polarityOf(shape: Shape): Polarity {
  switch (shape.kind) {
    case "class":
    case "oneOf":
    case "self":
      return { concludesOnLeft: false, concludesOnRight: true };
    case "not":
      return { concludesOnLeft: shape.operand.concludesOnRight, concludesOnRight: shape.operand.concludesOnLeft };
    case "and":
      return {
        concludesOnLeft: shape.operands.some((operand) => operand.concludesOnLeft),
        concludesOnRight: shape.operands.some((operand) => operand.concludesOnRight),
      };
    case "atLeast":
      return { concludesOnLeft: shape.count > 1 || shape.filler.concludesOnLeft, concludesOnRight: true };
    case "dataAtLeast":
      return { concludesOnLeft: shape.count > 1, concludesOnRight: true };
  }
}
