// The crossover designer: a rule to type, rules to start from, and ways to try it.

import { CROSSOVER_RULE_NAMES, CROSSOVER_RULES } from 'atoll-csp';
import { RuleField, useRuleError } from '../parts/rule-field';
import { session } from '../session/session';
import { CLASSROOM } from '../session/settings';
import { Button } from '../ui/controls';
import { Scoreboard } from './scoreboard';
import './designer.css';

const { settings, stepper, layout } = session;

/** The other methods have no crossover, or hide it behind their searches. */
const breedsPlainly = () => !['auto', 'local', 'backtrack', 'min-conflicts'].includes(settings.method.value);

function setRule(crossover_rule?: string) {
  if (!breedsPlainly() && crossover_rule) settings.tryMethod(CLASSROOM);
  settings.change({ crossover_rule });
}

async function showChild() {
  if (!breedsPlainly()) setRule(settings.chosen.peek().crossover_rule ?? undefined);
  layout.stageView.value = 'operator';
  await stepper.begin(1);
  await stepper.seek('crossover');
}

export default function Designer() {
  const rule = settings.chosen.value.crossover_rule ?? '';
  const isValid = useRuleError(rule) === null;
  return (
    <div class="stack padded designer">
      <p>For each gene, the child takes parent A's where your rule holds, and parent B's where it does not.</p>
      <RuleField value={rule} onChange={setRule} />
      <div class="row">
        <span class="hint">Start from</span>
        {CROSSOVER_RULES.map((starter) => (
          <Button
            key={starter.name}
            look="small"
            aria-pressed={starter.rule === rule}
            onClick={() => setRule(starter.rule)}
          >
            {starter.name}
          </Button>
        ))}
      </div>
      <Button look="small" icon="step" disabled={!isValid} onClick={showChild}>
        Show a child, gene by gene
      </Button>
      <Scoreboard rule={rule} isValid={isValid} />
      <section class="rule-names">
        <h3>What a rule may use</h3>
        <p class="hint">
          Whole numbers, <code>+ - * / mod</code>, comparisons, <code>and</code>, <code>or</code>, <code>not</code>, and
          these:
        </p>
        <dl>
          {CROSSOVER_RULE_NAMES.map(({ name, meaning }) => (
            <div key={name}>
              <dt>
                <code>{name}</code>
              </dt>
              <dd class="hint">{meaning}</dd>
            </div>
          ))}
        </dl>
      </section>
    </div>
  );
}
