// Which way imports may point: no circle of files or folders, and no feature of the page that imports another.

/** The folders of www/src that any feature may import. */
const SHARED = '^www/src/(ui|chart|session|parts|examples)/';

export default {
  forbidden: [
    { name: 'circle-of-files', severity: 'error', from: {}, to: { circular: true } },
    { name: 'circle-of-folders', severity: 'error', scope: 'folder', from: {}, to: { circular: true } },
    {
      name: 'feature-imports-feature',
      comment: 'What features share belongs in the session or in parts. Only the shell imports features.',
      severity: 'error',
      from: { path: '^www/src/([^/]+)/', pathNot: '^www/src/shell/' },
      to: { path: '^www/src/', pathNot: ['^www/src/$1/', SHARED] },
    },
  ],
  options: {
    exclude: 'node_modules|^pkg/(wasm|dist)/',
    // Imports of types count too.
    tsPreCompilationDeps: true,
  },
};
