// Starts the engine and the two views, and switches between them.
import { ConvertView } from "./convert.js";
import { byId } from "./dom.js";
import { Engine } from "./engine.js";
import { loadExampleFiles } from "./examples.js";
import { startValidateView } from "./validate.js";

const VIEWS = ["convert", "validate"];

/** @param {string} chosen */
function showView(chosen) {
  for (const name of VIEWS) {
    const tab = byId(`${name}-tab`, HTMLButtonElement);
    tab.ariaSelected = String(name === chosen);
    tab.tabIndex = name === chosen ? 0 : -1;
    byId(name, HTMLElement).hidden = name !== chosen;
  }
}

for (const [index, name] of VIEWS.entries()) {
  const tab = byId(`${name}-tab`, HTMLButtonElement), other = byId(`${VIEWS[1 - index]}-tab`, HTMLButtonElement);
  tab.onclick = () => {
    showView(name);
    history.replaceState(null, "", `#${name}`);
  };
  tab.onkeydown = event => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    other.focus();
    other.click();
  };
}
showView(location.hash === "#validate" ? "validate" : "convert");

const state = byId("engine-state", HTMLElement);
try {
  const engine = new Engine();
  const [menus, files] = await Promise.all([engine.start(), loadExampleFiles()]);
  new ConvertView(engine, menus, files);
  startValidateView(engine);
  state.textContent = "Runs in your browser. Your data never leaves this machine.";
  document.body.dataset.state = "ready";
} catch (fault) {
  state.textContent = `The engine could not be loaded. ${fault instanceof Error ? fault.message : ""}`;
  document.body.dataset.state = "failed";
}
