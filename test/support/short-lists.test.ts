import { expect, test } from "vitest";
import { SharedLists } from "../../src/support/short-lists.js";

test("lists are one array exactly if they have the same items in the same order", () => {
  const lists = new SharedLists();
  const given = [[1, 2], [1], [], [2, 1], [1, 2, 2]];
  const shared = given.map((items) => lists.of(items));
  expect(shared).toEqual(given);
  for (const [position, items] of given.entries()) expect(lists.of([...items])).toBe(shared[position]);
});

test("a shared list does not follow the array that it was made from", () => {
  const lists = new SharedLists();
  const items = ["?x"];
  lists.of(items);
  items.push("?y");
  expect(lists.of(["?x"])).toEqual(["?x"]);
});
