// The Validate view.
import { byId, keptUpToDate } from "./dom.js";
import { failure } from "./engine.js";
import { VALIDATIONS, offer } from "./examples.js";
import { commandLine, showMessages, withProgress, wordsOf } from "./report.js";
import { Source } from "./source.js";

/** @param {import("./engine.js").Engine} engine */
export function startValidateView(engine) {
  const view = byId("validate", HTMLElement), verdict = byId("verdict", HTMLElement), dtd = byId("dtd", HTMLInputElement);
  const call = withProgress(byId("validate-progress", HTMLElement), engine);
  const showCommand = commandLine(byId("validate-command", HTMLElement));
  const refresh = keptUpToDate(update, view);
  const xml = new Source(byId("xml", HTMLElement), engine, {
    label: "XML",
    name: "document.xml",
    hint: "Paste, or drop a file of up to 100 MB",
    placeholder: "<menu>…</menu>",
  }, refresh);
  const schema = new Source(byId("validate-schema", HTMLElement), engine, {
    label: "Schema",
    name: "schema.xsd",
    hint: "Paste, or drop an XSD or a DTD",
    placeholder: "",
  }, refresh);
  xml.acceptDrops(view, byId("xml", HTMLElement));
  dtd.oninput = refresh;
  offer(byId("validate-example", HTMLSelectElement), VALIDATIONS, example => {
    dtd.checked = example.dtd ?? false;
    byId("grammar-part", HTMLDetailsElement).open = dtd.checked || example.schema !== undefined;
    schema.type(example.schema ?? "");
    xml.type(example.xml);
  });
  refresh();

  async function update() {
    /** @type {[string, string][]} */
    const options = [];
    if (schema.file) options.push(["--schema", schema.file.name]);
    if (dtd.checked) options.push(["--dtd", ""]);
    showCommand(["validate", ...wordsOf(xml.file?.name ?? "document.xml", options)]);

    const refusal = xml.refusal || schema.refusal;
    const answer = refusal
      ? failure(refusal)
      : xml.file && (await call("Validate", [xml.file.name, options.flat()], schema.file ? [xml.file, schema.file] : [xml.file]));
    const errors = [...(answer?.errors ?? []), ...(answer?.faults ?? [])];
    /** @type {string} */
    const summary = answer ? (answer.summary ?? "not checked") : "paste or drop XML, or try an example. The verdict comes as you type.";
    verdict.textContent = summary[0].toUpperCase() + summary.slice(1);
    verdict.className = `verdict ${!answer ? "" : errors.length > 0 ? "bad" : "good"}`;
    showMessages(byId("validate-messages", HTMLElement), errors, answer?.warnings ?? [], [xml, schema]);
  }
}
