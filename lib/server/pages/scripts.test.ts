import { expect, test } from "vitest";
import { withoutRuntime } from "./scripts";

const OWN = new Set(["11", "12"]);
const push = (rows) =>
  `<script>self.__next_f.push([1,${JSON.stringify(rows).replaceAll("<", "\\u003c")}])</script>`;
const RUNTIME = `<link rel="preload" as="script" fetchPriority="low" href="/cms/_next/static/chunks/a.js"/><script src="/cms/_next/static/chunks/b.js" async=""></script><script>(self.__next_f=self.__next_f||[]).push([0])</script>`;
const FRAME = push('1:I[11,[],"default"]\n2:I[12,[],"default"]\n');

test("a page loses Next.js's scripts and the copy of its content, and keeps the site's own scripts", () => {
  const own = `<p>Text</p><script type="module" src="/_footlight/a.js"></script><script src="/_next/static/media/b.js"></script><script>go()</script>`;
  expect(withoutRuntime(RUNTIME + own + FRAME + push('3:["$","p",null,{"children":"<Text>"}]\n'), OWN)).toBe(
    own,
  );
});

test.for([
  ["names another client module", push('3:I[99,[],"Counter"]\n')],
  ["names one right after a text", push('3:T2,ab4:I[99,[],"Counter"]\n')],
  ["names one across two scripts", push("3:I[9") + push('9,[],"Counter"]\n')],
  ["has a form with a server action", '<input type="hidden" name="$ACTION_ID_00"/>'],
  ["has a part that is left to the browser", "<!--$!--><template></template><!--/$-->"],
  ["has a piece of its tree in an unknown form", '<script>self.__next_f.push([3,"AAAA"])</script>'],
])("a page keeps them when it %s", ([, more]) => {
  expect(withoutRuntime(RUNTIME + FRAME + more, OWN)).toBeUndefined();
});

test("a page keeps them when no module is known", () => {
  expect(withoutRuntime(RUNTIME + FRAME, new Set())).toBeUndefined();
  expect(withoutRuntime(RUNTIME, OWN)).toBeUndefined();
});
