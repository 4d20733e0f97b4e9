// Scops as a library: node examples/library.js examples/menu
import { KnowledgeBase } from "scops";

const kb = await KnowledgeBase.open();
await kb.load(process.argv[2] ?? "examples/menu");

const { json, completeness } = await kb.query("SELECT ?dish { ?d a :DishWithNuts ; rdfs:label ?dish }");
console.log(json, completeness);
