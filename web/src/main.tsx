import "./styles/tokens.css";
import "./styles/base.css";
import "./shell/layout.css";
import { render } from "preact";
import { EXAMPLES } from "./examples/index.ts";
import { pageInstance } from "./model/instance.ts";
import { Results } from "./shell/results.tsx";
import { keepSolving } from "./state/solving.ts";
import { beginWork } from "./state/work.ts";

const asked = new URLSearchParams(location.hash.slice(1));
const example = EXAMPLES.find(({ id }) => id === asked.get("example")) ?? EXAMPLES[0];
const json = asked.get("json");
keepSolving();
beginWork(pageInstance(json ? JSON.parse(json) : await example.instance()), json ? {} : example.settings);
render(
  <div class="app">
    <header class="header" />
    <aside class="data" />
    <Results />
  </div>,
  document.getElementById("app") as HTMLElement,
);
