/** Class expressions in Turtle. */

export const or = (...classes) => `[ owl:unionOf ( ${classes.join(" ")} ) ]`;
export const not = (name) => `[ owl:complementOf ${name} ]`;
export const oneOf = (...members) => `[ owl:oneOf ( ${members.join(" ")} ) ]`;
export const on = (property, restriction) => `[ owl:onProperty ${property} ; ${restriction} ]`;
export const some = (property, filler) => on(property, `owl:someValuesFrom ${filler}`);
export const value = (property, filler) => on(property, `owl:hasValue ${filler}`);
