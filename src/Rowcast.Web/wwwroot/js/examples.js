// The examples. Their files are loaded with the page, which makes no request afterwards.
import { load } from "./engine.js";

/**
 * @typedef {{ title: string, csv: string, format: string, options?: Record<string, string>, fields?: Record<string, string>,
 *   layout?: string, schema?: string, template?: string }} Conversion
 * @typedef {{ title: string, xml: string, schema?: string, dtd?: boolean }} Validation
 */

/** @type {Conversion[]} */
export const CONVERSIONS = [
  { title: "Orders to XML", csv: "orders.csv", format: "xml", options: { "--root": "orders", "--row": "order" } },
  { title: "A bank's export to JSON", csv: "bank.csv", format: "json", options: { "--typed": "" } },
  {
    title: "Filter, compute and sort",
    csv: "orders.csv",
    format: "markdown",
    fields: { where: "$qty > 10", add: "total = $qty * $price", sort: "-total", select: "customer,product,total" },
  },
  {
    title: "Payments checked by a schema",
    csv: "payments-faulty.csv",
    format: "layout",
    layout: "payments.layout",
    schema: "payments.xsd",
    fields: { sort: "Due" },
  },
  { title: "An Excel report with a chart", csv: "orders.csv", format: "template", template: "sales.xlsx", options: { "--comment": "March" } },
];

const MENU = `<?xml version="1.0" encoding="UTF-8"?>
<menu>
  <dish price="9.50">Fish &amp; chips</dish>
  <dish price="7.00">Leek soup</dish>
  <dish price="4.20">Crème brûlée</dish>
</menu>
`;

const MENU_DOCTYPE = `<!DOCTYPE menu [
  <!ELEMENT menu (dish+)>
  <!ELEMENT dish (#PCDATA)>
  <!ATTLIST dish price CDATA #REQUIRED>
]>`;

const MENU_SCHEMA = `<schema xmlns="http://www.w3.org/2001/XMLSchema">
  <element name="menu">
    <complexType><sequence>
      <element name="dish" maxOccurs="unbounded">
        <complexType mixed="true">
          <attribute name="price" type="decimal" use="required"/>
        </complexType>
      </element>
    </sequence></complexType>
  </element>
</schema>
`;

/** @type {Validation[]} */
export const VALIDATIONS = [
  { title: "A well-formed document", xml: MENU },
  { title: "A tag that is not closed", xml: MENU.replace("soup</dish>", "soup") },
  { title: "Errors against an XSD", xml: MENU.replace("7.00", "7,00").replace(' price="4.20"', ""), schema: MENU_SCHEMA },
  {
    title: "An error against its DTD",
    xml: MENU.replace("<menu>", `${MENU_DOCTYPE}\n<menu>`).replace('price="7', 'cost="7'),
    dtd: true,
  },
];

/** @returns {Promise<Record<string, Blob>>} */
export async function loadExampleFiles() {
  const names = new Set(CONVERSIONS.flatMap(example => [example.csv, example.layout ?? [], example.schema ?? [], example.template ?? []].flat()));
  return Object.fromEntries(await Promise.all([...names].map(async name => [name, await load(new URL(`../examples/${name}`, import.meta.url))])));
}

/**
 * @template {{ title: string }} T
 * @param {HTMLSelectElement} menu
 * @param {T[]} examples
 * @param {(example: T) => void} show
 */
export function offer(menu, examples, show) {
  menu.append(...examples.map(example => new Option(example.title)));
  menu.onchange = () => menu.selectedIndex > 0 && show(examples[menu.selectedIndex - 1]);
}
