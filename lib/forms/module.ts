import { ClipboardList } from "lucide-react";
import { field } from "#lib/fields/field";
import { defineApp, tableView } from "#lib/model/app";
import type { Limit } from "#lib/model/area";
import { defineEntity, type Entity } from "#lib/model/entity";
import { defineModule } from "#lib/model/site";
import type { FormAction } from "./action";
import { BUILT_IN_ACTIONS } from "./built-in-actions";
import { FORM, type Forms, FORMS_MODULE } from "./forms-of";
import { findLooseCondition, QUESTION_MODELS } from "./questions";
import { FORM_WORDS, type FormWords } from "./words";

export interface FormsOptions {
  /** What authors can choose besides mail and webhooks. */
  readonly actions?: readonly FormAction[];
  /** The keys of stages before the last, such as "preview", whose submissions run actions and webhooks unasked. */
  readonly actionsOnStages?: readonly string[];
  /** How many submissions one address can send through one form. Defaults to 10 in 10 minutes. */
  readonly limit?: Limit;
  /** By language, what forms say in place of the English. */
  readonly words?: Readonly<Record<string, Partial<FormWords>>>;
  /** Forms can be translated. */
  readonly localized?: boolean;
}

/** The module of the form builder. A component refers to a form by `field.reference("form")`, and shows it with `<Form>`. */
export function defineForms({
  actions: own = [],
  actionsOnStages = [],
  limit = { count: 10, seconds: 600 },
  words = {},
  localized,
}: FormsOptions = {}): Forms {
  const actions = [...BUILT_IN_ACTIONS, ...own];
  const tab = "After sending";
  const form = defineEntity(FORM, {
    icon: ClipboardList,
    titleLabel: "Name",
    localized,
    fields: {
      title: field.text({ required: true, maxLength: 200 }),
      questions: field.collection(QUESTION_MODELS, { required: true, max: 100, orderable: true }),
      button: field.text({ label: "Button text", maxLength: 60, placeholder: FORM_WORDS.send }),
      thanks: field.richText({
        tab,
        label: "Message",
        toolbar: "basic",
        help: "It takes the place of the form.",
      }),
      next: field.link({ tab, label: "Or go to", onDelete: "clear" }),
      actions: field.collection(
        actions.map(({ model }) => model),
        {
          tab,
          max: 20,
          orderable: true,
          help: "They run in this order. Each is tried again if it fails, and the rest wait for it.",
        },
      ),
      keepDays: field.integer({
        tab,
        label: "Delete submissions after this many days",
        min: 1,
        max: 36_500,
        help: "Leave it empty to keep them.",
      }),
    },
    validate: (values) => ({ questions: findLooseCondition(values) }),
  });
  const app = defineApp("forms", { label: "Forms", icon: ClipboardList, views: [tableView(form)] });
  return {
    ...defineModule(FORMS_MODULE, { entities: [form], apps: [app] }),
    entity: form as Entity,
    actions,
    actionsOnStages,
    limit,
    words,
  };
}
