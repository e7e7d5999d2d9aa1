/** Splits at the commas that are outside all brackets. */
function split(list: string): string[] {
  const items = [''];
  let depth = 0;
  for (const character of list) {
    depth += Number('([{'.includes(character)) - Number(')]}'.includes(character));
    if (character === ',' && depth === 0) items.push('');
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim());
}

/** The items of a list as a user types it, with or without square brackets round it. */
export function itemsOf(list: string): string[] {
  const items = split(list);
  const isBracketed = items.length === 1 && /^\[.*\]$/s.test(items[0]);
  return isBracketed ? split(items[0].slice(1, -1)) : items;
}
