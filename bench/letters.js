// Usage: node letters.js TEMPLATE FOLDER TABLE
// The peer of the letters job: docxtemplater fills the template once for each row of a table without quotes.
const { mkdirSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const Docxtemplater = require("docxtemplater");
const PizZip = require("pizzip");

const [templatePath, folder, tablePath] = process.argv.slice(2);
const template = readFileSync(templatePath);
const lines = readFileSync(tablePath, "utf8").trimEnd().split("\n");
const header = lines[0].split(",");

mkdirSync(folder, { recursive: true });
for (let number = 1; number < lines.length; number++) {
  const values = {};
  lines[number].split(",").forEach((cell, index) => (values[header[index]] = cell));
  const document = new Docxtemplater(new PizZip(template), { delimiters: { start: "{{", end: "}}" } });
  document.render(values);
  writeFileSync(join(folder, `${number}.docx`), document.toBuffer());
}
