// Says what Copy link did, and offers the same as a file or as a frame for a course page.

import type { Plan } from 'atoll-csp';
import { addressOf } from '../parts/address';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { download, fileStem } from '../ui/download';
import { formatNumber } from '../ui/format';
import { Icon } from '../ui/icon';
import { clipboard, copy, MOST_LINK_BYTES, type PackedRun, packedRun, SAFE_LINK_CHARACTERS } from './copy';
import { toFile } from './format';
import './share.css';

const kilobytes = (bytes: number) => `${formatNumber(Math.ceil(bytes / 1000))} kB`;

function embedCode({ shared, token }: PackedRun) {
  const frame = document.createElement('iframe');
  const attributes = { src: addressOf(`embed&run=${token}`), title: shared.origin.title, width: '100%', height: '560' };
  for (const [name, value] of Object.entries(attributes)) frame.setAttribute(name, value);
  // Older browsers leave angle brackets in attributes as they are.
  return `<${frame.outerHTML.slice(1, -'></iframe>'.length).replaceAll('<', '&lt;').replaceAll('>', '&gt;')}></iframe>`;
}

const repeats = ({ time_limit }: Plan) =>
  `runs this comparison again, with the same results${time_limit ? ' unless a run reaches its time limit' : ''}`;

function wording({
  shared: { generation, settings, comparison },
  packed,
  token,
}: PackedRun): [headline: string, detail: string] {
  const since = settings.from ? ' from its latest change, not from before,' : '';
  const replays = `replays this run${since} up to generation ${formatNumber(generation ?? 0)}`;
  const holds = comparison ? repeats(comparison) : `holds the problem, the settings and seed ${settings.seed}`;
  const does = generation === undefined ? holds : replays;
  if (!token) {
    const sizes = `It packs to ${kilobytes(packed.size)}, and a link holds ${kilobytes(MOST_LINK_BYTES)}.`;
    return [
      'This problem is too large for a link.',
      `${sizes} Save it as a file, which opens like any instance and ${does}.`,
    ];
  }
  const what = clipboard.value?.kind === 'embed' ? 'Embed code' : 'Link';
  const headline = clipboard.value?.isCopied ? `${what} copied.` : `${what} ready: copy it from the field.`;
  if (clipboard.value?.kind === 'embed') return [headline, 'Paste it into the HTML of a course page.'];
  const length = clipboard.value?.text.length ?? 0;
  if (length < SAFE_LINK_CHARACTERS) return [headline, `It ${does}.`];
  const risk = `At ${formatNumber(length)} characters, mail and chat programs may cut it: a file is safer.`;
  return [headline, `It ${does}. ${risk}`];
}

export default function ShareBar() {
  const made = packedRun.value;
  if (!made) return null;
  const [headline, detail] = wording(made);
  const save = () =>
    download(`${fileStem(made.shared.origin.title)}.atollrun`, toFile(made.packed), 'application/octet-stream');
  return (
    <section class={`message share ${made.token ? '' : 'notice'}`} aria-label="Sharing">
      <Icon name={made.token ? 'link' : 'info'} />
      <p aria-live="polite">
        <strong>{headline}</strong> {detail}
      </p>
      {made.token && (
        <>
          <input
            readOnly
            aria-label="Text to copy"
            value={clipboard.value?.text}
            onFocus={(event) => event.currentTarget.select()}
          />
          <Button look="small" onClick={() => copy('embed', embedCode(made))}>
            Copy embed code
          </Button>
        </>
      )}
      <Button look="small" icon="download" onClick={save}>
        Save as a file
      </Button>
      <Button
        look="quiet small"
        icon="close"
        label="Close sharing"
        onClick={() => (session.layout.isSharing.value = false)}
      />
    </section>
  );
}
