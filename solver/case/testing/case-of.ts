import { parseCase } from '../parse-case.ts';

/** A checked case from the keys that a case file would hold. */
export function caseOf(keys, folder = '.') {
  return parseCase(JSON.stringify({ kerf: 1, ...keys }, null, 1), { file: 'case.yaml', folder });
}
