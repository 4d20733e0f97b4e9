/** Inputs of the shapes that tend to make a reasoner's work quadratic. */
export interface Cliff {
  readonly name: string;
  /** The larger of the two sizes that are measured by default. */
  readonly size: number;
  /** Statements in Turtle, under `PREFIXES`. */
  turtle(size: number): Iterable<string>;
  /** A graph pattern, whose solutions are counted. */
  readonly pattern: string;
  solutions(size: number): number;
}

export const PREFIXES = `@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix swrl: <http://www.w3.org/2003/11/swrl#> .`;

const PATTERNS = 50;

function* times(count: number, statement: (index: number) => string): Iterable<string> {
  for (let index = 0; index < count; index++) yield statement(index);
}

const list = (size: number, stem: string) => `( ${[...times(size, (i) => `:${stem}${i}`)].join(" ")} )`;
const some = (filler: string) => `[ a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom ${filler} ]`;
const classAtom = (name: string, variable: string) =>
  `[ a swrl:ClassAtom ; swrl:classPredicate ${name} ; swrl:argument1 ${variable} ]`;
const EDGE_ATOM =
  "[ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :r ; swrl:argument1 :x ; swrl:argument2 :y ]";

function* classChain(size: number, ...more: string[]): Iterable<string> {
  yield* times(size, (i) => `:C${i} rdfs:subClassOf :C${i + 1} .`);
  yield* more;
}

/** The edges of a path whose transitive closure has about so many pairs. */
const edgesFor = (pairs: number) => Math.round(Math.sqrt(2 * pairs));

export const CLIFFS: readonly Cliff[] = [
  {
    name: "class chain",
    size: 100_000,
    turtle: (size) => classChain(size, ":a a :C0 ."),
    pattern: ":a a ?class",
    solutions: (size) => size + 1,
  },
  {
    name: "class chain with an existential, classified",
    size: 100_000,
    turtle: (size) =>
      classChain(size, `:C${size} rdfs:subClassOf ${some(":C0")} .`, `${some(":C1")} rdfs:subClassOf :D .`),
    pattern: "?class rdfs:subClassOf :D FILTER (isIRI(?class) && ?class != owl:Nothing)",
    solutions: (size) => size + 2,
  },
  {
    name: "class chain above a disjunction",
    size: 100_000,
    turtle: (size) =>
      classChain(
        size,
        ":a a [ owl:unionOf ( :U :V ) ] .",
        ":U rdfs:subClassOf :C0 . :V rdfs:subClassOf :C0 .",
        `:C${size} rdfs:subClassOf :Top .`,
      ),
    pattern: "?x a :Top",
    solutions: () => 1,
  },
  {
    name: "chain of sub-properties",
    size: 100_000,
    turtle: (size) => [":a :p0 :b .", ...times(size, (i) => `:p${i} rdfs:subPropertyOf :p${i + 1} .`)],
    pattern: ":a ?property :b",
    solutions: (size) => size + 1,
  },
  {
    name: "SWRL rules",
    size: 50_000,
    *turtle(size) {
      yield ":x a swrl:Variable . :y a swrl:Variable . :a a :C0 ; :r :a .";
      yield* times(size, (i) => {
        const [body, head] = [`${classAtom(`:C${i}`, ":x")} ${EDGE_ATOM}`, classAtom(`:C${i + 1}`, ":y")];
        return `[] a swrl:Imp ; swrl:body ( ${body} ) ; swrl:head ( ${head} ) .`;
      });
    },
    pattern: ":a a ?class",
    solutions: (size) => size + 1,
  },
  {
    name: "axioms with conjunctions and existentials",
    size: 50_000,
    turtle: (size) =>
      times(
        size,
        (i) => `:C${i} owl:equivalentClass [ owl:intersectionOf ( :B ${some(`:D${i}`)} ) ] . :i${i} a :C${i} .`,
      ),
    pattern: "?x a :B",
    solutions: (size) => size,
  },
  {
    name: "owl:AllDifferent with a functional property",
    size: 100_000,
    *turtle(size) {
      yield `[] a owl:AllDifferent ; owl:distinctMembers ${list(size, "i")} . :r a owl:FunctionalProperty .`;
      yield* times(size, (i) => `:s${i} :r :i${i}, :j${i} . :j${i} a :A .`);
    },
    pattern: "?x a :A",
    solutions: (size) => 2 * size,
  },
  {
    name: "owl:oneOf in an equivalence",
    size: 100_000,
    *turtle(size) {
      yield `:A owl:equivalentClass [ a owl:Class ; owl:oneOf ${list(size, "i")} ] . :a a :A .`;
    },
    pattern: "?x a :A",
    solutions: (size) => size + 1,
  },
  {
    name: "owl:AllDisjointClasses",
    size: 10_000,
    *turtle(size) {
      yield `[] a owl:AllDisjointClasses ; owl:members ${list(size, "C")} .`;
      yield* times(size, (i) => `:i${i} a :C${i} ; :r :a .`);
    },
    pattern: "?x :r :a ; a ?class",
    solutions: (size) => size,
  },
  {
    name: "transitive chain, by the pairs in its closure",
    size: 10_000_000,
    turtle: (size) => [":r a owl:TransitiveProperty .", ...times(edgesFor(size), (i) => `:i${i} :r :i${i + 1} .`)],
    pattern: "?x :r ?y",
    solutions: (size) => (edgesFor(size) * (edgesFor(size) + 1)) / 2,
  },
  {
    name: "hub",
    size: 1_000_000,
    *turtle(size) {
      yield `:s owl:inverseOf :r . :r rdfs:range :A . ${some(":A")} rdfs:subClassOf :Hub .`;
      yield* times(size, (i) => `:hub :r :i${i} .`);
    },
    pattern: "?x a :A ; :s ?hub . ?hub a :Hub",
    solutions: (size) => size,
  },
  {
    name: `path of ${PATTERNS} patterns, by the edges in the data`,
    size: 100_000,
    turtle: (size) => [":q rdfs:subPropertyOf :r .", ...times(size, (i) => `:i${i} :q :i${i + 1} .`)],
    pattern: [...times(PATTERNS, (i) => `?x${i} :r ?x${i + 1} .`)].join(" "),
    solutions: (size) => size - PATTERNS + 1,
  },
];
