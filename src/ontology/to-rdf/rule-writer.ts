import type { Iri, RdfTerm, Resource } from "../../rdf/term.js";
import { RDF, SWRL } from "../../rdf/vocabulary.js";
import { getOrCreate } from "../../support/collections.js";
import type { Part } from "../from-rdf/schema-graph.js";
import type { Axiom, DataArgument, IndividualArgument, OfKind, SwrlAtom } from "../model.js";
import { signatureOf } from "../signature.js";
import type { ExpressionWriter } from "./expression-writer.js";
import type { NodeWriter } from "./node-writer.js";

type Argument = IndividualArgument | DataArgument;

/** The RDF syntax of SWRL. */
export class RuleWriter {
  private readonly variables = new Map<Resource, Resource>();
  private readonly individuals: ReadonlySet<Resource>;

  constructor(
    private readonly nodes: NodeWriter,
    private readonly expressions: ExpressionWriter,
    private readonly rules: readonly OfKind<Axiom, "DLSafeRule">[],
  ) {
    this.individuals = signatureOf(rules).individuals;
  }

  write(): void {
    for (const { body, head, annotations } of this.rules) {
      const node = this.nodes.node(SWRL.Imp, [SWRL.body, this.atoms(body)], [SWRL.head, this.atoms(head)]);
      this.nodes.annotate(node, annotations);
    }
  }

  private atoms(atoms: readonly SwrlAtom[]): Resource {
    const members = atoms.map((atom) => this.atom(atom));
    return this.nodes.list(members, SWRL.AtomList);
  }

  private atom(atom: SwrlAtom): Resource {
    const { nodes, expressions } = this;
    switch (atom.kind) {
      case "ClassAtom":
        return this.node(SWRL.ClassAtom, [[SWRL.classPredicate, expressions.class(atom.class)]], atom.argument);
      case "DataRangeAtom":
        return this.node(SWRL.DataRangeAtom, [[SWRL.dataRange, expressions.dataRange(atom.range)]], atom.argument);
      case "ObjectPropertyAtom": {
        const predicate: Part = [SWRL.propertyPredicate, expressions.objectProperty(atom.property)];
        return this.node(SWRL.IndividualPropertyAtom, [predicate], atom.subject, atom.object);
      }
      case "DataPropertyAtom": {
        const predicate: Part = [SWRL.propertyPredicate, expressions.dataProperty(atom.property)];
        return this.node(SWRL.DatavaluedPropertyAtom, [predicate], atom.subject, atom.value);
      }
      case "SameIndividualAtom":
      case "DifferentIndividualsAtom":
        return this.node(SWRL[atom.kind], [], atom.first, atom.second);
      case "BuiltInAtom": {
        const list = nodes.list(atom.arguments.map((argument) => this.argument(argument)));
        return nodes.node(SWRL.BuiltinAtom, [SWRL.builtin, atom.builtin], [SWRL.arguments, list]);
      }
    }
  }

  private node(type: Iri, predicate: readonly Part[], first: Argument, second?: Argument): Resource {
    const node = this.nodes.node(type, ...predicate, [SWRL.argument1, this.argument(first)]);
    if (second !== undefined) this.nodes.emit(node, SWRL.argument2, this.argument(second));
    return node;
  }

  /** In RDF a name is a variable in all rules or in none. So one that a rule uses for an individual is replaced. */
  private argument(argument: Argument): RdfTerm {
    if (typeof argument === "string") return argument;
    return getOrCreate(this.variables, argument.name, () => {
      const variable = this.individuals.has(argument.name) ? this.nodes.newBlankNode() : argument.name;
      this.nodes.emit(variable, RDF.type, SWRL.Variable);
      return variable;
    });
  }
}
