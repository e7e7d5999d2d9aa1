export { caseOfKeys as caseOf } from '../parse-case.ts';
