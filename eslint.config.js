import js from "@eslint/js";
import globals from "globals";

import olderScripts from "./.ci/older-scripts.json" with { type: "json" };

export default [
  { ignores: [".venv/", "build/", ...olderScripts] },
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "smart"], "no-var": "error", "prefer-const": "error" } },
  { files: ["tss/**"], languageOptions: { globals: globals.browser } },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
];
