type Lines = readonly (string | false | undefined)[];

export const indented = (lines: Lines): string[] =>
  lines.flatMap((line) => (line ? [`  ${line}`] : []));

/** A key and the lines under it, or nothing if there are none. */
export function section(name: string, lines: Lines): string[] {
  return indented(lines).length > 0 ? [`${name}:`, ...indented(lines)] : [];
}
