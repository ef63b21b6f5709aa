import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { ShellContext } from "../shell/shell-context";
import { ImpactView } from "./impact-view";

const NONE = { items: [], total: 0 };
const PAGE = { id: "page", typeLabel: "Page", title: "Sign up", isSelected: true };
const FORM = { id: "form", typeLabel: "Form", title: "New form", isSelected: false };

/** A page is published to these stages of a site, with its form ticked. */
function render(reached, all) {
  const stages = reached.map((label) => ({
    stage: label,
    label,
    appearing: { items: [FORM, PAGE], total: 2 },
    changing: NONE,
    disappearing: NONE,
    moving: NONE,
    missing: NONE,
    losing: NONE,
  }));
  const impact = { stages, drafts: { deleted: NONE, restored: NONE, losing: NONE } };
  return renderToStaticMarkup(
    <ShellContext value={{ stages: all.map((label) => ({ label })) }}>
      <ImpactView impact={impact} ticked={[FORM.id]} />
    </ShellContext>,
  );
}

test("a change that holds only what is selected or ticked still names the stages that it reaches", () => {
  expect(render(["Preview"], ["Preview", "Live"])).toContain("<strong>On Preview</strong>");
  expect(render(["Preview", "Live"], ["Preview", "Live"])).toContain("<strong>On Preview and Live</strong>");
});

test("with one stage, what is selected or ticked is not listed again", () => {
  expect(render(["Live"], ["Live"])).toBe("");
});
