// Text kept in the browser between visits. Each entry carries a version; storage may be full or forbidden.

const VERSION = 1;

/** The text kept under `key`, if there is any in one of these versions. */
export function recall(key: string, versions = [VERSION]): string | undefined {
  try {
    const entry = JSON.parse(localStorage.getItem(`atoll.${key}`) ?? 'null');
    return versions.includes(entry?.version) && typeof entry.text === 'string' ? entry.text : undefined;
  } catch {
    return undefined;
  }
}

/** Returns whether the browser took it. */
export function remember(key: string, text: string, version = VERSION): boolean {
  try {
    localStorage.setItem(`atoll.${key}`, JSON.stringify({ version, text }));
    return true;
  } catch {
    return false;
  }
}

let hasAsked = false;

/** Otherwise Safari clears a site's storage after seven days of use without a visit. A browser may say no. */
export function askToPersist() {
  if (!hasAsked) navigator.storage?.persist?.().catch(() => {});
  hasAsked = true;
}

/** What this tab held under `key` before it was reloaded, or left and come back to. It is given only once. */
export function recallInTab<T>(key: string): T | undefined {
  try {
    const entry = JSON.parse(sessionStorage.getItem(`atoll.${key}`) ?? 'null');
    sessionStorage.removeItem(`atoll.${key}`);
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    return entry?.version === VERSION && navigation?.type !== 'navigate' ? entry.value : undefined;
  } catch {
    return undefined;
  }
}

/** Whenever the tab is hidden or left, stores the first of these values that there is room for. */
export function rememberInTab<T>(key: string, values: () => T[]) {
  const isStored = (value: T) => {
    try {
      sessionStorage.setItem(`atoll.${key}`, JSON.stringify({ version: VERSION, value }));
      return true;
    } catch {
      return false;
    }
  };
  // A phone may drop a hidden tab without a word.
  document.addEventListener('visibilitychange', () => document.hidden && values().some(isStored));
  addEventListener('pagehide', () => values().some(isStored));
}
