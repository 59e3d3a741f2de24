// The open problem's title and size, and what can be taken away from it.

import { useSignal } from '@preact/signals';
import type { Problem } from 'atoll-csp';
import { computedCount } from '../parts/genes';
import { usesRule } from '../parts/setting-fields';
import { present } from '../present/screen';
import { session } from '../session/session';
import { ShareButton } from '../share/share-button';
import { Button } from '../ui/controls';
import { download, fileStem } from '../ui/download';
import { counted, formatNumber, sentence } from '../ui/format';
import { Icon } from '../ui/icon';
import { InstanceChoice, ModelButton } from './file-controls';

function size({ goal, variables, constraint_count, colors: stated, objective, uncertain }: Problem): string[] {
  if (goal === 'coloring') {
    // The setting outlasts the graph that it was made for, so it must not be out of sight.
    const colors = session.settings.chosen.value.colors ?? stated;
    const task = colors ? `colouring with ${counted(colors, 'colour')}` : 'graph colouring';
    return [counted(variables.length, 'vertex', 'vertices'), counted(constraint_count, 'edge'), task];
  }
  const largest = variables.reduce((most, { domain }) => Math.max(most, domain.size), 0);
  const [noun, unit] =
    session.loader.hasEvents.value && variables.every(({ domain }) => domain.kind === 'event')
      ? ['event', 'interval']
      : ['variable', 'value'];
  const values = `${variables.some(({ domain }) => domain.size < largest) ? 'up to ' : ''}${counted(largest, unit)} each`;
  const aim = objective && `an objective to ${objective.sense === 'minimize' ? 'minimise' : 'maximise'}`;
  return [
    counted(variables.length, noun) + (computedCount.value ? ` (${formatNumber(computedCount.value)} computed)` : ''),
    values,
    counted(constraint_count, goal === 'weighted' ? 'weighted constraint' : 'constraint'),
    ...(aim ? [uncertain.length > 0 ? 'a probability to maximise' : aim] : []),
  ];
}

function Summary() {
  const [from, problem] = [session.origin.value, session.problem.value];
  if (!problem) return null;
  // The page's own examples and the editor's text leave no doubt.
  const reading = problem.read_as && !from?.example && !from?.draft ? [`read as ${problem.read_as.title}`] : [];
  const facts = [...size(problem), ...reading];
  // A line breaks only after a dot.
  return (
    <span class="muted number summary">
      {facts.flatMap((fact, at) => [<span key={fact}>{at + 1 < facts.length ? `${fact} ·` : fact}</span>, ' '])}
    </span>
  );
}

const stem = () => fileStem(session.origin.peek()?.title ?? '');

async function downloadResult() {
  const [name, result] = [`${stem()}-result.json`, await session.reports.latestOutcome()];
  if (!result) return;
  session.dynamics.keepResult();
  download(name, `${JSON.stringify(result, null, 2)}\n`, 'application/json');
}

function ExportButton() {
  const busy = useSignal(false);
  async function save() {
    const open = session.problem.peek();
    if (!open) return;
    const name = `${stem()}.xml`;
    busy.value = true;
    try {
      const colors = session.settings.optionsFor(open).colors ?? session.reports.outcome.peek()?.colors;
      download(name, await open.toXcsp3(colors), 'application/xml');
    } catch (error) {
      session.errors.report('Could not export the problem', error);
    }
    busy.value = false;
  }
  return (
    <Button look="quiet" disabled={!session.problem.value || busy.value} onClick={save}>
      Export XCSP3
    </Button>
  );
}

const isEncodable = ({ goal, scopes: { starts } }: Problem) =>
  goal === 'satisfy' && starts.some((start, index) => starts[index + 1] - start > 2);

function EncodeButton() {
  const problem = session.problem.value;
  if (!problem || !isEncodable(problem)) return null;
  return (
    <Button look="quiet" aria-haspopup="dialog" onClick={() => (session.layout.dialog.value = 'encode')}>
      Make binary
    </Button>
  );
}

function DownloadButton() {
  return (
    <Button
      icon="download"
      disabled={
        !session.reports.outcome.value && !(session.reports.best.value && session.run.phase.value === 'running')
      }
      onClick={downloadResult}
    >
      Download result
    </Button>
  );
}

function UndoOffer() {
  const [earlier, open] = [session.undo.earlier.value, session.origin.value];
  if (!earlier || !open) return null;
  const isSameProblem = (earlier.origin.original ?? earlier.origin) === (open.original ?? open);
  return (
    <span class="undo-offer">
      <Button look="small" icon="previous" aria-describedby="undo-hint" onClick={() => session.restore(earlier)}>
        Undo
      </Button>
      <span class="hint clipped" id="undo-hint">
        back to {isSameProblem ? 'the earlier version' : `“${earlier.origin.title}”`} and its result
      </span>
    </span>
  );
}

/** A rule can come with a link, and changes every run without showing among the controls. */
function RuleNotice() {
  const { crossover_rule: rule } = session.settings.chosen.value;
  const { drawer, lesson } = session.layout;
  if (!rule || !usesRule(session.settings.method.value) || lesson.value || drawer.value === 'designer') return null;
  return (
    <p class="problem-notices rule-notice">
      <Icon name="info" /> The crossover is the rule <code>{rule}</code>{' '}
      <Button look="small" onClick={() => (drawer.value = 'designer')}>
        Edit the rule
      </Button>
    </p>
  );
}

function FaultNotice() {
  if (!session.text.openFault.value || session.layout.drawer.value === 'editor') return null;
  return (
    <p class="problem-notices">
      <Icon name="warning" /> The text in the editor has an error. This is its last version without one.
    </p>
  );
}

export function ProblemBar() {
  const from = session.origin.value ?? session.loader.loading.value?.origin;
  // A result has the reader's notices, and says so if the solver had to give up its threads.
  const notices = session.reports.outcome.value?.notices ?? session.problem.value?.notices ?? [];
  return (
    <div class="problem-bar">
      <div class="row">
        <Button
          look="quiet present"
          icon="present"
          title="Full screen, for a projector (F)"
          aria-keyshortcuts="F"
          disabled={!session.problem.value}
          onClick={present}
        >
          Present
        </Button>
        <ModelButton />
        <EncodeButton />
        <ExportButton />
        <ShareButton />
        <DownloadButton />
      </div>
      <div class="problem-title">
        <h2>{from?.title ?? 'No problem is open'}</h2> <Summary /> <InstanceChoice />
        <UndoOffer />
        {from?.about && <p class="hint">{from.about}</p>}
        {notices.length > 0 && (
          <p class="problem-notices" role="note">
            <Icon name="info" /> {notices.map(sentence).join(' ')}
          </p>
        )}
        <RuleNotice />
        <FaultNotice />
      </div>
    </div>
  );
}
