import { Random, type Range } from "./random.js";

export const NAMESPACE = "https://scops.example/benchmarks/campus/ontology/terms#";
const RDF_TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";

const DEPARTMENTS: Range = [18, 22];
const LABORATORIES: Range = [10, 20];
const MODULES_TAUGHT: Range = [1, 2];
const UNDERGRADUATES_PER_ACADEMIC: Range = [8, 14];
const POSTGRADUATES_PER_ACADEMIC: Range = [3, 4];
const SPECIALITIES = 30;
/** Degrees come from this many universities whatever the size, so that larger data only adds to smaller data. */
const AWARDING_UNIVERSITIES = 1000;

interface Rank {
  readonly className: string;
  readonly isProfessor: boolean;
  readonly posts: Range;
  readonly outputs: Range;
}

const RANKS: readonly Rank[] = [
  { className: "SeniorProfessor", isProfessor: true, posts: [7, 10], outputs: [15, 20] },
  { className: "Reader", isProfessor: true, posts: [10, 14], outputs: [10, 18] },
  { className: "JuniorProfessor", isProfessor: true, posts: [8, 11], outputs: [5, 10] },
  { className: "Instructor", isProfessor: false, posts: [5, 7], outputs: [0, 5] },
];

/** Yields LUBM-shaped N-Triples, a department at a time. A university has about 130,000 triples. */
export function* generateUniversities(count: number, seed: number): Generator<string> {
  const random = new Random(seed);
  for (let university = 0; university < count; university++) {
    const iri = universityIri(university);
    yield typeTriple(iri, "University") + propertyTriple(iri, "fullName", `"University ${university}"`);
    const departments = random.within(DEPARTMENTS);
    for (let department = 0; department < departments; department++) {
      yield new Department(university, department, random).generate();
    }
  }
}

function universityIri(university: number): string {
  return `https://u${university}.campus.example/university`;
}

function typeTriple(subject: string, className: string): string {
  return `<${subject}> ${RDF_TYPE} <${NAMESPACE}${className}> .\n`;
}

function propertyTriple(subject: string, property: string, objectTerm: string): string {
  return `<${subject}> <${NAMESPACE}${property}> ${objectTerm} .\n`;
}

class Department {
  private readonly iri: string;
  private readonly triples: string[] = [];
  private readonly professors: string[] = [];
  private readonly modules: string[] = [];
  private readonly advancedModules: string[] = [];
  private readonly outputs: string[] = [];
  private academics = 0;

  constructor(
    private readonly university: number,
    private readonly index: number,
    private readonly random: Random,
  ) {
    this.iri = `https://u${university}.campus.example/department${index}`;
  }

  generate(): string {
    this.addType(this.iri, "Department");
    this.addText(this.iri, "fullName", `Department ${this.index}`);
    this.addLink(this.iri, "unitOf", universityIri(this.university));
    this.repeat(LABORATORIES, (number) => this.addLaboratory(number));
    for (const rank of RANKS) this.repeat(rank.posts, (number) => this.addAcademic(rank, number));
    this.addLink(this.professors[0], "leads", this.iri);
    this.repeat(this.perAcademic(UNDERGRADUATES_PER_ACADEMIC), (number) => this.addUndergraduate(number));
    this.repeat(this.perAcademic(POSTGRADUATES_PER_ACADEMIC), (number) => this.addPostgraduate(number));
    return this.triples.join("");
  }

  private addLaboratory(number: number): void {
    const laboratory = `${this.iri}/Laboratory${number}`;
    this.addType(laboratory, "Laboratory");
    this.addLink(laboratory, "unitOf", this.iri);
  }

  private addAcademic(rank: Rank, number: number): void {
    const academic = this.addPerson(rank.className, number);
    this.academics++;
    this.addLink(academic, "employedBy", this.iri);
    for (const degree of ["bachelorOf", "masterOf", "doctorOf"]) this.addDegree(academic, degree);
    if (rank.isProfessor) {
      this.professors.push(academic);
      this.addText(academic, "speciality", `Field ${this.random.below(SPECIALITIES)}`);
    }
    this.repeat(MODULES_TAUGHT, () => this.addModule(academic, "Module", this.modules));
    this.repeat(MODULES_TAUGHT, () => this.addModule(academic, "AdvancedModule", this.advancedModules));
    this.repeat(rank.outputs, (outputNumber) => {
      const output = this.addNamed(academic, "Output", outputNumber);
      this.addLink(output, "writtenBy", academic);
      this.outputs.push(output);
    });
  }

  private addModule(teacher: string, className: string, catalogue: string[]): void {
    const module = this.addNamed(this.iri, className, catalogue.length);
    this.addLink(teacher, "teaches", module);
    catalogue.push(module);
  }

  private addUndergraduate(number: number): void {
    const student = this.addPerson("Undergraduate", number);
    this.addLink(student, "belongsTo", this.iri);
    for (const module of this.random.sample(this.modules, [2, 4])) this.addLink(student, "enrolledIn", module);
    if (this.random.oneIn(5)) this.addLink(student, "supervisedBy", this.random.pick(this.professors));
  }

  private addPostgraduate(number: number): void {
    const student = this.addPerson("Postgraduate", number);
    this.addLink(student, "belongsTo", this.iri);
    this.addDegree(student, "bachelorOf");
    this.addLink(student, "supervisedBy", this.random.pick(this.professors));
    for (const module of this.random.sample(this.advancedModules, [1, 3])) this.addLink(student, "enrolledIn", module);
    for (const output of this.random.sample(this.outputs, [0, 5])) this.addLink(output, "writtenBy", student);
    if (this.random.oneIn(5)) {
      this.addType(student, "Tutor");
      this.addLink(student, "tutors", this.random.pick(this.modules));
    } else if (this.random.oneIn(3)) {
      // No employer is named, so only the ontology's existential makes an aide a member of staff.
      this.addType(student, "ResearchAide");
    }
  }

  /** The awarding university's class is asserted with every degree: like LUBM, the data repeats some triples. */
  private addDegree(person: string, degree: string): void {
    const university = universityIri(this.random.below(AWARDING_UNIVERSITIES));
    this.addType(university, "University");
    this.addLink(person, degree, university);
  }

  private addPerson(className: string, number: number): string {
    const person = this.addNamed(this.iri, className, number);
    this.addText(person, "mail", `${className}${number}@department${this.index}.u${this.university}.campus.example`);
    this.addText(person, "phone", "555-0100");
    return person;
  }

  private addNamed(parent: string, className: string, number: number): string {
    const individual = `${parent}/${className}${number}`;
    this.addType(individual, className);
    this.addText(individual, "fullName", `${className} ${number}`);
    return individual;
  }

  private addType(subject: string, className: string): void {
    this.triples.push(typeTriple(subject, className));
  }

  private addLink(subject: string, property: string, object: string): void {
    this.triples.push(propertyTriple(subject, property, `<${object}>`));
  }

  private addText(subject: string, property: string, text: string): void {
    this.triples.push(propertyTriple(subject, property, `"${text}"`));
  }

  private perAcademic([least, most]: Range): Range {
    return [least * this.academics, most * this.academics];
  }

  private repeat(times: Range, action: (number: number) => void): void {
    const count = this.random.within(times);
    for (let number = 0; number < count; number++) action(number);
  }
}
