// The algorithm with its current line marked, above the controls that move through it.

import type { Settings } from 'atoll-csp';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { algorithm, type Line, optimises } from '../parts/algorithm-lines';
import { Override } from '../parts/override';
import { session } from '../session/session';
import { CLASSROOM } from '../session/settings';
import { Button } from '../ui/controls';
import { SearchLines } from './search-lines';
import { Transport } from './transport';
import './algorithm.css';

function switchToPaper() {
  session.settings.tryMethod(CLASSROOM, 'watch');
  session.stepper.begin(0);
}

function noteOnAuto(settings: Settings): string {
  if (!optimises(settings, session.problem.value)) return "Auto adds two searches to the paper's algorithm.";
  return settings.representation === 'values'
    ? "Auto makes each of the paper's operators a search."
    : `Auto gives the genes a meaning: ${settings.representation}.`;
}

function Operator({ kind, text }: Line) {
  function choose() {
    session.player.halt();
    session.stepper.seek(kind);
    session.stepper.inspect();
  }
  const isSkipped = session.stepper.observation.value && !session.stepper.stepOf(kind);
  return (
    <Button
      look={isSkipped ? 'line skipped' : 'line'}
      title={isSkipped ? 'Not in this generation. Press to go to one that has it.' : undefined}
      aria-current={session.stepper.currentStep.value?.kind === kind ? 'step' : undefined}
      onClick={choose}
    >
      {text}
    </Button>
  );
}

export default function Algorithm() {
  const list = useRef<HTMLDivElement>(null);
  const settings = session.run.settings.value;
  const kind = session.stepper.currentStep.value?.kind;
  useLayoutEffect(() => {
    const [box, line] = [list.current, list.current?.querySelector<HTMLElement>('[aria-current]')];
    if (box && line) box.scrollTop = line.offsetTop + line.offsetHeight / 2 - box.clientHeight / 2;
  }, [kind]);
  if (settings && session.stepper.hasOwnSteps.value)
    return (
      <>
        <SearchLines settings={settings} />
        <Transport />
      </>
    );
  return (
    <>
      <div class="algorithm" ref={list}>
        {settings ? (
          <ol aria-label="Lines of the algorithm">
            {algorithm(settings, session.problem.value).map((row) => (
              <li key={row.text} class={`depth-${row.depth}`}>
                {row.kind ? <Operator {...row} /> : <em>{row.text}</em>}
              </li>
            ))}
          </ol>
        ) : (
          <p class="empty">Press Step to begin.</p>
        )}
        {settings?.method === 'auto' && (
          <p class="hint algorithm-note">
            {noteOnAuto(settings)}
            <Button look="small" onClick={switchToPaper}>
              Use the paper's method
            </Button>
          </p>
        )}
        {settings && ['hpga', 'ga'].includes(settings.method) && (
          <p class="algorithm-note">
            <Button look="quiet small" icon="edit" onClick={() => (session.layout.drawer.value = 'designer')}>
              {settings.crossover_rule ? 'Change your crossover' : 'Design a crossover'}
            </Button>
          </p>
        )}
      </div>
      <div class="on-show">
        <span class="muted">Showing</span>
        {session.display.override.value ? (
          <Override />
        ) : (
          <span class="badge">{settings ? 'The best so far' : 'No values yet'}</span>
        )}
      </div>
      <Transport />
    </>
  );
}
