// Scops as a library: node examples/library.js examples/menu
import { KnowledgeBase } from "scops";

const kb = await KnowledgeBase.open();
await kb.load(process.argv[2] ?? new URL("menu", import.meta.url));

const dishes = await kb.select("SELECT ?name { ?dish a :DishWithNuts ; rdfs:label ?name } ORDER BY ?name");
console.log("Dishes with nuts:");
for await (const { name } of dishes) console.log(`  ${name.value}`);
console.log(dishes.completeness.complete ? "The list is proved complete." : "There may be more.");

await kb.close();
