import { dirname, join, relative, sep } from "node:path";

/** Each imports only from itself and from those after it. */
const LAYERS = ["components", "lib", "db"];
/** These are a user's own files, which `init` copies. */
const PROJECT = ["app", "site"];
const FIELD_EDITOR = /^lib\/fields\/[^/]+\/editor(\.tsx$|\/)/;

const folderOf = (path) => path.split("/")[0];

/** Why a file may not import this, if it may not. Paths start at the top of the package. */
function objectionTo(file, specifier) {
  const from = folderOf(file);
  if (/^footlight($|\/)/.test(specifier)) return PROJECT.includes(from) ? undefined : "entryPoint";
  if (!/^[.#/]/.test(specifier)) return undefined;
  const path = specifier.startsWith(".") ? join(dirname(file), specifier) : join(specifier.replace(/^#/, ""));
  const target = path.replaceAll(sep, "/");
  const to = folderOf(target);

  if (to === from) return undefined;
  if (PROJECT.includes(from)) return "private";
  if (!LAYERS.includes(to)) return "outside";
  if (LAYERS.indexOf(to) > LAYERS.indexOf(from)) return undefined;
  if (!target.startsWith("components/ui/") || from !== "lib") return "upward";
  return FIELD_EDITOR.test(file) ? undefined : "notEditor";
}

/** An ESLint rule for shipped code. It sees aliases and relative paths, in imports of every kind. */
export const importDirection = {
  meta: {
    type: "problem",
    messages: {
      upward: "Imports run one way: app → components → lib → db.",
      notEditor: "In lib, only a field's editor may use components/ui.",
      outside: "The package imports nothing from outside components, lib and db.",
      private: "Import the public entry points, as a user's project does.",
      entryPoint: "The entry points are for a user's project. Import the file itself.",
    },
  },
  create(context) {
    const file = relative(join(import.meta.dirname, "../.."), context.filename).replaceAll(sep, "/");
    const check = (node) => {
      // Of a path that is put together, the start tells the folder.
      const specifier = node?.value ?? node?.quasis?.[0].value.cooked;
      const messageId = typeof specifier === "string" && objectionTo(file, specifier);
      if (messageId) context.report({ node, messageId });
    };
    return {
      "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType": ({
        source,
      }) => check(source),
      "CallExpression[callee.name='require']": (call) => check(call.arguments[0]),
    };
  },
};
