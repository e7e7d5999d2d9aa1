import { each } from '../../kernel/math.ts';
import type { Links, Values } from '../../kernel/ports.ts';

export function sumChildren(
  { children, fine, coarse }: { children: Links; fine: Values; coarse: Values },
  width: number,
): void {
  const values = each(width, (child) => fine.gather(children.site(child), 0));
  coarse.set(
    0,
    values.reduce((sum, value) => sum + value),
  );
}

export function addParent({
  parents,
  fine,
  coarse,
}: {
  parents: Links;
  fine: Values;
  coarse: Values;
}): void {
  fine.set(0, fine.at(0) + coarse.gather(parents.site(0), 0));
}
