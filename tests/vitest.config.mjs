// Tests that run in Node: unit tests of the page's and the scripts' own logic, and tests of the built package.

export default {
  test: {
    include: ['**/*.test.mjs'],
    // Generous, since no test measures time and the machine may be busy.
    testTimeout: 120_000,
    // Node itself loads the built package, as it does for users.
    server: { deps: { external: [/pkg\/dist/] } },
  },
};
