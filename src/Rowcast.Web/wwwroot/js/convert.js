// The Convert view.
import { byId, copyFrom, keptUpToDate, make, sizeOf } from "./dom.js";
import { failure } from "./engine.js";
import { CONVERSIONS, offer } from "./examples.js";
import { FormatForm } from "./format-form.js";
import { PREVIEW_ROWS, showPreview } from "./preview.js";
import { commandLine, showMessages, withProgress, wordsOf } from "./report.js";
import { Source } from "./source.js";

/** @typedef {import("./engine.js").Answer} Answer */

/** A larger input is converted whole only when it is asked for. */
const LARGEST_LIVE = 300e3;
const ROWS_OF_LARGE = 200;
const LONGEST_SHOWN = 200e3;
const DELIMITERS = new Map([[",", "comma"], [";", "semicolon"], ["\t", "tab"], ["|", "pipe"], [" ", "space"], [":", "colon"]]);
const SHAPING = [
  "add", "where", "sort", "unique-by", "select", "drop", "rename", "decimal", "date-format",
  "split-by", "split-every", "set", "format", "output-decimal",
];
const READING = [
  "encoding", "delimiter", "skip", "from-table", "header-rows", "skip-first", "skip-last", "missing", "century",
];
const FLAGS = ["lenient", "unique"];

/** @param {string} id */
const field = id => /** @type {HTMLInputElement} */ (byId(id, HTMLElement));

export class ConvertView {
  #view = byId("convert", HTMLElement);
  #output = byId("output", HTMLElement);
  #note = byId("output-note", HTMLElement);
  #copy = byId("copy", HTMLButtonElement);
  #download = byId("download", HTMLButtonElement);
  #showCommand = commandLine(byId("convert-command", HTMLElement));
  #refresh = keptUpToDate(() => this.#update(), this.#view);
  #isDelivering = false;
  #call;
  #form;
  #csv;
  #layout;
  #schema;
  #template;

  /**
   * @param {import("./engine.js").Engine} engine
   * @param {import("./engine.js").Menus} menus
   * @param {Record<string, Blob>} files
   */
  constructor(engine, menus, files) {
    /** @type {(id: string, kind: ConstructorParameters<typeof Source>[2]) => Source} */
    const source = (id, kind) =>
      new Source(byId(id, HTMLElement), engine, kind, isNew => (isNew && id === "csv" ? this.#forgetReading() : this.#refresh()));
    this.#call = withProgress(byId("convert-progress", HTMLElement), engine);
    this.#form = new FormatForm(menus.formats, byId("formats", HTMLElement), byId("format-options", HTMLElement));
    this.#csv = source("csv", { label: "CSV", name: "data.csv", hint: "Paste, or drop a file of up to 100 MB", placeholder: "name,town\nAda,Lagos" });
    this.#layout = source("layout", {
      label: "Layout",
      name: "data.layout",
      hint: "Type, or drop a layout",
      placeholder: "tag people\n  tag town group town attrib name town\n    tag person each\n      text name",
    });
    this.#schema = source("convert-schema", {
      label: "Schema for the output",
      name: "schema.xsd",
      hint: "Paste, or drop an XSD or a DTD",
      placeholder: "",
    });
    this.#template = source("template", {
      label: "Template",
      name: "template",
      hint: "Drop an xlsx, ods, docx, odt or html file with a header and a sample row",
    });
    this.#csv.acceptDrops(this.#view, byId("csv", HTMLElement));
    field("encoding").append(...menus.encodings.map(name => new Option(name)));
    offer(byId("convert-example", HTMLSelectElement), CONVERSIONS, example => this.#showExample(example, files));
    this.#view.addEventListener("input", () => this.#refresh());
    this.#download.onclick = () => this.#deliver(answer => save(answer.output, this.#outputName(answer)));
    this.#copy.onclick = () => this.#deliver(async answer => copyFrom(this.#copy, await answer.output.text()));
    this.#refresh();
  }

  /**
   * @param {import("./examples.js").Conversion} example
   * @param {Record<string, Blob>} files
   */
  #showExample(example, files) {
    for (const id of SHAPING) field(id).value = example.fields?.[id] ?? "";
    field("unique").checked = false;
    byId("shape", HTMLDetailsElement).open = example.fields !== undefined;
    byId("schema-part", HTMLDetailsElement).open = example.schema !== undefined;
    this.#form.choose(example.format, example.options ?? {});
    /** @type {[Source, string | undefined][]} */
    const given = [[this.#layout, example.layout], [this.#schema, example.schema], [this.#template, example.template], [this.#csv, example.csv]];
    for (const [source, name] of given) {
      if (name) source.take(name, files[name]);
      else source.type("");
    }
  }

  /** What was set for one file says nothing of the next. */
  #forgetReading() {
    for (const id of READING) field(id).value = "";
    field("lenient").checked = false;
    field("header").checked = true;
    this.#refresh();
  }

  /** The files that the chosen format takes, each with its option. @returns {[string, Source][]} */
  #extras() {
    const { isXml, impliedBy } = this.#form.format;
    /** @type {[string, Source][]} */
    const all = [["--layout", this.#layout], ["--template", this.#template], ["--schema", this.#schema]];
    return all.filter(([option]) => option === impliedBy || (option === "--schema" && isXml));
  }

  #request() {
    /** @type {[string, string][]} */
    const options = [];
    for (const id of [...READING, ...SHAPING]) {
      for (const value of field(id).value.split("\n").map(line => line.trim()).filter(Boolean)) options.push([`--${id}`, value]);
    }
    if (!field("header").checked) options.push(["--no-header", ""]);
    for (const id of FLAGS.filter(id => field(id).checked)) options.push([`--${id}`, ""]);
    const extras = this.#extras().flatMap(([option, { file }]) => (file ? [{ option, file }] : []));
    options.push(...extras.map(({ option, file }) => /** @type {[string, string]} */ ([option, file.name])), ...this.#form.options());
    return { options, files: [...(this.#csv.file ? [this.#csv.file] : []), ...extras.map(({ file }) => file)] };
  }

  async #update() {
    const { options, files } = this.#request(), input = this.#csv.file, { impliedBy, isXml } = this.#form.format;
    byId("layout-part", HTMLElement).hidden = impliedBy !== "--layout";
    byId("template-part", HTMLElement).hidden = impliedBy !== "--template";
    byId("schema-part", HTMLElement).hidden = !isXml;
    field("encoding").disabled = this.#csv.isTyped;
    this.#csv.decodeAs(field("encoding").value);
    this.#showCommand(wordsOf(input?.name ?? "data.csv", options));

    const refusal = [this.#csv, ...this.#extras().map(([, source]) => source)].find(source => source.refusal)?.refusal;
    const look = input ? await this.#call("Look", [input.name, options.flat(), PREVIEW_ROWS], files) : undefined;
    showDetected(look?.found);
    showPreview(byId("preview", HTMLElement), look?.table);
    if (look?.errors[0]?.code === "cancelled") return this.#show(look);
    if (refusal) return this.#show(failure(refusal));
    if (!input) return this.#show(undefined, "Paste or drop a CSV file, or try an example.");
    if (impliedBy && !options.some(([name]) => name === impliedBy)) {
      return this.#show(undefined, `Give the ${impliedBy === "--printf" ? "format" : impliedBy.slice(2)} above.`);
    }

    // A small gzip file can hold a large table.
    const isLarge = input.blob.size > (look?.found?.gzip ? LARGEST_LIVE / 20 : LARGEST_LIVE);
    const answer = await this.#call("Convert", [input.name, options.flat(), isLarge ? ROWS_OF_LARGE : 0], files);
    if (answer.isBinary) this.#showCommand([...wordsOf(input.name, options), "-o", this.#outputName(answer)]);
    await this.#show(answer, "", isLarge);
  }

  /**
   * @param {Answer | undefined} answer
   * @param {string} hint
   * @param {boolean} isPreview
   */
  async #show(answer, hint = "", isPreview = false) {
    const isCancelled = answer?.errors[0]?.code === "cancelled", isDone = answer?.errors.length === 0;
    const errors = isCancelled ? [] : (answer?.errors ?? []);
    showMessages(byId("convert-messages", HTMLElement), errors, answer?.warnings ?? [], [this.#csv, this.#layout, this.#schema]);
    this.#download.disabled = !isDone && !isCancelled;
    this.#copy.disabled = !isDone || answer.isBinary;
    if (isCancelled) return void (this.#note.textContent = "Cancelled.");
    this.#output.textContent = isDone && !answer.isBinary ? await answer.output.slice(0, LONGEST_SHOWN).text() : "";
    this.#output.dataset.hint = !answer ? hint
      : !isDone ? "There is no document until that is mended."
      : answer.isBinary ? `${this.#outputName(answer)} is ready to download.` : "The document is empty.";
    const rows = `${answer?.rows?.toLocaleString("en")} ${answer?.rows === 1 ? "row" : "rows"}`;
    this.#note.textContent = !isDone ? ""
      : isPreview ? `A preview, of the first ${rows}. Download converts and checks the whole file.`
      : `${rows}, ${sizeOf(answer.output.size)}${answer.output.size > LONGEST_SHOWN && !answer.isBinary ? "; only the start is shown" : ""}`;
  }

  /**
   * Converts the whole input as the form stands now, and hands the document over if nothing is wrong.
   * @param {(answer: Answer) => unknown} use
   */
  async #deliver(use) {
    const { options, files } = this.#request();
    if (!this.#csv.file || this.#isDelivering) return;
    // A disabled button would lose the keyboard's focus.
    this.#isDelivering = true;
    const answer = await this.#call("Convert", [this.#csv.file.name, options.flat(), 0], files);
    this.#isDelivering = false;
    await this.#show(answer);
    if (answer.errors.length === 0) await use(answer);
  }

  /** @param {Answer} answer */
  #outputName(answer) {
    const input = this.#csv.file?.name ?? "data.csv";
    const name = input.replace(/(\.\w+)?(\.gz)?$/, "") + answer.ending;
    return name === input || name === this.#template.file?.name ? `new-${name}` : name;
  }
}

/** @param {{ encoding: string, delimiter?: string, skip?: number } | undefined} found */
function showDetected(found) {
  /** @type {(id: string, value: string | undefined) => void} */
  const label = (id, value) => {
    const menu = byId(id, HTMLSelectElement);
    menu.options[0].text = value && !menu.value ? `${value} (auto)` : "Detect";
  };
  label("encoding", found?.encoding);
  label("delimiter", found?.delimiter && (DELIMITERS.get(found.delimiter) ?? JSON.stringify(found.delimiter)));
  field("skip").placeholder = found?.skip === undefined ? "Detect" : `${found.skip} (auto)`;
}

/**
 * @param {Blob} blob
 * @param {string} name
 */
function save(blob, name) {
  // With this type the browser never shows the document as a page of this site.
  const address = URL.createObjectURL(new Blob([blob], { type: "application/octet-stream" }));
  make("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60e3);
}
