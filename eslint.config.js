import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Received text must stay text: use textContent.",
        })),
      ],
    },
  },
  { files: ["site/js/**"], languageOptions: { globals: globals.browser } },
  { files: ["site/worker/**"], languageOptions: { globals: globals.worker } },
  { files: ["site/service-worker.js"], languageOptions: { globals: globals.serviceworker } },
  { files: ["site/worklet/**"], languageOptions: { globals: globals.audioWorklet } },
  // Tests hand functions to the browser, so they name the globals of both.
  { files: ["e2e/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
