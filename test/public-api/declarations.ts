import { readFileSync } from "node:fs";
import ts from "typescript";

/** What a name stands for: statements in one of the project's files, or an export of another package. */
export type Meaning = { name: string } & ({ statements: ts.Statement[] } | { from: string });

const declaredBy = (statement) =>
  ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.map(({ name }) => name.text)
    : [statement.name?.text];

const hasModifier = (statement, kind) => statement.modifiers?.some((one) => one.kind === kind);

/** The project's files as `tsc --declaration` would write them. Only those that are asked about are worked out. */
export class Declarations {
  private readonly program: ts.Program;
  private readonly files = new Map<string, ts.SourceFile>();
  private readonly meanings = new Map<unknown, Meaning>();

  constructor(roots: string[]) {
    const tsconfig = JSON.parse(readFileSync("tsconfig.json", "utf8"));
    this.program = ts.createProgram(roots, {
      ...ts.convertCompilerOptionsFromJson(tsconfig.compilerOptions, ".").options,
      ...{ noEmit: false, incremental: false, declaration: true, emitDeclarationOnly: true },
      // tsc checks the types. Without the stable order, that of an inferred union depends on unrelated code.
      ...{ noCheck: true, stableTypeOrdering: true },
    });
  }

  /** By the name that a file exports it under. All of another package is under "*". */
  exportsOf(path: string): Map<string, () => Meaning> {
    const file = this.read(path);
    const exported = new Map<string, () => Meaning>();
    for (const statement of file.statements) {
      if (ts.isExportAssignment(statement)) {
        exported.set("default", () => this.find(file, statement.expression.getText()));
      } else if (ts.isExportDeclaration(statement)) {
        const from = statement.moduleSpecifier?.text;
        for (const { name, propertyName = name } of statement.exportClause?.elements ?? []) {
          const own = propertyName.text;
          exported.set(name.text, () => (from ? this.imported(file, from, own) : this.find(file, own)));
        }
        if (statement.exportClause) continue;
        const inner = this.resolve(file, from);
        for (const [name, meaning] of inner ? this.exportsOf(inner) : [["*", () => this.foreign(from, "*")]])
          if (name !== "default" && !exported.has(name)) exported.set(name, meaning);
      } else if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) {
        const isDefault = hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
        for (const name of declaredBy(statement))
          exported.set(isDefault ? "default" : name, () => this.find(file, name));
      }
    }
    return exported;
  }

  /** What a name means at the top of a file. Undefined for a global one. */
  find(file: ts.SourceFile, name: string): Meaning | undefined {
    const statements = file.statements.filter((one) => declaredBy(one).includes(name));
    if (statements.length > 0) return this.once(`${file.fileName} ${name}`, { name, statements });
    for (const { importClause, moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
      const bindings = importClause?.namedBindings;
      const named = bindings?.elements?.find((one) => one.name.text === name);
      const exported =
        (named && (named.propertyName ?? named.name).text) ??
        (importClause?.name?.text === name ? "default" : bindings?.name?.text === name && "*");
      if (exported) return this.imported(file, moduleSpecifier.text, exported);
    }
  }

  imported(file: ts.SourceFile, specifier: string, name: string): Meaning {
    const path = this.resolve(file, specifier);
    if (!path) return this.foreign(specifier, name);
    const meaning = this.exportsOf(path).get(name)?.();
    if (!meaning) throw new Error(`${file.fileName}: "${name}" can't be followed into "${specifier}".`);
    return meaning;
  }

  private foreign(from: string, name: string): Meaning {
    return this.once(`${from} ${name}`, { name, from });
  }

  private once(key: string, meaning: Meaning): Meaning {
    return this.meanings.get(key) ?? this.meanings.set(key, meaning).get(key);
  }

  private resolve({ fileName }: ts.SourceFile, specifier: string): string | undefined {
    if (!/^[.#]/.test(specifier)) return undefined;
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      fileName,
      this.program.getCompilerOptions(),
      ts.sys,
    );
    if (!resolvedModule) throw new Error(`${fileName}: "${specifier}" leads nowhere.`);
    return resolvedModule.resolvedFileName;
  }

  private read(path: string): ts.SourceFile {
    if (!this.files.has(path)) {
      const parse = (_name, text) =>
        this.files.set(path, ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
      const { diagnostics } = this.program.emit(this.program.getSourceFile(path), parse, undefined, true);
      if (diagnostics.length > 0)
        throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
    }
    return this.files.get(path);
  }
}
