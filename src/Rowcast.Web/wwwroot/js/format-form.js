// The choice of format and its options, built from the engine's own table of them.
import { make } from "./dom.js";

/** @typedef {import("./engine.js").Format} Format */

/** @type {Record<string, string>} */
const TITLES = {
  table: "Text table", xml: "XML", layout: "Nested XML", json: "JSON", jsonl: "JSON Lines", "json-seq": "JSON sequence", csv: "CSV", tsv: "TSV",
  html: "HTML", markdown: "Markdown", latex: "LaTeX", bash: "bash", xlsx: "Excel", docx: "Word", ods: "ODS", odt: "ODT", template: "Your template",
};

/** The formats that most people come for. */
const FIRST = ["xml", "layout", "json", "jsonl", "xlsx", "docx", "template", "html", "markdown", "latex"];

export class FormatForm {
  #formats;
  #pills;
  #host;
  /** Each format keeps its fields, and what was typed in them. @type {Map<string, (HTMLInputElement | HTMLSelectElement)[]>} */
  #fields = new Map();

  /**
   * @param {Format[]} formats
   * @param {HTMLElement} pills
   * @param {HTMLElement} host
   */
  constructor(formats, pills, host) {
    const rank = (/** @type {Format} */ format) => (FIRST.includes(format.name) ? FIRST.indexOf(format.name) : FIRST.length);
    this.#formats = formats.toSorted((left, right) => rank(left) - rank(right));
    this.#pills = pills;
    this.#host = host;
    for (const format of this.#formats) {
      const radio = make("input", { type: "radio", name: "format", value: format.name, oninput: () => this.choose(format.name) });
      pills.append(make("label", { title: format.summary }, radio, TITLES[format.name] ?? format.name));
      const typed = format.options.filter(option => option.valueName !== "FILE");
      this.#fields.set(format.name, typed.map(option => fieldFor(option, option.name === format.impliedBy)));
    }
    this.format = this.#formats[0];
    this.choose(this.format.name);
  }

  /**
   * @param {string} name
   * @param {Record<string, string>} [values] Replaces what its fields hold. A flag is on if it is named.
   */
  choose(name, values) {
    this.format = this.#formats.find(format => format.name === name) ?? this.format;
    for (const radio of this.#pills.querySelectorAll("input")) radio.checked = radio.value === name;
    const fields = this.#fields.get(name) ?? [];
    for (const field of values ? fields : []) {
      if (isFlag(field)) field.checked = values?.[field.name] !== undefined;
      else field.value = values?.[field.name] ?? "";
    }
    this.#host.replaceChildren(...fields.map(field => /** @type {HTMLElement} */ (field.parentElement)));
  }

  /** @returns {[string, string][]} */
  options() {
    const given = (this.#fields.get(this.format.name) ?? []).filter(field => (isFlag(field) ? field.checked : field.value !== ""));
    /** @type {[string, string][]} */
    const options = given.map(field => [field.name, isFlag(field) ? "" : field.value]);
    return this.format.impliedBy ? options : [["--to", this.format.name], ...options];
  }
}

/**
 * @param {HTMLInputElement | HTMLSelectElement} field
 * @returns {field is HTMLInputElement & { type: "checkbox" }}
 */
function isFlag(field) {
  return field.type === "checkbox";
}

/**
 * @param {import("./engine.js").Option} option
 * @param {boolean} isMain
 */
function fieldFor({ name, valueName, summary, choices }, isMain) {
  const title = name[2].toUpperCase() + name.slice(3).replaceAll("-", " ");
  if (valueName === null) {
    const box = make("input", { type: "checkbox", name });
    make("label", { className: "check", title: summary }, box, title);
    return box;
  }
  const field = choices.length > 0
    ? make("select", { name }, new Option("Default", ""), ...choices.map(choice => new Option(choice)))
    : make("input", {
      name,
      spellcheck: false,
      className: isMain ? "code" : "",
      placeholder: isMain ? summary : (/\(default (\w+)\)/.exec(summary)?.[1] ?? ""),
    });
  make("label", { title: summary, className: isMain ? "long" : "" }, title, field);
  return field;
}
