import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import ts from "typescript";
import { Declarations, type Meaning } from "./declarations";

const { factory, SyntaxKind } = ts;
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** Each name that a project can import, with its file. */
function entryPoints(): [string, string][] {
  const { name, exports } = JSON.parse(readFileSync("package.json", "utf8"));
  return Object.entries<string>(exports).flatMap(([key, file]) => {
    const [specifier, ending] = [name + key.slice(1), basename(file).slice(1)];
    const stems = file.includes("*")
      ? readdirSync(dirname(file)).filter((one) => one.endsWith(ending) && !one.includes(".test."))
      : [""];
    return stems
      .sort()
      .map((one) => one.replace(ending, ""))
      .map((stem): [string, string] => [specifier.replace("*", stem), resolve(file.replace("*", stem))]);
  });
}

/**
 * The exports of every entry point, then each declaration that they reach. It names no file and has no comment, so it
 * changes only when a type does.
 */
export function describeExports() {
  const entries = entryPoints();
  const isTyped = (file) => /\.tsx?$/.test(file);
  const declarations = new Declarations(entries.map(([, file]) => file).filter(isTyped));
  const names = new Map<Meaning, string>();
  const [undocumented, withAny] = [new Set<string>(), new Set<string>()];

  /** Declarations that share a name get numbers, in the order in which they are reached. */
  function nameOf(meaning: Meaning): string {
    if (!names.has(meaning)) {
      const earlier = [...names.keys()].filter(({ name }) => name === meaning.name).length;
      names.set(meaning, meaning.name + (earlier > 0 ? `$${earlier + 1}` : ""));
    }
    return names.get(meaning);
  }

  function print(statement: ts.Statement, ownName: string): string {
    const file = statement.getSourceFile();
    const visit = (node: ts.Node): ts.Node => {
      if (node.kind === SyntaxKind.AnyKeyword) withAny.add(ownName);
      // The names of parameters, and how they are taken apart, are nothing to a caller.
      if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node))
        return factory.createIdentifier("_");
      if (ts.isImportTypeNode(node) && node.qualifier) {
        const [first, ...rest] = node.qualifier.getText().split(".");
        const name = [nameOf(declarations.imported(file, node.argument.literal.text, first)), ...rest].join(
          ".",
        );
        const create = node.isTypeOf ? factory.createTypeQueryNode : factory.createTypeReferenceNode;
        return create(factory.createIdentifier(name), node.typeArguments?.map(visit));
      }
      const meaning = ts.isIdentifier(node) && isTopLevelName(node) && declarations.find(file, node.text);
      return meaning ? factory.createIdentifier(nameOf(meaning)) : ts.visitEachChild(node, visit, undefined);
    };
    return printer
      .printNode(ts.EmitHint.Unspecified, visit(statement), file)
      .replace(/^(export )?(default )?(declare )?/, "");
  }

  const listing = entries.map(([specifier, file]) => {
    const lines = [...(isTyped(file) ? declarations.exportsOf(file) : [])]
      .sort(byName)
      .map(([name, find]) => {
        const meaning = find();
        if ("from" in meaning) return `${name} from "${meaning.from}"`;
        if (
          !meaning.statements.some(
            (one) => ts.getJSDocCommentsAndTags(one.declarationList?.declarations[0] ?? one).length,
          )
        )
          undocumented.add(`${specifier}: ${name}`);
        return nameOf(meaning) === name ? name : `${name} is ${nameOf(meaning)}`;
      });
    return [specifier, ...lines].join("\n    ");
  });

  // Printing a declaration adds those that it names, and the loop comes to them in turn.
  const printed: [string, string][] = [];
  for (const [meaning, name] of names) {
    const text =
      "from" in meaning
        ? `import { ${meaning.name}${name === meaning.name ? "" : ` as ${name}`} } from "${meaning.from}";`
        : meaning.statements.map((statement) => print(statement, name)).join("\n");
    printed.push([name, text]);
  }
  const report = `${[...listing, ...printed.sort(byName).map(([, text]) => text)].join("\n\n")}\n`;
  return { report, undocumented: [...undocumented], withAny: [...withAny] };
}

const byName = ([a]: [string, unknown], [b]: [string, unknown]) => (a < b ? -1 : 1);

/** Whether an identifier declares or refers to something at the top of its file: not a member, nor a type parameter. */
function isTopLevelName(node: ts.Identifier): boolean {
  const { parent } = node;
  const isDeclared =
    parent.name === node && (ts.isSourceFile(parent.parent) || ts.isVariableDeclaration(parent));
  const isReferred = [parent.typeName, parent.exprName, parent.left, parent.expression].includes(node);
  const isShadowed = ts.findAncestor(node, (above) =>
    [...(above.typeParameters ?? []), above.typeParameter].some((one) => one?.name.text === node.text),
  );
  return isDeclared || (isReferred && !isShadowed);
}
