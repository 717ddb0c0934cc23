// The first rows as a table.
import { make } from "./dom.js";

/** @typedef {{ width: number, columns: { name: string, type: string }[], rows: { line: number, cells: string[] }[] }} Table */

export const PREVIEW_ROWS = 50;

/**
 * @param {HTMLElement} host
 * @param {Table | undefined} table
 */
export function showPreview(host, table) {
  host.hidden = !table?.columns.length;
  if (!table) return;
  const { columns, rows, width } = table;
  const cuts = [rows.length === PREVIEW_ROWS && `${PREVIEW_ROWS} rows`, width > columns.length && `${columns.length} of ${width} columns`]
    .filter(Boolean);
  host.replaceChildren(make("table", {},
    cuts.length > 0 ? make("caption", {}, `The first ${cuts.join(" and ")}`) : "",
    make("thead", {}, make("tr", {}, ...columns.map(({ name, type }) =>
      make("th", { scope: "col", className: type }, name, make("small", {}, type))))),
    make("tbody", {}, ...rows.map(row =>
      make("tr", { title: `Line ${row.line}` }, ...row.cells.map((cell, index) => make("td", { className: columns[index].type }, cell)))))));
}
