// A text area with line numbers, behind which the lines and places of messages are marked.
import { make } from "./dom.js";

const LINE_HEIGHT = 20;

export class Editor {
  element;
  area;
  #gutter = make("pre", { className: "gutter", ariaHidden: "true" });
  #marks = make("div", { className: "marks", ariaHidden: "true" });
  #firstLine = 1;

  /**
   * @param {string} label
   * @param {string} placeholder
   * @param {() => void} onEdit
   */
  constructor(label, placeholder, onEdit) {
    this.area = make("textarea", { ariaLabel: label, placeholder, spellcheck: false, wrap: "off", autocapitalize: "off" });
    this.element = make("div", { className: "editor" }, this.#gutter, make("div", { className: "sheet" }, this.#marks, this.area));
    this.area.addEventListener("scroll", () => this.#follow());
    this.area.addEventListener("input", () => {
      this.#number();
      onEdit();
    });
    this.#number();
  }

  /**
   * @param {string} text
   * @param {boolean} isWhole Part of a file cannot be edited.
   * @param {number} firstLine
   */
  show(text, isWhole = true, firstLine = 1) {
    this.area.value = text;
    this.area.readOnly = !isWhole;
    this.#firstLine = firstLine;
    this.area.setSelectionRange(0, 0);
    this.area.scrollTo(0, 0);
    this.#number();
  }

  /** @param {number} line */
  has(line) {
    return line >= this.#firstLine && line - this.#firstLine < this.#lines().length;
  }

  /** @param {{ line: number, column: number, isWarning: boolean }[]} places */
  mark(places) {
    const lines = this.#lines();
    const shown = places.filter(place => place.line >= this.#firstLine && place.line - this.#firstLine < lines.length);
    this.#marks.replaceChildren(...shown.map(({ line, column, isWarning }) => {
      const [before, at] = split(lines[line - this.#firstLine], column);
      const band = make("div", { className: isWarning ? "warning" : "" }, ...(column > 0 ? [before, make("mark", {}, at || " ")] : []));
      band.style.top = `${(line - this.#firstLine) * LINE_HEIGHT}px`;
      return band;
    }));
  }

  /**
   * Selects the character at a place, or without a column the whole line.
   * @param {number} line
   * @param {number} column
   */
  select(line, column) {
    const lines = this.#lines(), index = Math.min(line - this.#firstLine, lines.length - 1);
    const [before, at] = column > 0 ? split(lines[index], column) : ["", lines[index]];
    const start = lines.slice(0, index).reduce((length, text) => length + text.length + 1, before.length);
    this.element.closest("details")?.setAttribute("open", "");
    this.area.focus({ preventScroll: true });
    this.area.setSelectionRange(start, start + at.length);
    const ruler = make("span", { className: "marks" }, before);
    ruler.style.whiteSpace = "pre";
    this.#marks.append(ruler);
    this.area.scrollTo(ruler.offsetWidth - this.area.clientWidth / 2, index * LINE_HEIGHT - this.area.clientHeight / 2);
    ruler.remove();
    this.element.scrollIntoView({ block: "nearest" });
  }

  #lines() {
    return this.area.value.split("\n");
  }

  #number() {
    this.#gutter.textContent = this.#lines().map((_, index) => this.#firstLine + index).join("\n");
    this.#marks.replaceChildren();
    this.#follow();
  }

  #follow() {
    this.#gutter.scrollTop = this.area.scrollTop;
    this.#marks.style.translate = `${-this.area.scrollLeft}px ${-this.area.scrollTop}px`;
  }
}

/**
 * The text before a column and the character at it. Columns count characters, not UTF-16 units.
 * @param {string} line
 * @param {number} column
 */
function split(line, column) {
  const characters = [...line.slice(0, 2 * column)];
  return [characters.slice(0, column - 1).join(""), characters[column - 1] ?? ""];
}
