/**
 * Ψ of "EL-ifying Ontologies" (Definition 8): one named witness serves all who need an R-successor in B. The edge to it
 * has a role of its own with the range B, so the witness is in B only once it is needed.
 */
import type { OfKind } from "../../ontology/model.js";
import { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import {
  isHorn,
  type NormalAxiom,
  type NormalForm,
  rolesOf,
  withOrigin,
} from "../../ontology/normal-form/normal-axiom.js";
import { hasOwnMeaning, inverse, type Role } from "../../ontology/normal-form/role.js";
import { turnsBack } from "../../ontology/normal-form/role-hierarchy.js";
import type { Iri } from "../../rdf/term.js";
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import { getOrCreate, range } from "../../support/collections.js";
import { ReuseSafety } from "../reuse/reuse-safety.js";
import { outsideProfile } from "./as-owl.js";
import { familiesOf } from "./families.js";
import { FreshNames } from "./fresh-names.js";
import type { Transformed } from "./transformed.js";

const SHARED = "witnesses are named individuals that stand for many: discard the answers that rest on one";

interface Witnesses {
  readonly role: Role;
  readonly individuals: readonly Iri[];
}

export function toRl(input: readonly NormalAxiom[], names = new FreshNames(input)): Transformed {
  const obstacles = obstaclesToSharing(new AxiomIndex(input));
  const witnesses = new Map<string, Witnesses>();
  const axioms: NormalAxiom[] = [];

  for (const axiom of input) {
    if (axiom.kind !== "atLeast" || obstacles.has(axiom.role)) {
      axioms.push(axiom);
      continue;
    }
    const add = (form: NormalForm) => axioms.push(withOrigin(form, axiom.origin));
    // A Horn ontology cannot count beyond two.
    const count = Math.min(axiom.count, 2);
    const key = `${count} ${axiom.role} ${axiom.filler}`;
    const { role, individuals } = getOrCreate(witnesses, key, () => newWitnesses({ ...axiom, count }, names, add));
    for (const value of individuals) add({ kind: "hasValue", sub: axiom.sub, role, value });
  }

  const outside = outsideProfile(axioms, "rl", names).map((axiom) => {
    const obstacle = axiom.kind === "atLeast" ? obstacles.get(axiom.role) : undefined;
    return obstacle === undefined ? axiom : { ...axiom, reason: `its role is not reuse-safe: ${obstacle}` };
  });
  return { axioms, outside, caveats: witnesses.size > 0 ? [SHARED] : [] };
}

function newWitnesses(axiom: OfKind<NormalForm, "atLeast">, names: FreshNames, add: (form: NormalForm) => void) {
  const role = names.newIri("toWitness");
  const individuals = range(axiom.count).map(() => names.newIri("witness"));
  add({ kind: "roleInclusion", chain: [role], sup: axiom.role });
  if (axiom.filler !== OWL.Thing) add({ kind: "allValues", sub: OWL.Thing, role, filler: axiom.filler });
  if (individuals.length > 1) add({ kind: "different", individuals });
  return { role, individuals };
}

/** Definition 7, and what more it takes for a witness that has a name and plain edges. */
function obstaclesToSharing(index: AxiomIndex): Map<Role, string> {
  const safety = new ReuseSafety(index);
  const general = obstacleToAnyWitness(index);
  const obstacles = new Map<Role, string>();
  for (const role of index.existentialRoles) {
    const reason = general ?? safety.obstacleFor(role)?.reason ?? obstacleToPlainEdges(role, index);
    if (reason !== undefined) obstacles.set(role, reason);
  }
  return obstacles;
}

function obstacleToAnyWitness(index: AxiomIndex): string | undefined {
  if (!index.axioms.every(isHorn)) return "the ontology is not Horn";
  if (index.all("rule").length > 0) return "a rule would apply to a witness";
  const families = familiesOf(index.axioms);
  if (families.some(hasKeyWithImpliedValues)) return "a key would apply to a witness";
  if (families.some(hasChoiceOfValues)) return "an implied data value can act as a disjunction";
  const hasPairs = index.all("atLeast").some(({ count }) => count > 1);
  return hasPairs && index.hasNominalConclusions ? "a nominal may leave no room for two witnesses" : undefined;
}

function hasKeyWithImpliedValues(family: readonly NormalAxiom[]): boolean {
  const implying: readonly NormalAxiom["kind"][] = ["atLeast", "hasValue", "hasSelf", "dataAtLeast", "dataHasValue"];
  return family.some(({ kind }) => kind === "key") && family.some(({ kind }) => implying.includes(kind));
}

function hasChoiceOfValues(family: readonly NormalAxiom[]): boolean {
  const tellsValuesApart = (axiom: NormalAxiom) =>
    axiom.kind === "disjointDataProperties" ||
    ((axiom.kind === "dataSomeValues" || axiom.kind === "dataAtMost") && axiom.range !== RDFS.Literal);
  return family.some(({ kind }) => kind === "dataAtLeast") && family.some(tellsValuesApart);
}

function obstacleToPlainEdges(role: Role, index: AxiomIndex): string | undefined {
  const { hierarchy } = index;
  const [downwards, upwards] = [hierarchy.fedBy([role]), hierarchy.fedBy([inverse(role)])];
  if ([...downwards].some(hasOwnMeaning)) return "it leads to a built-in property";
  if (hierarchy.chains.some((chain) => turnsBack(chain, downwards, upwards))) {
    return "a chain or transitivity would link those who share a witness";
  }
  const tested = [...index.all("someSelf"), ...index.all("disjointRoles")].flatMap(rolesOf);
  const isTested = tested.some((other) => downwards.has(other) || upwards.has(other));
  return isTested ? "a test for loops or disjointness would see cycles among witnesses" : undefined;
}
