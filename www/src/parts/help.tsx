// Links into the manual.

import type { ComponentProps } from 'preact';
import { session } from '../session/session';
import { Icon } from '../ui/icon';

/** Opens the manual without changing the address, which may name a run or a lesson. A click for a new tab is left alone. */
export function followManualLink(event: MouseEvent) {
  const link = (event.target as Element).closest<HTMLAnchorElement>('a[href^="#manual="]');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  session.layout.showManual(link.hash.slice('#manual='.length));
}

/** manual/places.ts says where each `topic` leads. */
export function ManualLink({
  topic,
  ...rest
}: { topic: string } & Pick<ComponentProps<'a'>, 'class' | 'title' | 'children'>) {
  return <a href={`#manual=${topic}`} onClick={followManualLink} {...rest} />;
}

/** The question mark beside a view or a setting. */
export function Help({ topic, label }: { topic: string; label: string }) {
  return (
    <ManualLink topic={topic} class="help" title={`Manual: ${label}`}>
      <Icon name="help" />
    </ManualLink>
  );
}
