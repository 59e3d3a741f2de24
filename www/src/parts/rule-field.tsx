// The field in which a crossover rule is typed, with its error underlined.

import { checkCrossoverRule, type RuleError } from 'atoll-csp';
import { useEffect, useId, useState } from 'preact/hooks';
import { sentence } from '../ui/format';
import { Help } from './help';
import './rule-field.css';

/** What is wrong with a rule: null for nothing, and undefined until the solver has read it. */
export function useRuleError(rule: string): RuleError | null | undefined {
  const [checked, setChecked] = useState<{ rule: string; error: RuleError | null }>();
  useEffect(() => {
    let isWanted = rule.trim() !== '';
    // A solver that did not start has been reported already.
    if (isWanted)
      checkCrossoverRule(rule).then(
        (error) => isWanted && setChecked({ rule, error }),
        () => {},
      );
    return () => {
      isWanted = false;
    };
  }, [rule]);
  return checked?.rule === rule ? checked.error : undefined;
}

/** The text once more, unseen behind the field. It gives the field its height, and carries the underline. */
function Underline({ rule, error }: { rule: string; error?: RuleError | null }) {
  const characters = [...`${rule} `];
  const start = Math.min((error?.column ?? 1) - 1, characters.length - 1);
  const end = error ? start + Math.max(1, error.length ?? 1) : start;
  return (
    <div aria-hidden="true">
      {characters.slice(0, start).join('')}
      {error && <mark>{characters.slice(start, end).join('')}</mark>}
      {characters.slice(end).join('')}
    </div>
  );
}

interface RuleFieldProps {
  value: string | null | undefined;
  /** Gets nothing when the field is emptied. */
  onChange: (rule: string | undefined) => void;
}

export function RuleField({ value, onChange }: RuleFieldProps) {
  const id = useId();
  const rule = value ?? '';
  const error = useRuleError(rule);
  function type({ currentTarget }: { currentTarget: HTMLTextAreaElement }) {
    const text = currentTarget.value.replaceAll('\n', ' ');
    onChange(text.trim() === '' ? undefined : text);
  }
  return (
    <div class="rule-field">
      <div>
        <label for={id}>Crossover rule</label>
        <Help topic="setting:crossover_rule" label="Crossover rule" />
      </div>
      <div class="rule-text">
        <Underline rule={rule} error={error} />
        <textarea
          id={id}
          rows={1}
          value={rule}
          placeholder="None"
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          aria-invalid={Boolean(error)}
          aria-describedby={`${id}-error`}
          onInput={type}
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
      </div>
      <p class="rule-error" id={`${id}-error`} aria-live="polite">
        {error && sentence(error.message)}
      </p>
    </div>
  );
}
