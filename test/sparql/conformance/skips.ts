const because = (reason, folder, names) => names.split(" ").map((name) => [`sparql11/${folder}/${name}`, reason]);

/** In these, Scops gives a certain answer that the regime leaves out. */
export const BEYOND_THE_REGIME = new Map(because("a blank node in a pattern is existential", "entailment", "owlds01"));

/** Every case that does not pass, with its reason. A case that is listed here and passes fails the run. */
export const SKIPS = new Map([
  ...because("the expected results respell doubles that are read from the data (0E1 as 0.0)", "cast", "cast-decimal"),
  ...because("the endpoint of a SERVICE must be an IRI, not a variable", "service", "service5"),

  ...BEYOND_THE_REGIME,
  ...because("RIF rules are not read", "entailment", "rif01 rif03 rif04 rif06"),
  ...because("it needs the RDF regime, in which every predicate is an rdf:Property", "entailment", "rdf01"),
  ...because("it needs the RDFS regime, in which owl:Nothing is no subclass", "entailment", "paper-sparqldl-Q1-rdfs"),
  ...because("only stated domains and ranges are matched", "entailment", "sparqldl-11 sparqldl-12"),
  ...because(
    "a class expression in a pattern is matched as triples, not by its meaning",
    "entailment",
    "paper-sparqldl-Q2 paper-sparqldl-Q3 parent3 parent4 parent5 parent6 parent7 parent8 parent9 parent10 " +
      "simple1 simple2 simple3 simple4 simple5 simple6 simple7 simple8",
  ),
]);
