import { Random, type Range } from "../campus/random.js";

const NAMESPACE = "https://scops.example/benchmarks/college/ontology/terms#";
const RDF_TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";

const PASTIMES = ["rowing", "fencing", "cricket", "climbing", "chess", "singing", "pottery", "gardening"];
const SUBJECTS = ["astronomy", "botany", "geology", "statistics", "classics", "drama", "history", "law"];

const LABORATORIES: Range = [10, 15];
const ACADEMICS: Range = [30, 40];
const OUTPUTS_PER_ACADEMIC: Range = [10, 20];
const UNDERGRADUATES: Range = [450, 550];
const POSTGRADUATES: Range = [130, 170];
const HALL_RESIDENTS: Range = [20, 40];
const FRIENDS: Range = [1, 4];
const HOME_TOWNS = 10;
/** The closure of a home town is quadratic in its size, so no town grows with the data. */
const TOWNSFOLK: Range = [4, 14];
/** A link leads at most this many universities back, so that larger data only adds to smaller data. */
const REACH = 3;

export interface Generation {
  readonly universities: number;
  /** In each university. */
  readonly departments: number;
  readonly seed: number;
}

/** Yields UOBM-shaped N-Triples, a department at a time. Twenty departments have about 250,000 triples. */
export function* generateColleges({ universities, departments, seed }: Generation): Generator<string> {
  const random = new Random(seed);
  for (let university = 0; university < universities; university++) {
    yield triple(universityIri(university), RDF_TYPE, term("University"));
    for (let department = 0; department < departments; department++) {
      yield new Department(university, department, departments, random).generate();
    }
  }
}

function universityIri(university: number): string {
  return `https://u${university}.college.example/university`;
}

function departmentIri(university: number, department: number): string {
  return `https://u${university}.college.example/department${department}`;
}

function term(name: string): string {
  return `<${NAMESPACE}${name}>`;
}

function triple(subject: string, predicateTerm: string, objectTerm: string): string {
  return `<${subject}> ${predicateTerm} ${objectTerm} .\n`;
}

class Department {
  private readonly iri: string;
  private readonly triples: string[] = [];
  private readonly people: string[] = [];
  private readonly outputs: string[] = [];
  private readonly modules: string[] = [];
  private readonly seminars: string[] = [];

  constructor(
    private readonly university: number,
    index: number,
    private readonly departments: number,
    private readonly random: Random,
  ) {
    this.iri = departmentIri(university, index);
  }

  generate(): string {
    this.addType(this.iri, "Department");
    this.addLink(this.iri, "unitOf", universityIri(this.university));
    this.several(LABORATORIES, (number) => this.addUnit("Laboratory", number));
    const academics = this.several(ACADEMICS, (number) => this.addAcademic(number));
    this.addHead(academics[0]);
    this.addTenure(academics);
    const undergraduates = this.several(UNDERGRADUATES, (number) => this.addUndergraduate(number, academics));
    this.several(POSTGRADUATES, (number) => this.addPostgraduate(number, academics));
    const hall = this.addUnit("WomensHall", 0);
    for (const resident of this.random.sample(undergraduates, HALL_RESIDENTS)) this.addLink(hall, "houses", resident);
    for (let town = 0; town < HOME_TOWNS; town++) this.addHomeTown(town);
    return this.triples.join("");
  }

  private addUnit(className: string, number: number): string {
    const unit = this.addNamed(this.iri, className, number);
    this.addLink(unit, "unitOf", this.iri);
    return unit;
  }

  private addAcademic(number: number): string {
    const academic = this.addPerson("Academic", number);
    this.addLink(academic, "employedBy", this.iri);
    this.addLink(academic, "graduateOf", universityIri(this.nearbyUniversity()));
    this.modules.push(this.addModule(academic, `${this.iri}/Module${number}`));
    this.seminars.push(this.addModule(academic, `${this.iri}/Seminar${number}`));
    const outputs = this.several(OUTPUTS_PER_ACADEMIC, (output) => this.addNamed(academic, "Output", output));
    for (const output of outputs) this.addLink(output, "writtenBy", academic);
    this.outputs.push(...outputs);
    return academic;
  }

  /** No class is asserted: that a seminar is advanced follows from the postgraduates in it. */
  private addModule(teacher: string, module: string): string {
    this.addLink(teacher, "teaches", module);
    return module;
  }

  /** The head has two more names, one merged by an inverse-functional property and one by a functional one. */
  private addHead(head: string): void {
    this.addLink(head, "leads", this.iri);
    this.addLink(`${this.iri}/Head`, "leads", this.iri);
    this.addLink(this.modules[0], "taughtBy", `${this.iri}/Convener`);
  }

  /** The tenure of the one in the middle of the line of mentors is never given. */
  private addTenure([first, middle, last, ...others]: readonly string[]): void {
    this.addLink(first, "mentors", middle);
    this.addLink(middle, "mentors", last);
    this.addType(first, "Tenured");
    if (this.random.oneIn(2)) this.addType(last, "Untenured");
    for (const academic of others) {
      if (!this.random.oneIn(4)) this.addType(academic, this.random.pick(["Tenured", "Untenured"]));
    }
  }

  private addUndergraduate(number: number, academics: readonly string[]): string {
    const student = this.addStudent("Undergraduate", number);
    for (const module of this.random.sample(this.modules, [2, 4])) this.addLink(student, "enrolledIn", module);
    if (this.random.oneIn(10)) this.addLink(student, "enrolledIn", this.elsewhere("Module", ACADEMICS));
    if (this.random.oneIn(5)) this.addLink(student, "supervisedBy", this.random.pick(academics));
    return student;
  }

  private addPostgraduate(number: number, academics: readonly string[]): string {
    const student = this.addStudent("Postgraduate", number);
    this.addLink(student, "graduateOf", universityIri(this.nearbyUniversity()));
    this.addLink(student, "supervisedBy", this.random.pick(academics));
    for (const seminar of this.random.sample(this.seminars, [1, 3])) this.addLink(student, "enrolledIn", seminar);
    for (const output of this.random.sample(this.outputs, [0, 8])) this.addLink(output, "writtenBy", student);
    if (this.random.oneIn(4)) this.addType(student, "ResearchAide");
    if (this.random.oneIn(2)) this.addType(student, this.random.pick(["Woman", "Man"]));
    return student;
  }

  private addStudent(className: string, number: number): string {
    const student = this.addPerson(className, number);
    this.addLink(student, "studiesAt", this.iri);
    const isSpecialist = this.random.oneIn(4);
    if (isSpecialist) this.addType(student, "Specialist");
    const subjects = this.random.sample(SUBJECTS, [1, isSpecialist ? 1 : 2]);
    for (const subject of subjects) this.addLink(student, "reads", NAMESPACE + subject);
    return student;
  }

  private addPerson(className: string, number: number): string {
    const person = this.addNamed(this.iri, className, number);
    this.people.push(person);
    this.addText(person, "mail", `${className}${number}@u${this.university}.college.example`);
    this.addText(person, "phone", "555-0100");
    for (const pastime of this.random.sample(PASTIMES, [0, 3])) {
      this.addLink(person, this.random.oneIn(4) ? "devotedTo" : "enjoys", NAMESPACE + pastime);
    }
    if (this.random.oneIn(20)) this.addType(person, "Rower");
    const friends = this.several(FRIENDS, () => this.elsewhere("Undergraduate", UNDERGRADUATES));
    for (const friend of friends) this.addLink(person, "friendOf", friend);
    return person;
  }

  /** A town's people are those whose place in the department leaves its number as remainder, so towns never join. */
  private addHomeTown(town: number): void {
    const [founder, ...candidates] = this.people.filter((_, place) => place % HOME_TOWNS === town);
    let previous = founder;
    for (const person of this.random.sample(candidates, TOWNSFOLK)) {
      this.addLink(previous, "sharesHomeTownWith", person);
      previous = person;
    }
  }

  /** An individual of any department nearby, with a number so low that every department has it. */
  private elsewhere(name: string, [fewest]: Range): string {
    const department = departmentIri(this.nearbyUniversity(), this.random.below(this.departments));
    return `${department}/${name}${this.random.below(fewest)}`;
  }

  private nearbyUniversity(): number {
    return this.random.within([Math.max(0, this.university - REACH), this.university]);
  }

  private addNamed(parent: string, className: string, number: number): string {
    const individual = `${parent}/${className}${number}`;
    this.addType(individual, className);
    this.addText(individual, "fullName", `${className} ${number}`);
    return individual;
  }

  private addType(subject: string, className: string): void {
    this.triples.push(triple(subject, RDF_TYPE, term(className)));
  }

  private addLink(subject: string, property: string, object: string): void {
    this.triples.push(triple(subject, term(property), `<${object}>`));
  }

  private addText(subject: string, property: string, text: string): void {
    this.triples.push(triple(subject, term(property), `"${text}"`));
  }

  private several(count: Range, make: (number: number) => string): string[] {
    return Array.from({ length: this.random.within(count) }, (_, number) => make(number));
  }
}
