import { readFileSync } from "node:fs";
import ts from "typescript";

const SOURCES = ["lib/server/settings.ts", "lib/server/base-path.ts"];
const VARIABLE = /^[A-Z][A-Z\d_]+$/;

/** Every environment variable that is read, with the rule that holds its range and its default. Messages are left out. */
export function describeSettings() {
  const rules = new Map<string, string | undefined>();
  const visit = (node) => {
    const name = (node.propertyName ?? node.name)?.text ?? "";
    if (VARIABLE.test(name) && ts.isPropertyAssignment(node)) rules.set(name, withoutWords(node.initializer));
    else if (VARIABLE.test(name) && ts.isBindingElement(node) && !rules.has(name)) rules.set(name, undefined);
    ts.forEachChild(node, visit);
  };
  for (const path of SOURCES)
    visit(ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true));
  return [...rules]
    .map(([name, rule]) => `${name}${rule ? `  ${rule}` : ""}\n`)
    .sort()
    .join("");
}

function withoutWords(rule: ts.Expression): string {
  const visit = (node) =>
    (ts.isStringLiteral(node) || ts.isTemplateLiteral(node)) && node.getText().includes(" ")
      ? ts.factory.createIdentifier("…")
      : ts.visitEachChild(node, visit, undefined);
  return ts
    .createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Expression, visit(rule), rule.getSourceFile())
    .replace(/\s*\n\s*/g, (gap, at, text) => (text[at + gap.length] === "." ? "" : " "));
}
