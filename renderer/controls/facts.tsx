export type Fact = readonly [label: string, value: string];

/** A value of more characters than this takes two columns. */
const LONG = 18;

export function Facts({ facts }: { facts: readonly Fact[] }) {
  return (
    <dl className="facts">
      {facts.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd className={value.length > LONG ? 'long' : undefined}>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
