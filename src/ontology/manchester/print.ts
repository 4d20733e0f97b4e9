/**
 * An axiom in Manchester syntax, without its annotations. One that belongs in a frame is written as the
 * frame's subject, the section's keyword and the item: `:Dog SubClassOf :Animal`, `:rex Type :Dog`.
 */
import { PLAIN_NAME } from "../../rdf/prefixes.js";
import type { Abbreviate } from "../functional/print.js";
import type { Axiom, DataArgument, IndividualArgument, SwrlAtom } from "../model.js";
import { ExpressionPrinter } from "./print-expression.js";
import { SIMPLE_VARIABLE_NAMESPACE } from "./rules.js";

export function printManchester(axiom: Axiom, abbreviate: Abbreviate = (term) => term): string {
  return new AxiomPrinter(abbreviate).axiom(axiom);
}

class AxiomPrinter extends ExpressionPrinter {
  axiom(axiom: Axiom): string {
    switch (axiom.kind) {
      case "Declaration":
        return `${axiom.type === "NamedIndividual" ? "Individual" : axiom.type}: ${this.term(axiom.entity)}`;
      case "SubClassOf":
        return `${this.expression(axiom.sub)} SubClassOf ${this.expression(axiom.sup)}`;
      case "EquivalentClasses":
      case "DisjointClasses": {
        const members = axiom.classes.map((member) => this.expression(member));
        return among(members, axiom.kind === "EquivalentClasses" ? "EquivalentTo" : "DisjointWith", axiom.kind);
      }
      case "DisjointUnion": {
        const members = axiom.classes.map((member) => this.expression(member));
        return `${this.term(axiom.class)} DisjointUnionOf ${members.join(", ")}`;
      }
      case "HasKey": {
        const key = [...axiom.objectProperties, ...axiom.dataProperties].map((property) => this.property(property));
        return `${this.expression(axiom.class)} HasKey ${key.join(", ")}`;
      }
      case "DatatypeDefinition":
        return `${this.term(axiom.datatype)} EquivalentTo ${this.expression(axiom.range)}`;

      case "SubObjectPropertyOf":
        return `${axiom.chain.map((link) => this.property(link)).join(" o ")} SubPropertyOf ${this.property(axiom.sup)}`;
      case "SubDataPropertyOf":
      case "SubAnnotationPropertyOf":
        return `${this.term(axiom.sub)} SubPropertyOf ${this.term(axiom.sup)}`;
      case "EquivalentObjectProperties":
      case "EquivalentDataProperties": {
        const members = axiom.properties.map((member) => this.property(member));
        return among(members, "EquivalentTo", "EquivalentProperties");
      }
      case "DisjointObjectProperties":
      case "DisjointDataProperties": {
        const members = axiom.properties.map((member) => this.property(member));
        return among(members, "DisjointWith", "DisjointProperties");
      }
      case "InverseObjectProperties":
        return `${this.property(axiom.first)} InverseOf ${this.property(axiom.second)}`;
      case "ObjectPropertyDomain":
      case "DataPropertyDomain":
      case "AnnotationPropertyDomain":
        return `${this.property(axiom.property)} Domain ${this.expression(axiom.class)}`;
      case "ObjectPropertyRange":
      case "AnnotationPropertyRange":
        return `${this.property(axiom.property)} Range ${this.expression(axiom.class)}`;
      case "DataPropertyRange":
        return `${this.term(axiom.property)} Range ${this.expression(axiom.range)}`;
      case "FunctionalObjectProperty":
      case "InverseFunctionalObjectProperty":
      case "ReflexiveObjectProperty":
      case "IrreflexiveObjectProperty":
      case "SymmetricObjectProperty":
      case "AsymmetricObjectProperty":
      case "TransitiveObjectProperty":
      case "FunctionalDataProperty":
        return `${axiom.kind.replace(/(Object|Data)Property$/, "")}: ${this.property(axiom.property)}`;

      case "SameIndividual":
      case "DifferentIndividuals": {
        const members = axiom.individuals.map((member) => this.term(member));
        return among(members, axiom.kind === "SameIndividual" ? "SameAs" : "DifferentFrom", axiom.kind);
      }
      case "ClassAssertion":
        return `${this.term(axiom.individual)} Type ${this.expression(axiom.class)}`;
      case "ObjectPropertyAssertion":
      case "NegativeObjectPropertyAssertion":
      case "DataPropertyAssertion":
      case "NegativeDataPropertyAssertion":
      case "AnnotationAssertion": {
        const link = `${axiom.kind.startsWith("Negative") ? "not " : ""}${this.property(axiom.property)}`;
        return `${this.term(axiom.subject)} ${link} ${this.term("object" in axiom ? axiom.object : axiom.value)}`;
      }
      case "DLSafeRule": {
        const [body, head] = [axiom.body, axiom.head].map((atoms) => atoms.map((atom) => this.atom(atom)).join(", "));
        return ["Rule:", body, "->", head].filter((part) => part !== "").join(" ");
      }
    }
  }

  private atom(atom: SwrlAtom): string {
    switch (atom.kind) {
      case "ClassAtom":
        return this.applied(this.operand(atom.class), [atom.argument]);
      case "DataRangeAtom":
        return this.applied(this.operand(atom.range), [atom.argument]);
      case "ObjectPropertyAtom":
        return this.applied(this.property(atom.property), [atom.subject, atom.object]);
      case "DataPropertyAtom":
        return this.applied(this.term(atom.property), [atom.subject, atom.value]);
      case "SameIndividualAtom":
        return this.applied("SameAs", [atom.first, atom.second]);
      case "DifferentIndividualsAtom":
        return this.applied("DifferentFrom", [atom.first, atom.second]);
      case "BuiltInAtom":
        return this.applied(this.term(atom.builtin), atom.arguments);
    }
  }

  private applied(predicate: string, args: readonly (IndividualArgument | DataArgument)[]): string {
    return `${predicate}(${args.map((argument) => this.argument(argument)).join(", ")})`;
  }

  private argument(argument: IndividualArgument | DataArgument): string {
    if (typeof argument === "string") return this.term(argument);
    const local = argument.name.slice(SIMPLE_VARIABLE_NAMESPACE.length + 1, -1);
    const isSimple = argument.name.startsWith(`<${SIMPLE_VARIABLE_NAMESPACE}`) && PLAIN_NAME.test(local);
    return `?${isSimple ? local : this.term(argument.name)}`;
  }
}

/** Two members stand on either side of a word, and more come after a keyword. */
function among(members: readonly string[], word: string, keyword: string): string {
  return members.length === 2 ? members.join(` ${word} `) : `${keyword}: ${members.join(", ")}`;
}
