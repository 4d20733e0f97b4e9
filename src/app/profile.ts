import { compileOntology, describeAxioms, lastingGaps } from "../engine/answering/compiled-ontology.js";
import { reasonsForMethod } from "../engine/answering/method-reasons.js";
import { printAxiom } from "../ontology/functional/print.js";
import type { Axiom } from "../ontology/model.js";
import { AxiomIndex } from "../ontology/normal-form/axiom-index.js";
import { normalise } from "../ontology/normal-form/normalise.js";
import { isInverse, propertyOf } from "../ontology/normal-form/role.js";
import { logicName } from "../ontology/profiles/logic-name.js";
import type { Violation } from "../ontology/profiles/parts.js";
import { plainAssertions } from "../ontology/profiles/plain-assertions.js";
import { profileViolations, undeclaredEntities } from "../ontology/profiles/profiles.js";
import { ReuseSafety } from "../rewriter/reuse/reuse-safety.js";
import type { Relations } from "../store/dataset.js";
import type { Terms } from "../store/terms.js";
import { TripleLookup } from "../store/triple-lookup.js";
import { runToEnd } from "../support/task.js";
import type { Warning } from "../support/warnings.js";
import type { Profile } from "./library/profile-types.js";

/** Looks at the ontology in some triples, without materialising anything. */
export function profileOf(terms: Terms, triples: Relations): { profile: Profile; warnings: readonly Warning[] } {
  const ontology = runToEnd(compileOntology(terms, triples, "auto"));
  const { axioms: mapped, signature, method, impliesUnnamed, warnings } = ontology;
  const gaps = lastingGaps(ontology);
  const logical = mapped.filter(({ kind }) => kind !== "AnnotationAssertion").map(withoutAnnotations);
  const lookup = new TripleLookup(terms.dictionary, triples);
  const axioms = withoutRepeats([...logical, ...plainAssertions(lookup, signature)]);
  const normalForm = normalise(axioms);
  const violations = profileViolations(axioms, normalForm);

  const unmapped = gaps
    .filter(({ kind }) => kind === "not-understood")
    .flatMap(({ reason, items }) => items.map((axiom) => ({ axiom, reason })));
  const membership = (found: readonly Violation[]) => {
    const described = found.map(({ axiom, reason }) => ({ axiom: describeAxioms([axiom], terms)[0], reason }));
    return { member: found.length + unmapped.length === 0, violations: [...described, ...unmapped] };
  };
  const { EL, QL, RL, Horn, DL } = violations;
  const profile = {
    logic: logicName(axioms),
    profiles: {
      EL: membership(EL),
      QL: membership(QL),
      RL: membership(RL),
      Horn: membership(Horn),
      DL: membership(DL),
    },
    undeclared: undeclaredEntities(axioms).map((name) => terms.prefixes.abbreviate(name)),
    roles: rolesOf(new AxiomIndex(normalForm), terms),
    auto: {
      method,
      because: reasonsForMethod(ontology),
      complete: gaps.length === 0,
      gaps: structuredClone(gaps),
      impliesUnnamed,
    },
  };
  return { profile, warnings };
}

function withoutAnnotations(axiom: Axiom): Axiom {
  return axiom.annotations === undefined ? axiom : { ...axiom, annotations: [] };
}

/** An annotated assertion is both mapped and left in the store. */
function withoutRepeats(axioms: readonly Axiom[]): Axiom[] {
  return [...new Map(axioms.map((axiom) => [printAxiom(axiom), axiom])).values()];
}

function rolesOf(index: AxiomIndex, terms: Terms): Profile["roles"] {
  const safety = new ReuseSafety(index);
  return index.existentialRoles.map((role) => {
    const name = (isInverse(role) ? "^" : "") + terms.prefixes.abbreviate(propertyOf(role));
    const obstacle = safety.obstacleFor(role);
    if (obstacle === undefined) return { role: name, reuseSafe: true };
    return { role: name, reuseSafe: false, reason: obstacle.reason, axioms: describeAxioms(obstacle.origin, terms) };
  });
}
