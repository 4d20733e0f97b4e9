import { describe, expect, it } from "vitest";
import { clashesOf, some } from "../../support/ontology-text.js";

describe("an inconsistent knowledge base", () => {
  it("gives each clash with its individuals, facts and axioms", async () => {
    const clashes = await clashesOf(
      ":A owl:disjointWith :B . :C rdfs:subClassOf :B . :a a :A, :C . :b a :A, :B . :c a :A .",
    );
    expect(clashes).toEqual(
      [":a", ":b"].map((name) => ({
        individuals: [name],
        facts: [`${name} rdf:type :A`, `${name} rdf:type :B`],
        axioms: ["DisjointClasses(:A :B)"],
      })),
    );
  });

  it("gives all the names of an individual", async () => {
    const [clash] = await clashesOf(":r a owl:FunctionalProperty . :o :r :a, :b . :a owl:differentFrom :b .");
    expect(clash.individuals.toSorted()).toEqual([":a", ":b"]);
  });

  it("gives a symmetric clash once", async () => {
    expect(await clashesOf(":r a owl:AsymmetricProperty . :a :r :b . :b :r :a .")).toHaveLength(1);
  });

  it("traces an implied individual to the named one that implies it, and shows no helper", async () => {
    const clashes = await clashesOf(
      `:a a ${some(":r", some(":s", ":B"))} . :s rdfs:range :C . :B owl:disjointWith :C .`,
    );
    expect(clashes).toMatchObject([{ individuals: [":a"], axioms: ["DisjointClasses(:B :C)"] }]);
    expect(clashes[0].facts).toEqual(["[a value of :s] rdf:type :B", "[a value of :s] rdf:type :C"]);
  });

  it("may have no individuals at all", async () => {
    expect(await clashesOf("owl:Thing rdfs:subClassOf :A . :A rdfs:subClassOf owl:Nothing .")).toMatchObject([
      { individuals: [], axioms: ["SubClassOf(:A owl:Nothing)"] },
    ]);
  });
});
