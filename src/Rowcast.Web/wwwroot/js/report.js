// What both views show about a run: its messages, its progress, and the command that does the same.
import { copyFrom, make } from "./dom.js";

/** @typedef {import("./engine.js").Diagnostic} Diagnostic */

/**
 * Lists messages. One that has a line in a file of the page is a button that leads there, and its place is marked.
 * @param {HTMLElement} list
 * @param {Diagnostic[]} errors
 * @param {Diagnostic[]} warnings
 * @param {import("./source.js").Source[]} sources
 */
export function showMessages(list, errors, warnings, sources) {
  const all = [...errors.map(error => ({ ...error, isWarning: false })), ...warnings.map(warning => ({ ...warning, isWarning: true }))];
  for (const source of sources) source.editor?.mark(all.filter(message => message.file === source.file?.name));
  list.replaceChildren(...all.map(message => {
    const source = message.line > 0 ? sources.find(source => source.editor && source.file?.name === message.file) : undefined;
    const place = [message.file, message.line, message.column].filter(Boolean).join(":");
    const [text, ...pointer] = message.message.split("\n");
    const excerpt = message.excerpt ?? pointer.join("\n");
    const { label, className } = levelOf(message);
    const content = [
      make("span", { className: "unseen" }, `${label}: `),
      place && make("b", {}, `${place}:`),
      ` ${message.field ? `column ${message.field}: ` : ""}${text}`,
      excerpt && make("code", {}, excerpt),
    ];
    const body = source ? make("button", { onclick: () => source.jumpTo(message.line, message.column) }, ...content) : make("div", {}, ...content);
    return make("li", { className }, body);
  }));
}

/** @param {Diagnostic & { isWarning: boolean }} message */
function levelOf(message) {
  if (message.note) return { label: "Note", className: "remark" };
  return message.isWarning ? { label: "Warning", className: "warning" } : { label: "Error", className: "error" };
}

/**
 * Gives a way to call the engine that shows a bar, and a button to cancel, once a call has lasted a moment.
 * @param {HTMLElement} host
 * @param {import("./engine.js").Engine} engine
 */
export function withProgress(host, engine) {
  const bar = make("progress", { ariaLabel: "Progress" });
  host.append(bar, make("button", { onclick: () => engine.cancel() }, "Cancel"));
  let running = 0;
  /** @type {(method: string, args: unknown[], files: import("./engine.js").StoredFile[]) => Promise<import("./engine.js").Answer>} */
  return async (method, args, files) => {
    if (running++ === 0) bar.removeAttribute("value");
    const timer = setTimeout(() => (host.hidden = false), 400);
    const answer = await engine.call(method, args, files, share => (bar.value = share));
    clearTimeout(timer);
    if (--running === 0) host.hidden = true;
    return answer;
  };
}

/**
 * @param {HTMLElement} host
 * @returns {(words: string[]) => void} Shows a command line, quoted for a POSIX shell.
 */
export function commandLine(host) {
  const code = make("code");
  const copy = make("button", { ariaLabel: "Copy the command", onclick: () => copyFrom(copy, code.textContent ?? "") }, "Copy");
  host.append(code, copy);
  const quote = (/** @type {string} */ word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return words => (code.textContent = ["rowcast", ...words].map(quote).join(" "));
}

/**
 * The words for a file and its options. A flag has an empty value.
 * @param {string} file
 * @param {[string, string][]} options
 */
export function wordsOf(file, options) {
  return [file.startsWith("-") ? `./${file}` : file, ...options.flat().filter(Boolean)];
}
