import { type DragEvent, type HTMLAttributes, useState } from 'react';
import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import { canMove, moveItem } from '../case/case-actions.ts';
import { useCase } from '../case/case-store.ts';
import { endOf } from './entry-actions.ts';
import { type Entry, isItem } from './entry.ts';

type Zone = 'before' | 'inside' | 'after';

/** The share of a row's height, at its top and its bottom, that stands for beside it. */
const EDGE = 0.3;

/** A drag's data cannot be read until it is dropped, so the page keeps it. */
let dragged: Key | undefined;

function zoneAt({ clientY, currentTarget }: DragEvent, entry: Entry): Zone {
  const { top, height } = currentTarget.getBoundingClientRect();
  const share = (clientY - top) / height;
  const isMiddle = share > EDGE && share < 1 - EDGE;
  if (!isItem(entry) || (entry.shapeList && isMiddle)) return 'inside';
  return share < 0.5 ? 'before' : 'after';
}

function destination({ key, shapeList }: Entry, zone: Zone): Key | undefined {
  const { data } = useCase.getState();
  const beside = key.with(-1, Number(key.at(-1)) + Number(zone === 'after'));
  const to = zone === 'inside' ? shapeList && endOf(data, shapeList) : beside;
  return to && dragged && canMove(data, dragged, to) ? to : undefined;
}

/** The attributes with which a row can be dragged, and others dropped on it. */
export function useItemDrag(entry: Entry): HTMLAttributes<HTMLElement> & { 'data-drop'?: Zone } {
  const [zone, setZone] = useState<Zone>();
  if (!isItem(entry) && !entry.shapeList) return {};
  return {
    draggable: isItem(entry),
    'data-drop': zone,
    onDragStart({ dataTransfer }) {
      dataTransfer.setData('application/x-kerf-entry', entry.label);
      dragged = entry.key;
    },
    onDragEnd: () => (dragged = undefined),
    onDragOver(event) {
      const over = zoneAt(event, entry);
      const isTaken = destination(entry, over) !== undefined;
      if (isTaken) event.preventDefault();
      setZone(isTaken ? over : undefined);
    },
    onDragLeave: () => setZone(undefined),
    onDrop(event) {
      const to = destination(entry, zoneAt(event, entry));
      setZone(undefined);
      if (dragged && to) moveItem(dragged, to);
    },
  };
}
