% What ontology.ttl entails about named individuals, for gringo: cName(X) is a class, pName(X,Y) a property.
% The rules are an oracle for Scops, so they must not be derived with it.

% The class hierarchy
cOrganisation(X) :- cUniversity(X).
cOrganisation(X) :- cSchool(X).
cOrganisation(X) :- cDepartment(X).
cOrganisation(X) :- cCentre(X).
cOrganisation(X) :- cLaboratory(X).
cOrganisation(X) :- cConsortium(X).
cActivity(X) :- cModule(X).
cActivity(X) :- cProject(X).
cModule(X) :- cAdvancedModule(X).
cOutput(X) :- cPaper(X).
cOutput(X) :- cMonograph(X).
cOutput(X) :- cThesis(X).
cOutput(X) :- cDataset(X).
cOutput(X) :- cPatent(X).
cOutput(X) :- cProgram(X).
cPaper(X) :- cJournalPaper(X).
cPaper(X) :- cWorkshopPaper(X).
cPaper(X) :- cPreprint(X).
cStaffMember(X) :- cAcademic(X).
cStaffMember(X) :- cSupportWorker(X).
cSupportWorker(X) :- cTechnician(X).
cSupportWorker(X) :- cLibrarian(X).
cAcademic(X) :- cProfessor(X).
cAcademic(X) :- cInstructor(X).
cAcademic(X) :- cFellow(X).
cProfessor(X) :- cSeniorProfessor(X).
cProfessor(X) :- cReader(X).
cProfessor(X) :- cJuniorProfessor(X).
cProfessor(X) :- cGuestProfessor(X).
cProfessor(X) :- cDepartmentHead(X).
cProfessor(X) :- cSchoolHead(X).
cLearner(X) :- cUndergraduate(X).
cLearner(X) :- cResearchAide(X).
cPerson(X) :- cPostgraduate(X).

% Definitions, from right to left
cLearner(X) :- cPerson(X), penrolledIn(X,Y), cModule(Y).
cStaffMember(X) :- cPerson(X), pemployedBy(X,Y), cOrganisation(Y).
cTutor(X) :- cPerson(X), ptutors(X,Y), cModule(Y).
cDepartmentHead(X) :- cPerson(X), pleads(X,Y), cDepartment(Y).
cSchoolHead(X) :- cPerson(X), pleads(X,Y), cSchool(Y).
cCentreHead(X) :- cPerson(X), pleads(X,Y), cCentre(Y).

% Definitions, from left to right
cPerson(X) :- cLearner(X).
cPerson(X) :- cStaffMember(X).
cPerson(X) :- cTutor(X).
cPerson(X) :- cDepartmentHead(X).
cPerson(X) :- cSchoolHead(X).
cPerson(X) :- cCentreHead(X).

% What follows by way of an unnamed module, laboratory or centre
cLearner(X) :- cPostgraduate(X).
cStaffMember(X) :- cResearchAide(X).
cStaffMember(X) :- cCentreHead(X).

% The property hierarchy, inverses and transitivity
pemployedBy(X,Y) :- pleads(X,Y).
pbelongsTo(X,Y) :- pemployedBy(X,Y).
pgraduateOf(X,Y) :- pbachelorOf(X,Y).
pgraduateOf(X,Y) :- pmasterOf(X,Y).
pgraduateOf(X,Y) :- pdoctorOf(X,Y).
pincludes(Y,X) :- pbelongsTo(X,Y).
pbelongsTo(Y,X) :- pincludes(X,Y).
phasGraduate(Y,X) :- pgraduateOf(X,Y).
pgraduateOf(Y,X) :- phasGraduate(X,Y).
punitOf(X,Z) :- punitOf(X,Y), punitOf(Y,Z).

% Domains
cOrganisation(X) :- punitOf(X,_).
cOrganisation(X) :- ppartnerOf(X,_).
cOrganisation(X) :- pincludes(X,_).
cOrganisation(X) :- pissues(X,_).
cPerson(X) :- pgraduateOf(X,_).
cPerson(X) :- psupervisedBy(X,_).
cPerson(X) :- pmail(X,_).
cPerson(X) :- pphone(X,_).
cAcademic(X) :- pteaches(X,_).
cTutor(X) :- ptutors(X,_).
cTimetable(X) :- pschedules(X,_).
cLaboratory(X) :- pruns(X,_).
cOutput(X) :- pwrittenBy(X,_).
cOutput(X) :- presultOf(X,_).

% Ranges
cOrganisation(Y) :- punitOf(_,Y).
cOrganisation(Y) :- ppartnerOf(_,Y).
cPerson(Y) :- pincludes(_,Y).
cPerson(Y) :- pwrittenBy(_,Y).
cUniversity(Y) :- pgraduateOf(_,Y).
cModule(Y) :- pteaches(_,Y).
cModule(Y) :- ptutors(_,Y).
cModule(Y) :- pschedules(_,Y).
cProfessor(Y) :- psupervisedBy(_,Y).
cProject(Y) :- pruns(_,Y).
cProject(Y) :- presultOf(_,Y).
cOutput(Y) :- pissues(_,Y).
