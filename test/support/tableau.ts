import { readOntology } from "../../src/app/read-ontology.js";
import { Tableau } from "../../src/engine/tableau/tableau.js";
import { normalise } from "../../src/ontology/normal-form/normalise.js";
import { textSource } from "../../src/rdf/read/inputs.js";
import { runToEnd } from "../../src/support/task.js";
import { Warnings } from "../../src/support/warnings.js";

export const name = (local: string) => `<urn:test:${local}>` as const;

/** Axioms in functional syntax. `Object` may be left off the names of class constructors, and ?x is a variable. */
export async function tableauOf(axioms: string, options = {}) {
  const constructors =
    /\b(?=(?:(?:Some|All)ValuesFrom|(?:Min|Max|Exact)Cardinality|(?:Intersection|Union|Complement|One|Inverse)Of|Has(?:Value|Self))\()/g;
  const body = axioms.replace(constructors, "Object").replace(/\?(\w+)/g, "Variable(:$1)");
  const text = `Prefix(:=<urn:test:>) Prefix(swrlb:=<http://www.w3.org/2003/11/swrlb#>) Ontology(${body})`;
  const warnings = new Warnings();
  const { ontology } = await readOntology([textSource(text, { name: "test.ofn" })], { warnings });
  return new Tableau(normalise(ontology.axioms), options);
}

export function verdictOf(tableau: Tableau, assumptions = []) {
  return runToEnd(tableau.test(assumptions, Infinity));
}

/** The verdicts on some axioms, and on those with further ones. */
export async function beforeAndAfter(axioms: string, further: string) {
  const tableaux = [await tableauOf(axioms), await tableauOf(`${axioms} ${further}`)];
  return tableaux.map((tableau) => verdictOf(tableau).kind);
}
