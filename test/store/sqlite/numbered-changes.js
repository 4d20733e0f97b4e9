/** An endless series of changes, such that the number of the last tells exactly what a store must hold. */
const PERIOD = 5;
const SIDE = 92;

export const isLoad = (number) => number % PERIOD === 0;

/** A load replaces a grid of links, and an update adds a member to the class. */
export function assertedAfter(number) {
  if (number < 0) return [];
  const load = number - (number % PERIOD);
  const triples = [":A rdfs:subClassOf :B", ":link rdfs:subPropertyOf :near", `:counter :at :step${number}`];
  for (let step = load; step <= number; step++) triples.push(`:member${step} rdf:type :A`);
  return triples;
}

export function gridOf(number) {
  if (number < 0) return [];
  const load = number - (number % PERIOD);
  const link = (_, cell) => `:from${load}-${Math.floor(cell / SIDE)} :link :to${cell % SIDE}`;
  return Array.from({ length: SIDE * SIDE }, link);
}

export function factsAfter(number) {
  const asserted = [...assertedAfter(number), ...gridOf(number)];
  const inferred = asserted.map((triple) => triple.replace(" :link ", " :near ").replace("type :A", "type :B"));
  return [...new Set([...asserted, ...inferred])];
}
