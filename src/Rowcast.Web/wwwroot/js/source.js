// One file that the engine is given: typed, pasted, picked or dropped. A file's own bytes are used until its text is edited.
import { make, sizeOf } from "./dom.js";
import { Editor } from "./editor.js";

/** The engine holds a file, and its output, in the browser's memory. */
const LARGEST = 100e6;

/** More text than this makes a text area slow. */
const SHOWN = 200e3;

let versions = 0;

export class Source {
  /** @type {import("./engine.js").StoredFile | null} */
  file = null;
  /** Why the last file was not taken. */
  refusal = "";
  isTyped = true;
  /** @type {Editor | undefined} */
  editor;
  #engine;
  #usualName;
  #onChange;
  #label = make("span");
  #clear = make("button", { hidden: true }, "Clear");
  #encoding = "";

  /**
   * @param {HTMLElement} host
   * @param {import("./engine.js").Engine} engine
   * @param {{ label: string, name: string, hint: string, placeholder?: string }} kind One without a placeholder has no text to edit.
   * @param {(isNewFile: boolean) => void} onChange
   */
  constructor(host, engine, kind, onChange) {
    this.#engine = engine;
    this.#usualName = kind.name;
    this.#onChange = onChange;
    this.hint = kind.hint;
    const picker = make("input", { type: "file", hidden: true, ariaLabel: `${kind.label} file` });
    const open = make("button", { ariaLabel: `Open a file: ${kind.label}`, onclick: () => picker.click() }, "Open a file");
    picker.onchange = () => {
      if (picker.files?.[0]) this.take(picker.files[0].name, picker.files[0]);
      picker.value = "";
    };
    this.#clear.onclick = () => this.type("");
    host.append(make("div", { className: "source-bar" }, this.#label, this.#clear, open, picker));
    if (kind.placeholder !== undefined) {
      this.editor = new Editor(kind.label, kind.placeholder, () => this.#edited());
      this.editor.area.addEventListener("paste", event => this.#pasted(event));
      host.append(this.editor.element);
    }
    this.acceptDrops(host, host);
    this.#set(null, "");
  }

  /**
   * @param {HTMLElement} zone
   * @param {HTMLElement} lit
   */
  acceptDrops(zone, lit) {
    zone.addEventListener("dragleave", () => lit.classList.remove("dropping"));
    for (const type of /** @type {const} */ (["dragover", "drop"])) {
      zone.addEventListener(type, event => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        lit.classList.toggle("dropping", type === "dragover");
        if (type === "drop" && event.dataTransfer.files[0]) this.take(event.dataTransfer.files[0].name, event.dataTransfer.files[0]);
      });
    }
  }

  /**
   * @param {string} name
   * @param {Blob} blob
   */
  take(name, blob) {
    const isTooLarge = blob.size > LARGEST;
    this.isTyped = false;
    this.#encoding = "";
    this.editor?.show("", isTooLarge);
    this.#set(isTooLarge ? null : blob, name);
    this.refusal = isTooLarge
      ? `${name} is ${sizeOf(blob.size)}, and this page takes up to ${LARGEST / 1e6} MB. Use the rowcast command, which has no such limit.`
      : "";
    this.#show(1);
    this.#onChange(true);
  }

  /** @param {string} text */
  type(text) {
    this.editor?.show(text);
    this.#edited(true);
  }

  /** @param {string} encoding */
  decodeAs(encoding) {
    if (encoding === this.#encoding) return;
    this.#encoding = encoding;
    this.#show(1);
  }

  /**
   * @param {number} line
   * @param {number} column
   */
  async jumpTo(line, column) {
    const LINES_ABOVE = 20;
    if (!this.editor?.has(line)) await this.#show(Math.max(1, line - LINES_ABOVE));
    if (this.editor?.has(line)) this.editor.select(line, column);
  }

  #edited(isNewFile = false) {
    const text = this.editor?.area.value ?? "";
    const wasFile = !this.isTyped;
    this.isTyped = true;
    // The text is UTF-8 now, whatever an XML declaration in it says.
    const declared = text.replace(
      /^(<\?xml[^>]*encoding\s*=\s*(["']))([\w.-]{5,})\2/, (_, start, quote, name) => start + `UTF-8${quote}`.padEnd(name.length + 1));
    this.#set(text ? new Blob([declared]) : null, this.#usualName);
    this.#onChange(isNewFile || wasFile);
  }

  /** @param {ClipboardEvent} event */
  #pasted(event) {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= SHOWN) return;
    event.preventDefault();
    this.take(this.#usualName, new Blob([text]));
  }

  /**
   * @param {Blob | null} blob
   * @param {string} name
   */
  #set(blob, name) {
    this.#engine.current.delete(this.file?.version ?? 0);
    this.file = blob && { name, blob, version: ++versions };
    if (this.file) this.#engine.current.add(this.file.version);
    this.refusal = "";
    this.#clear.hidden = !blob;
    this.#label.textContent = blob && !this.isTyped ? `${name} · ${sizeOf(blob.size)}` : this.hint;
  }

  /** @param {number} firstLine */
  async #show(firstLine) {
    const file = this.file;
    if (!file || !this.editor || this.isTyped) return;
    const answer = await this.#engine.call("Text", [file.name, this.#encoding || null, firstLine, SHOWN], [file]);
    if (file !== this.file) return;
    this.editor.show(answer.text ?? "", answer.isWhole ?? true, firstLine);
    this.#label.textContent = `${file.name} · ${sizeOf(file.blob.size)}${answer.isWhole === false ? " · only a part is shown" : ""}`;
  }
}
