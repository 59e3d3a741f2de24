// The page on which settings are compared over many seeds.

import type { ComponentChildren } from 'preact';
import { ManualLink } from '../parts/help';
import { isPaperPlan } from './draft';
import { Results } from './results';
import { report } from './running';
import { Setup } from './setup';
import './compare.css';

function Introduction() {
  return (
    <div class="card compare-introduction">
      <div class="empty stack">
        <h2>Which method is better?</h2>
        <p>
          One run of a random search proves little. A comparison gives every contender the same problems, seeds and
          budget, and shows how often each succeeds, how soon, and how near it comes when it fails.
        </p>
        {isPaperPlan.value && (
          <p>
            This one takes the paper's method apart, with 32 individuals throughout: first genetic modification goes,
            then the islands, then the parental success crossover.
          </p>
        )}
        <p>Run the one that is set up here, change it, or choose one of the paper's experiments.</p>
        <ManualLink topic="view:compare">More in the manual</ManualLink>
      </div>
    </div>
  );
}

export function CompareView({ share }: { share: ComponentChildren }) {
  return (
    <div class="compare">
      <Setup share={share} />
      <div class="compare-results">{report.value ? <Results report={report.value} /> : <Introduction />}</div>
    </div>
  );
}
