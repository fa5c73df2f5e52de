import { defineConfig } from "vitest/config";

const project = (name, include, exclude = []) => ({ extends: true, test: { name, include, exclude } });

export default defineConfig({
  test: {
    // Tests start real processes; the limit only stops a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: "100%",
    // The built library runs as Node would load it.
    server: { deps: { external: [/\/dist\/src\//] } },
    projects: [
      project("main", ["test/**/*.test.js"], ["test/package/**", "test/live/**"]),
      // These need the npm registry.
      project("package", ["test/package/*.test.js"]),
      // These need a real model server.
      project("live", ["test/live/*.test.js"]),
    ],
  },
});
