// The case's text is the single source of truth. Everything else here is read from it.
import { create } from 'zustand';
import { parseCase } from '../../solver/case/parse-case.ts';
import type { Case } from '../../solver/case/schema/case.ts';
import type { Problem } from '../../solver/common/errors.ts';
import { type Key, plainData, withEntry } from '../../solver/case/editing/edit-yaml.ts';
import { withData } from '../../solver/case/editing/reconcile.ts';
import type { CaseText } from '../../solver/messages/case-text.ts';
import { problemsOf } from '../problems/problems-of.ts';
import { EMPTY_HISTORY, type History, recorded, redone, undone } from './history.ts';

interface Reading {
  /** The text as plain data, from the last time that it was YAML. */
  readonly data: unknown;
  readonly isYaml: boolean;
  /** Absent while the text has problems. */
  readonly setup?: Case;
  readonly problems: readonly Problem[];
}

export interface OpenCase {
  readonly source: CaseText;
  /** The text as it was last opened or saved. */
  readonly cleanText: string;
  readonly isOnDisk: boolean;
}

interface CaseState extends OpenCase, Reading {
  readonly history: History;
  /** Counts the cases that have been opened. */
  readonly serial: number;
  /** The selected entry of the tree. */
  readonly selection: Key;
}

export const useCase = create<CaseState>(() => ({
  source: { text: '', file: 'case.yaml', folder: '.' },
  cleanText: '',
  isOnDisk: false,
  data: {},
  isYaml: false,
  problems: [],
  history: EMPTY_HISTORY,
  serial: 0,
  selection: [],
}));

export const isModified = ({ source, cleanText }: OpenCase): boolean => source.text !== cleanText;

function read(source: CaseText, earlierData: unknown): Reading {
  const data = plainData(source.text);
  const isYaml = typeof data === 'object' && data !== null && !Array.isArray(data);
  const yaml = { data: isYaml ? data : earlierData, isYaml };
  try {
    return { ...yaml, setup: parseCase(source.text, source), problems: [] };
  } catch (error) {
    return { ...yaml, setup: undefined, problems: problemsOf(error, source.file) };
  }
}

export function showCase(opened: OpenCase, selection: Key = []): void {
  useCase.setState(({ serial }) => ({
    ...opened,
    ...read(opened.source, {}),
    history: EMPTY_HISTORY,
    serial: serial + 1,
    selection,
  }));
}

/** Takes up the case as the host saved it, which may have changed its paths. */
export function markSaved(sent: CaseText, saved: CaseText): void {
  useCase.setState(({ source, data, history }) => {
    const keptPaths = sent.text === saved.text;
    const current = keptPaths ? { ...saved, text: source.text } : saved;
    return {
      source: current,
      ...read(current, data),
      cleanText: saved.text,
      isOnDisk: true,
      history: keptPaths ? history : EMPTY_HISTORY,
    };
  });
}

function applyText({ text, history }: { text: string; history: History }): void {
  useCase.setState(({ source, data }) => {
    const edited = { ...source, text };
    return { source: edited, ...read(edited, data), history };
  });
}

/** Replaces the text. Edits in quick succession from the same `origin` are undone together. */
export function setText(text: string, origin?: string): void {
  const { source, history } = useCase.getState();
  if (text === source.text) return;
  applyText({ text, history: recorded(history, source.text, { origin, time: performance.now() }) });
}

/** Sets one value of the case as it is typed, or removes it. */
export function editCase(key: Key, value: unknown): void {
  const { source, isYaml } = useCase.getState();
  if (isYaml) setText(withEntry(source.text, key, value), JSON.stringify(key));
}

/** Brings the case to new data, as one step to undo. */
export function changeCase(data: unknown): void {
  const { source, isYaml } = useCase.getState();
  if (isYaml) setText(withData(source.text, data));
}

/**
 * Begins a drag. The function that it returns sets the case's data, and however often it does, that
 * is one step to undo. It passes over data that would give a sound case a fault.
 */
export function beginGesture(): (data: unknown) => void {
  const { source, history, setup } = useCase.getState();
  const withStep = recorded(history, source.text, { time: performance.now() });
  return (data) => {
    const edited = { ...source, text: withData(source.text, data) };
    if (edited.text === useCase.getState().source.text) return;
    const reading = read(edited, data);
    if (setup && !reading.setup) return;
    const isBack = edited.text === source.text;
    useCase.setState({ source: edited, ...reading, history: isBack ? history : withStep });
  };
}

export const undo = (): void => travel(undone);
export const redo = (): void => travel(redone);

function travel(step: typeof undone): void {
  const { source, history } = useCase.getState();
  applyText(step(history, source.text));
}

export const select = (selection: Key): void => useCase.setState({ selection });
