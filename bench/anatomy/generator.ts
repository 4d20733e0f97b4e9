import { Random, type Range } from "../campus/random.js";

const NAMESPACE = "https://scops.example/benchmarks/anatomy#";

const PRIMITIVES_OF_A_KIND = 800;
const DEFINITIONS = 1500;
const GENERAL_INCLUSIONS = 300;
const RESTRICTIONS: Range = [1, 2];
/** A parent is among the first so many of the earlier classes, which makes a tree about seven deep. */
const PARENT_SHARE = 0.4;

const KINDS = ["Part", "Process", "Substance", "Quality"] as const;
type Kind = (typeof KINDS)[number];

interface Property {
  readonly name: string;
  readonly from: Kind;
  readonly to: Kind;
}

const PROPERTIES: readonly Property[] = [
  { name: "divisionOf", from: "Part", to: "Part" },
  { name: "layerOf", from: "Part", to: "Part" },
  { name: "madeOf", from: "Part", to: "Substance" },
  { name: "hasShape", from: "Part", to: "Quality" },
  { name: "actsOn", from: "Process", to: "Part" },
  { name: "consumes", from: "Process", to: "Substance" },
  { name: "hasSeverity", from: "Process", to: "Quality" },
  { name: "hasState", from: "Substance", to: "Quality" },
];

const PROPERTY_AXIOMS = [
  "TransitiveObjectProperty(:partOf)",
  "InverseObjectProperties(:partOf :hasPart)",
  "SubObjectPropertyOf(:divisionOf :partOf)",
  "SubObjectPropertyOf(:layerOf :partOf)",
  "InverseObjectProperties(:actsOn :undergoes)",
  "FunctionalObjectProperty(:hasShape)",
  "FunctionalObjectProperty(:hasSeverity)",
];

/** A Galen-shaped terminology in functional syntax: trees of primitive classes, tied by existentials and definitions. */
export function generateAnatomy(seed: number): string {
  const random = new Random(seed);
  const axioms = [
    ...KINDS.flatMap((kind) => [...primitives(kind, random)]),
    ...definitions(random),
    ...generalInclusions(random),
  ];
  const properties = ["partOf", "hasPart", "undergoes", ...PROPERTIES.map(({ name }) => name)];
  const declarations = properties.map((name) => `Declaration(ObjectProperty(:${name}))`);
  return [`Prefix(:=<${NAMESPACE}>)`, "Ontology(", ...declarations, ...PROPERTY_AXIOMS, ...axioms, ")\n"].join("\n");
}

function* primitives(kind: Kind, random: Random): Generator<string> {
  const properties = PROPERTIES.filter(({ from }) => from === kind);
  for (let number = 1; number < PRIMITIVES_OF_A_KIND; number++) {
    yield `SubClassOf(:${kind}${number} :${kind}${random.below(Math.ceil(number * PARENT_SHARE))})`;
    if (properties.length === 0 || !random.oneIn(2)) continue;
    const { name, to } = random.pick(properties);
    // A part lies in an earlier one, so that nothing is a part of itself.
    const filler = random.below(to === kind ? number : PRIMITIVES_OF_A_KIND);
    yield `SubClassOf(:${kind}${number} ObjectSomeValuesFrom(:${name} :${to}${filler}))`;
  }
}

function* definitions(random: Random): Generator<string> {
  for (let number = 0; number < DEFINITIONS; number++) {
    yield `EquivalentClasses(:Defined${number} ${description(random.pick(PROPERTIES).from, random)})`;
  }
}

function* generalInclusions(random: Random): Generator<string> {
  for (let number = 0; number < GENERAL_INCLUSIONS; number++) {
    const { name, from, to } = random.pick(PROPERTIES.filter((property) => property.from !== property.to));
    yield `SubClassOf(${description(from, random)} ObjectSomeValuesFrom(:${name} ${generalClass(to, random)}))`;
  }
}

function description(kind: Kind, random: Random): string {
  const properties = PROPERTIES.filter(({ from }) => from === kind);
  const restrictions = random
    .sample(properties, RESTRICTIONS)
    .map(({ name, to }) => `ObjectSomeValuesFrom(:${to === kind ? "partOf" : name} ${generalClass(to, random)})`);
  return `ObjectIntersectionOf(${generalClass(kind, random)} ${restrictions.join(" ")})`;
}

/** Classes near the root are picked more often, so that a definition has some subclasses. */
function generalClass(kind: Kind, random: Random): string {
  return `:${kind}${random.below(1 + random.below(PRIMITIVES_OF_A_KIND))}`;
}
