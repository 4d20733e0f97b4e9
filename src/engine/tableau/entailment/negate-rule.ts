import type { DataRange, Individual, IndividualArgument, SwrlAtom, SwrlRule } from "../../../ontology/model.js";
import type { Iri, Resource } from "../../../rdf/term.js";
import { RDFS } from "../../../rdf/vocabulary.js";
import { getOrCreate } from "../../../support/collections.js";
import { Counterexample, freshIri, not } from "./counterexample.js";

/** What the atoms say about one data variable or literal. */
interface Value {
  /** OWL can tie an unknown value to one individual only. */
  owner?: Individual;
  readonly ranges: DataRange[];
  readonly of: Iri[];
  readonly notOf: Iri[];
}

/** The body holds for some named individuals, and an atom of the head does not. */
export function negateRule({ body, head }: SwrlRule): Counterexample[] {
  return (head.length === 0 ? [undefined] : head).map((failing) => {
    const instance = new RuleInstance();
    for (const atom of body) instance.add(atom, true);
    if (failing !== undefined) instance.add(failing, false);
    return instance.finish();
  });
}

/** Atoms with a fresh individual for each variable. One that OWL cannot express is left out, which weakens the rest. */
class RuleInstance {
  private readonly facts = new Counterexample();
  private readonly individuals = new Map<Resource, Individual>();
  private readonly values = new Map<Resource, Value>();

  add(atom: SwrlAtom, holds: boolean): void {
    const { facts } = this;
    switch (atom.kind) {
      case "ClassAtom":
        facts.member(this.individual(atom.argument), holds ? atom.class : not(atom.class));
        return;
      case "ObjectPropertyAtom":
        facts[holds ? "edge" : "noEdge"](atom.property, this.individual(atom.subject), this.individual(atom.object));
        return;
      case "SameIndividualAtom":
      case "DifferentIndividualsAtom": {
        const areSame = (atom.kind === "SameIndividualAtom") === holds;
        facts[areSame ? "same" : "different"](this.individual(atom.first), this.individual(atom.second));
        return;
      }
      case "DataRangeAtom": {
        const range: DataRange = holds ? atom.range : { kind: "DataComplementOf", operand: atom.range };
        if (typeof atom.argument !== "string") this.value(atom.argument.name).ranges.push(range);
        else facts.value(freshIri(), allOf([range, { kind: "DataOneOf", literals: [atom.argument] }]), []);
        return;
      }
      case "DataPropertyAtom": {
        const subject = this.individual(atom.subject);
        if (typeof atom.value === "string") {
          const hasValue = { kind: "DataHasValue", property: atom.property, value: atom.value } as const;
          facts.member(subject, holds ? hasValue : not(hasValue));
          return;
        }
        const value = this.value(atom.value.name);
        value.owner ??= subject;
        if (value.owner === subject) value[holds ? "of" : "notOf"].push(atom.property);
        else facts.fit = "weakened";
        return;
      }
      case "BuiltInAtom":
        facts.fit = "weakened";
    }
  }

  finish(): Counterexample {
    for (const { owner = freshIri(), ranges, of, notOf } of this.values.values()) {
      this.facts.value(owner, allOf(ranges), of, notOf);
    }
    return this.facts;
  }

  private individual(argument: IndividualArgument): Individual {
    return typeof argument === "string" ? argument : getOrCreate(this.individuals, argument.name, freshIri);
  }

  private value(variable: Resource): Value {
    return getOrCreate(this.values, variable, () => ({ ranges: [], of: [], notOf: [] }));
  }
}

function allOf(operands: readonly DataRange[]): DataRange {
  return operands.length <= 1 ? (operands[0] ?? RDFS.Literal) : { kind: "DataIntersectionOf", operands };
}
