export interface BuiltCase {
  readonly text: string;
  /** What the template chose, and what its user should know. */
  readonly notes: readonly string[];
}

/** Writes a whole case from a few choices. */
export interface Template {
  readonly summary: string;
  /** What each option means, by its key. */
  readonly options: Readonly<Record<string, string>>;
  /** Paths in the options and in the case are from `folder`. Bad options are an `InputError`. */
  build(options: Readonly<Record<string, unknown>>, folder: string): Promise<BuiltCase>;
}
