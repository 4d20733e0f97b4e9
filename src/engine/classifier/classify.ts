/** told inclusions ─► saturation ─► tableau: each is asked only for what those before it leave open. */
import type { Axiom } from "../../ontology/model.js";
import type { NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import type { Signature } from "../../ontology/signature.js";
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { lazy } from "../../support/lazy.js";
import type { Task } from "../../support/task.js";
import { Timings } from "../../support/timings.js";
import { Tableau } from "../tableau/tableau.js";
import { dataBearsOn, isAboutIndividuals, withoutIdleFacts } from "./assertions.js";
import { forSaturation } from "./for-saturation.js";
import { withoutPlainClasses } from "./plain-classes.js";
import { dataPropertyClasses, objectPropertyClasses, withShortChains } from "./property-classes.js";
import { saturate } from "./saturation/saturate.js";
import type { ClassificationStep } from "./steps.js";
import { SubsumptionSearch } from "./subsumption-search.js";
import { type Links, type Sort, Taxonomy } from "./taxonomy.js";
import { hasOnlyToldSubclasses, hasOnlyToldSubproperties, toldClassLinks, toldPropertyLinks } from "./told.js";

export type Entities = "classes" | "properties";

/** From the cheapest to the strongest. */
const METHODS = ["told", "saturation", "tableau"] as const;

export interface Problem {
  readonly normalForm: readonly NormalAxiom[];
  readonly signature: Signature;
  /** The assertions that the normal form lacks. They are read only if they can bear on the result. */
  readonly assertions: () => readonly NormalAxiom[];
}

export interface ClassifyOptions {
  /** A value of `performance.now()`. */
  readonly deadline: number;
  readonly without?: readonly ClassificationStep[];
  readonly timings?: Timings;
}

/** A reason why subsumptions may be missing, with the axioms or the names concerned. */
export interface Shortfall {
  readonly kind: "uncovered-axiom" | "undecided" | "budget";
  readonly reason: string;
  readonly origin?: readonly Axiom[];
  readonly names?: readonly Iri[];
}

/** It is sound, and if the data is consistent and nothing falls short, complete. */
export interface Classification {
  readonly taxonomy: Taxonomy;
  readonly shortfalls: readonly Shortfall[];
  /** The strongest that was needed. */
  readonly method: (typeof METHODS)[number];
  readonly tableauTests: number;
}

type Work = ClassifyOptions & Pick<Problem, "assertions">;
type Findings = Omit<Classification, "taxonomy"> & { readonly links: readonly Links[] };

const NO_FINDINGS: Findings = { links: [], shortfalls: [], method: "told", tableauTests: 0 };

/** The share of the time left that the saturation may take, since the tableau can finish what it leaves. */
const SATURATION_SHARE = 0.6;

export function* classify(problem: Problem, entities: Entities, options: ClassifyOptions): Task<Classification> {
  const { normalForm, signature } = problem;
  if (isTold(normalForm, entities)) return toldClassification(problem, entities);
  const bears = dataBearsOn(normalForm);
  const axioms = bears ? withoutIdleFacts(normalForm) : normalForm.filter((axiom) => !isAboutIndividuals(axiom));
  const work = { ...options, assertions: bears ? lazy(problem.assertions) : () => [] };
  const parts =
    entities === "classes"
      ? [yield* findSubclasses(axioms, [...signature.classes], work)]
      : yield* findSubproperties(axioms, signature, work);
  yield;
  return classificationOf(problem, entities, parts);
}

/** Whether the inclusions between single names are all that there is to find. */
export function isTold(normalForm: readonly NormalAxiom[], entities: Entities): boolean {
  return entities === "classes" ? hasOnlyToldSubclasses(normalForm) : hasOnlyToldSubproperties(normalForm);
}

/** It is complete only if `isTold`. */
export function toldClassification(problem: Problem, entities: Entities): Classification {
  return classificationOf(problem, entities, [NO_FINDINGS]);
}

function classificationOf({ normalForm, signature }: Problem, entities: Entities, parts: Findings[]): Classification {
  const unsorted = [...signature.annotationProperties].map((name): Links => [name, []]);
  const told = entities === "classes" ? toldClassLinks(normalForm) : [...toldPropertyLinks(normalForm), ...unsorted];
  return {
    taxonomy: new Taxonomy(sortsOf(signature, entities), [...told, ...parts.flatMap(({ links }) => links)]),
    shortfalls: parts.flatMap(({ shortfalls }) => shortfalls),
    method: METHODS[Math.max(0, ...parts.map(({ method }) => METHODS.indexOf(method)))],
    tableauTests: parts.reduce((sum, { tableauTests }) => sum + tableauTests, 0),
  };
}

function sortsOf({ classes, objectProperties, dataProperties }: Signature, entities: Entities): Sort[] {
  if (entities === "classes") return [{ top: OWL.Thing, bottom: OWL.Nothing, names: classes }];
  return [
    { top: OWL.topObjectProperty, bottom: OWL.bottomObjectProperty, names: objectProperties },
    { top: OWL.topDataProperty, bottom: OWL.bottomDataProperty, names: dataProperties },
  ];
}

function* findSubclasses(given: readonly NormalAxiom[], names: readonly Iri[], work: Work): Task<Findings> {
  const { deadline, without = [], timings = new Timings() } = work;
  const proper = names.filter((name) => name !== OWL.Thing && name !== OWL.Nothing);
  const plain = withoutPlainClasses(given, proper);
  const { axioms, classes, links } = plain;

  const found: Links[] = [];
  if (!without.includes("saturation")) {
    const terminology = axioms.filter((axiom) => !isAboutIndividuals(axiom));
    const transformed = yield* timings.during("transform", forSaturation(terminology, without));
    const limit = performance.now() + (deadline - performance.now()) * SATURATION_SHARE;
    const { subsumers, ignored, isFinished } = yield* timings.during("saturate", saturate(transformed, classes, limit));
    const asked = new Set<string>([OWL.Thing, OWL.Nothing, ...classes]);
    const isAsked = (name: string): name is Iri => asked.has(name);
    for (const [name, above] of subsumers) {
      if (isAsked(name)) found.push([name, [...above].filter(isAsked)]);
    }
    if (isFinished && ignored.length === 0) {
      return { ...NO_FINDINGS, links: [...links, ...found], method: "saturation" };
    }
  }

  const known = new Map(found.map(([name, above]) => [name, new Set(above)]));
  // A class with members is not plain.
  const assertions = work.assertions();
  const whole = assertions.length === 0 ? plain : withoutPlainClasses([...given, ...assertions], proper);
  const findings = yield* timings.during("tableau", askTableau(whole.axioms, whole.classes, known, deadline));
  return { ...findings, links: [...whole.links, ...known] };
}

/** Adds to `known`. */
function* askTableau(
  axioms: readonly NormalAxiom[],
  classes: readonly Iri[],
  known: Map<Iri, Set<Iri>>,
  deadline: number,
): Task<Omit<Findings, "links">> {
  const tableau = new Tableau(axioms);
  const search = new SubsumptionSearch(tableau, classes, known);
  const unsettled = yield* search.run([OWL.Thing, ...classes], deadline);

  const shortfalls = tableau.uncovered.map((uncovered): Shortfall => ({ kind: "uncovered-axiom", ...uncovered }));
  const uncovered = new Set(shortfalls.map(({ reason }) => reason));
  for (const reason of search.doubts) {
    if (!uncovered.has(reason)) shortfalls.push({ kind: "undecided", reason });
  }
  if (unsettled.length > 0) {
    const reason = "the time or the memory ran out before all that lies above these was found";
    shortfalls.push({ kind: "budget", reason, names: unsettled });
  }
  return { shortfalls, method: "tableau", tableauTests: tableau.statistics.tests };
}

function* findSubproperties(given: readonly NormalAxiom[], signature: Signature, work: Work): Task<Findings[]> {
  const [objects, data] = sortsOf(signature, "properties");
  const properOf = ({ top, bottom, names }: Sort) => [...names].filter((name) => name !== top && name !== bottom);
  // Only where models cannot be put side by side can a property be universal.
  const { axioms, ...asked } = dataBearsOn(given)
    ? { axioms: given, objects: [...properOf(objects), objects.top], data: properOf(data) }
    : withShortChains(given, properOf(objects), properOf(data));
  const reductions = [
    { sort: objects, ...objectPropertyClasses(asked.objects) },
    { sort: data, ...dataPropertyClasses(asked.data, [...axioms, ...work.assertions()]) },
  ];

  const parts: Findings[] = [];
  for (const { sort, axioms: definitions, properties } of reductions) {
    if (properties.size === 0 && parts.length > 0) continue;
    const findings = yield* findSubclasses([...axioms, ...definitions], [...properties.keys()], work);
    const meanings = new Map<Iri, Iri>([...properties, [OWL.Nothing, sort.bottom]]);
    const translate = (names: Iterable<Iri>) => [...names].flatMap((name) => meanings.get(name) ?? []);
    const links = findings.links.flatMap(([sub, sups]): Links[] => {
      // If owl:Thing is empty, so is the top property. Otherwise no such class is above it.
      const property = sub === OWL.Thing ? sort.top : meanings.get(sub);
      return property === undefined ? [] : [[property, translate(sups)]];
    });
    const shortfalls = findings.shortfalls.map((shortfall) => ({
      ...shortfall,
      names: translate(shortfall.names ?? []),
    }));
    parts.push({ ...findings, links, shortfalls });
  }
  return parts;
}
