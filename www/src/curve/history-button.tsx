// Saves the best, the mean and the diversity of each generation as CSV.

import { historyCsv } from 'atoll-csp';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { download, fileStem } from '../ui/download';

export function HistoryButton() {
  const rows = session.reports.progress.value && session.reports.result.value?.history;
  if (!rows?.length) return null;
  const save = () =>
    download(`${fileStem(session.origin.peek()?.title ?? '')}-history.csv`, historyCsv(rows), 'text/csv');
  return <Button look="quiet small" icon="download" label="Generations as CSV" onClick={save} />;
}
