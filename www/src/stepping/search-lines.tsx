// The lines of backtracking or min-conflicts with the current one marked, and what the current step has done.

import type { Options, Settings } from 'atoll-csp';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { searchLines } from '../parts/search-lines';
import { StepAccount } from '../parts/search-step';
import { GROUPS } from '../parts/setting-fields';
import { session } from '../session/session';
import { Button, Toggle } from '../ui/controls';
import { Choice } from '../ui/small-controls';

const FIELDS = GROUPS.flatMap(([, fields]) => fields).filter(({ name }) => ['propagation', 'ordering'].includes(name));

function beginWith(changes: Options) {
  session.player.halt();
  session.settings.change(changes);
  session.stepper.begin(0);
}

/** The settings that a course varies. A change starts the search again. */
function Variants({ settings }: { settings: Settings }) {
  const fields = FIELDS.filter(({ name }) => name !== 'propagation' || !session.problem.value?.objective);
  return (
    <div class="search-variants">
      {fields.map(({ name, label, choices = [] }) => (
        <Choice
          key={name}
          bare
          label={label}
          value={settings[name]}
          choices={choices}
          onChange={(to) => beginWith({ [name]: to })}
        />
      ))}
      <Toggle label="Restarts" checked={settings.restarts} onChange={(restarts) => beginWith({ restarts })} />
    </div>
  );
}

export function SearchLines({ settings }: { settings: Settings }) {
  const list = useRef<HTMLDivElement>(null);
  const { player, stepper } = session;
  const walk = stepper.walk.value;
  const lines = searchLines(settings, Boolean(session.problem.value?.objective), walk?.start.value);
  const current = lines.findIndex(({ has }) => walk && has?.(walk.step.value));
  useLayoutEffect(() => {
    const [box, line] = [list.current, list.current?.querySelector<HTMLElement>('[aria-current]')];
    if (box && line) box.scrollTop = line.offsetTop + line.offsetHeight / 2 - box.clientHeight / 2;
  }, [current]);
  return (
    <>
      {settings.method === 'backtrack' && <Variants settings={settings} />}
      <div class="algorithm" ref={list}>
        <ol aria-label="Lines of the algorithm">
          {lines.map(({ text, depth, has }, at) => (
            <li key={text} class={`depth-${depth}`}>
              {has ? (
                <Button
                  look="line"
                  title="Go to the next step of this line"
                  aria-current={at === current ? 'step' : undefined}
                  onClick={() => {
                    player.halt();
                    stepper.seekStep(has);
                  }}
                >
                  {text}
                </Button>
              ) : (
                <em>{text}</em>
              )}
            </li>
          ))}
        </ol>
      </div>
      <section class="search-account" aria-label="This step" aria-live={player.isPlaying() ? 'off' : 'polite'}>
        {walk ? <StepAccount /> : <p class="muted">Step forwards or back to follow the search.</p>}
      </section>
    </>
  );
}
